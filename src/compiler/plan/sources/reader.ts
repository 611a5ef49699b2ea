// Turns a source, as written, into views of its names:
//   omit('./icons/*.js', 'size')   -> a view for each file, none of which has `size`
import type * as t from '@babel/types';
import type { ModuleSource, Selection, Source } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { filterKeys, flatMap, lazy, mapLazily, memo, overlay } from '../../collections';
import { noDefaultExport } from '../../diagnostics/catalogue';
import { orUndefined, reportingAt } from '../../diagnostics/problem';
import type { Site } from '../../keys/model/domain';
import { gapAt, isNullish, locate, valueAt, withoutEntries } from '../../keys/model/values';
import { isMap, shapeOf, type Key, type Shape } from '../../keys/shape';
import { inferType } from '../../keys/types/infer/expressions';
import { importSpecifierOf } from '../../keys/values/assignments';
import type { Match, ModuleGraph } from '../../modules/graph';
import { isCompiledEsModule } from '../../modules/link/commonjs';
import type { Module } from '../../modules/link/module';
import { namespaceOfShape, unknownNamespace, type Namespace } from '../../modules/link/namespace';
import { stemOf } from '../../modules/resolve/glob';
import { importOf } from '../../syntax/exports';
import { isDeclarationFile, isTypeScriptFile } from '../../syntax/file-names';
import { canBeVariable } from '../../syntax/names';
import { isMember, unwrap, wrapsComma } from '../../syntax/nodes';
import type { ModuleRoot, SourceRoot } from '../plan';
import { CommonJsInterop } from './commonjs-interop';
import { narrowed, omitted, picked, PROTOCOL_NAMES, unverifiedKey, type SourceUnit, type SourceView } from './view';

/** Nothing here looks a name up through `export *`, so it is safe to call while a cycle of modules is being linked. */
export class SourceReader {
  private readonly wide = new Map<Source, SourceView[]>();
  private readonly narrow = new Map<Source, SourceView[]>();
  /** The sources whose every name `useAll` sees. Only these are worth inferring a type for. */
  private readonly starSources = lazy(() => {
    const stars = this.unit.script.calls.filter(({ macro }) => macro === 'useAll');
    return new Set(flatMap(stars, ({ sources }) => sources.map(unomitted)));
  });

  private readonly interop: CommonJsInterop;

  constructor(
    private readonly unit: SourceUnit,
    private readonly graph: ModuleGraph,
  ) {
    this.interop = new CommonJsInterop(unit.script, graph.target, (source) => this.matchesOf(source));
  }

  /** With every name, whatever `__all__` says. */
  of(source: Source): SourceView[] {
    return memo(this.wide, source, () => {
      this.unit.frame.unit.budget.startSource();
      switch (source.kind) {
        case 'value':
          return [this.ofNamespaceImport(source) ?? this.ofExpression(source)];
        case 'entries':
          return [this.ofExpression(source)];
        case 'module':
          return this.matchesOf(source).map((match) => this.ofModule(source, match, source.node));
        case 'defaults':
          return source.modules.flatMap((module) =>
            this.matchesOf(module).map((match) => this.ofDefault(source, match, module.node)),
          );
        case 'omit':
          return this.of(source.source).map((view) => omitted(view, source));
        case 'pick':
          return this.ofPick(source);
      }
    });
  }

  /** With the names that a star sees, which are those in `__all__` if there is one. */
  starred(source: Source): SourceView[] {
    if (source.kind === 'pick') return this.of(source);
    return memo(this.narrow, source, () => {
      if (source.kind === 'omit') return this.starred(source.source).map((view) => omitted(view, source));
      return this.of(source).map(narrowed);
    });
  }

  private matchesOf({ specifier, exclusions, node }: ModuleSource): Match[] {
    const purpose = this.unit.script.format === 'module' ? 'import' : 'require';
    const importer = locate({ node, frame: this.unit.frame });
    return reportingAt(node, () => this.graph.loadAll(specifier, exclusions, importer, purpose));
  }

  private ofPick(source: Selection): SourceView[] {
    const views = this.of(source.source);
    return views.map((view) => {
      // A name that analysis didn't find can be taken on trust from one root, but not from one of a glob's several.
      const fallback = (key: string): Key | undefined =>
        views.length === 1 ? unverifiedKey(view, key, source.node) : undefined;
      return picked({ ...view, source }, source.names, fallback);
    });
  }

  /** `import * as m from './m.js'; useAll(m);` -> the view of that module. Undefined for any other expression. */
  private ofNamespaceImport(source: Source): SourceView | undefined {
    const { node } = source;
    const { frame } = this.unit;
    const { syntax } = frame;
    const inner = unwrap(node);
    const imported = inner.type === 'Identifier' ? importSpecifierOf(syntax, syntax.bindingAt(inner)) : undefined;
    if (imported?.type !== 'ImportNamespaceSpecifier' || wrapsComma(node)) return undefined;
    const { specifier } = importOf(syntax, imported);
    // The host may know a module that can't be found from here, and then the binding is a value like any other.
    const module = orUndefined(() => this.graph.load(specifier, locate({ node, frame }), 'import'));
    return module && { ...this.ofModule(source, { specifier, module }, node, imported), label: labelOf(node) };
  }

  private ofExpression(source: Source): SourceView {
    const { node, kind } = source;
    const { frame } = this.unit;
    const value = valueAt(node, frame);
    // The keys are those that the source has once it has been evaluated.
    const at = { node: frame.syntax.parentOf(node) ?? node, frame };
    const root = { kind: 'expression' as const, node };
    const label = labelOf(node);
    if (isMap(value)) return this.viewOf(source, root, label, namespaceOfShape(shapeOf(value, at)), 'get');
    if (kind === 'entries')
      return this.viewOf(source, root, `entries(${label})`, unknownNamespace(gapAt(at, 'entries')), 'get');
    const shape = shapeOf(withoutEntries(value), at);
    // A star over `null` would throw, so some code that can't be seen from here must set the value first.
    const filled = value.every(isNullish) ? { ...shape, gap: gapAt({ node, frame }, 'unset') } : shape;
    const view = this.viewOf(source, root, label, namespaceOfShape(filled));
    return this.starSources().has(source) ? withInferredKeys(view, filled, { node, frame }) : view;
  }

  private ofModule(source: Source, match: Match, node: t.Node, imported?: t.ImportNamespaceSpecifier): SourceView {
    const { specifier, module, globMatch } = match;
    const namespace = module.namespace();
    // A test may put a mock with `__esModule` in the module's place, whose default import is its `default`.
    const mayBeMocked = this.graph.target.interop === 'babel' && source.kind !== 'defaults';
    const root: ModuleRoot = {
      kind: 'module',
      node,
      specifier,
      globMatch,
      holder: holderOf(module, mayBeMocked),
      isJson: module.format === 'json',
      hasEffects: module.format !== 'json' && !isDeclarationFile(module.file),
      namespaceImport: imported,
    };
    const canLink = (key: string): boolean => !module.importable || (key !== 'default' && module.importable().has(key));
    const interopOf: SourceView['interopOf'] = (key) => this.interop.of(specifier, module, key);
    return { ...this.viewOf(source, root, `'${specifier}'`, namespace), canLink, interopOf };
  }

  /** `defaults('./star.js')` -> the file's default export, under the name `star`. */
  private ofDefault(source: Source, match: Match, node: t.Node): SourceView {
    const { specifier, module, globMatch } = match;
    const view = this.ofModule(source, match, node);
    const names = [{ key: 'default', name: stemOf(specifier, module.file ?? specifier) }];
    const hasDefault = module.namespace().own.has('default');
    const fallback = (key: string): Key => unverifiedKey(view, key, node, module.file);
    if (module.format === 'module' || (isCompiledEsModule(module) && hasDefault)) {
      const error = hasDefault ? undefined : noDefaultExport(view.label, globMatch);
      return { ...picked(view, names, fallback), isListed: false, error };
    }

    const location = { file: module.file };
    const key = { kind: 'field' as const, location, identity: module, value: () => module.value() };
    const { root, label } = view;
    const held: SourceRoot =
      root.kind === 'module' && root.holder === 'namespace' ? { ...root, holder: 'default' } : root;
    const whole = this.viewOf(source, held, label, namespaceOfShape({ keys: new Map([['default', key]]) }), 'whole');
    return { ...picked(whole, names, fallback), isListed: false, canLink: () => !isCompiledEsModule(module) };
  }

  private viewOf(
    source: Source,
    root: SourceRoot,
    label: string,
    namespace: Namespace,
    reading: SourceView['reading'] = 'property',
  ): SourceView {
    return {
      unit: this.unit,
      root,
      source,
      label,
      reading,
      base: namespace,
      namespace,
      keyOf: (name) => name,
      canLink: () => false,
      interopOf: () => undefined,
      isListed: false,
      isTyped: false,
      all: undefined,
      error: undefined,
    };
  }
}

function holderOf(module: Module, mayBeMocked: boolean): ModuleRoot['holder'] {
  const { gap, own } = module.namespace();
  if (module.format === 'commonjs') return isCompiledEsModule(module) || gap || mayBeMocked ? 'either' : 'default';
  if (module.format === 'json') return own.has('__esModule') ? 'either' : 'default';
  return 'namespace';
}

const unomitted = (source: Source): Source => (source.kind === 'omit' ? unomitted(source.source) : source);

/**
 * A star sees the keys of a source's type as well as `shape`, which has those of its value:
 *   for (const user of users) { useAll(user); }   -> the keys of `User`, where `users` is a `User[]`
 */
function withInferredKeys(view: SourceView, shape: Shape, site: Site): SourceView {
  if (!shape.gap && !shape.escapedAt) return view;
  const type = inferType(site);
  const isTentative = shape.keys.size > 0 || !shape.gap;
  if (type.isMap) return isTentative ? view : { ...view, reading: 'get' };

  const { file } = site.frame.script;
  const isAdded = (name: string): boolean =>
    !shape.keys.has(name) && canBeVariable(name) && !PROTOCOL_NAMES.includes(name);
  const inferred = mapLazily(filterKeys(type.keys, isAdded), ({ kind, location }, name): Key => {
    const stated = unverifiedKey(view, name, site.node);
    return { ...stated, kind: kind === 'method' ? 'method' : 'hidden', location, isTentative };
  });
  const keys = overlay(shape.keys, inferred);
  // For a field such as `rows: Record<string, Row> = {}`, the type is the only word on what other code will put there.
  const isPlaceholder = keys.size === 0 && !type.isWhole && isTypeScriptFile(file) && isMember(unwrap(site.node));
  const namespace = namespaceOfShape({
    ...shape,
    keys,
    gap: shape.gap ?? (isPlaceholder ? gapAt(site, 'unset') : undefined),
  });
  return { ...view, base: namespace, namespace, isTyped: type.isWhole && type.keys.size > 0 };
}
