// Turns a source, as written, into views of its names:
//   omit('./icons/*.js', 'size')   -> a view for each file, none of which has `size`
import type * as t from '@babel/types';
import type { ModuleSource, Source } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { flatMap, lazy, memo } from '../../collections';
import { noDefaultExport } from '../../diagnostics/catalogue';
import { attempt, CompileError, reportingAt } from '../../diagnostics/problem';
import type { Frame } from '../../keys/model/domain';
import { gapAt, isNullish, locate, valueAt, withoutEntries } from '../../keys/model/values';
import { isMap, shapeOf, type Key } from '../../keys/shape';
import type { Match, ModuleGraph } from '../../modules/graph';
import { isCompiledEsModule } from '../../modules/link/commonjs';
import { namespaceOfShape, unknownNamespace } from '../../modules/link/namespace';
import { stemOf } from '../../modules/resolve/glob';
import { importOf } from '../../syntax/exports';
import { isDeclarationFile } from '../../syntax/file-names';
import { unwrap, wrapsComma } from '../../syntax/nodes';
import type { ModuleRoot } from '../plan';
import { CommonJsInterop } from './commonjs-interop';
import { withInferredKeys } from './inferred-keys';
import { narrowed, omitted, picked, unverifiedKey, viewOf, type SourceView } from './view';

/** Nothing here looks a name up through `export *`, so it is safe to call while a cycle of modules is being linked. */
export class SourceReader {
  private readonly wide = new Map<Source, SourceView[]>();
  private readonly narrow = new Map<Source, SourceView[]>();
  /** The sources whose every name `useAll` sees. Only these are worth inferring a type for. */
  private readonly starSources = lazy(() => {
    const unomitted = (source: Source): Source => (source.kind === 'omit' ? unomitted(source.source) : source);
    const stars = this.frame.unit.script.calls.filter(({ macro }) => macro === 'useAll');
    return new Set(flatMap(stars, ({ sources }) => sources.map(unomitted)));
  });

  private readonly interop: CommonJsInterop;

  constructor(
    private readonly frame: Frame,
    private readonly graph: ModuleGraph,
  ) {
    this.interop = new CommonJsInterop(frame.unit.script, graph.target, (source) => this.matchesOf(source));
  }

  /** With every name, whatever `__all__` says. */
  of(source: Source): SourceView[] {
    return memo(this.wide, source, () => {
      this.frame.unit.budget.startSource();
      switch (source.kind) {
        case 'value':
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
        case 'pick': {
          // A name that analysis didn't find can be taken on trust from one root, but not from one of a glob's several.
          const views = this.of(source.source);
          const { file } = this.frame.unit.script;
          return views.map((view) =>
            picked({ ...view, source }, source.names, (key) =>
              views.length === 1 ? unverifiedKey(view, key, file, source.node) : undefined,
            ),
          );
        }
      }
    });
  }

  /** With the names that a star sees, which are those in `__all__` if there is one. */
  starred(source: Source): SourceView[] {
    if (source.kind === 'pick') return this.of(source);
    return memo(this.narrow, source, () => {
      if (source.kind === 'omit') return this.starred(source.source).map((view) => omitted(view, source));
      return this.of(source).map((view) => narrowed(view, this.frame.unit.script.file));
    });
  }

  private matchesOf({ specifier, exclusions, node }: ModuleSource): Match[] {
    const purpose = this.frame.unit.script.format === 'module' ? 'import' : 'require';
    return reportingAt(node, () =>
      this.graph.loadAll(specifier, exclusions, locate({ node, frame: this.frame }), purpose),
    );
  }

  private ofExpression(source: Source): SourceView {
    const { node } = source;
    const readsEntries = source.kind === 'entries';
    const { frame } = this;
    const { syntax } = frame.unit.script;
    const inner = unwrap(node);
    const declared = inner.type === 'Identifier' ? syntax.bindingAt(inner)?.declarations[0] : undefined;
    const imported = declared && syntax.parentOf(declared);
    if (imported?.type === 'ImportNamespaceSpecifier' && !wrapsComma(node) && !readsEntries) {
      const { specifier } = importOf(syntax, imported);
      const module = attempt(() => this.graph.load(specifier, locate({ node, frame }), 'import'));
      // The host may know a module that can't be found from here, and then the binding is a value like any other.
      if (!(module instanceof CompileError))
        return { ...this.ofModule(source, { specifier, module }, node, imported), label: labelOf(node) };
    }

    const value = valueAt(node, frame);
    // The keys are those that the source has once it has been evaluated.
    const at = { node: syntax.parentOf(node) ?? node, frame };
    const root = { kind: 'expression' as const, node };
    const label = labelOf(node);
    if (isMap(value)) return viewOf(source, root, label, namespaceOfShape(shapeOf(value, at)), 'get');
    if (readsEntries) return viewOf(source, root, `entries(${label})`, unknownNamespace(gapAt(at, 'entries')), 'get');
    const shape = shapeOf(withoutEntries(value), at);
    // A star over `null` would throw, so some code that can't be seen from here must set the value first.
    const filled = value.every(isNullish) ? { ...shape, gap: gapAt({ node, frame }, 'unset') } : shape;
    const view = viewOf(source, root, label, namespaceOfShape(filled));
    return this.starSources().has(source) ? withInferredKeys(view, filled, { node, frame }) : view;
  }

  private ofModule(
    source: Source,
    { specifier, module, globMatch }: Match,
    node: t.Node,
    namespaceImport?: t.ImportNamespaceSpecifier,
  ): SourceView {
    const namespace = module.namespace();
    // A test may put a mock with `__esModule` in the module's place, whose default import is its `default`.
    const mayBeMocked = this.graph.target.interop === 'babel' && source.kind !== 'defaults';
    const isUnsure =
      module.format === 'commonjs'
        ? isCompiledEsModule(module) || namespace.gap !== undefined || mayBeMocked
        : module.format === 'json' && namespace.own.has('__esModule');
    const root: ModuleRoot = {
      kind: 'module',
      node,
      specifier,
      globMatch,
      holder: isUnsure ? 'either' : module.importable ? 'default' : 'namespace',
      isJson: module.format === 'json',
      hasEffects: module.format !== 'json' && !isDeclarationFile(module.file),
      namespaceImport,
    };
    const canLink = (key: string): boolean => !module.importable || (key !== 'default' && module.importable().has(key));
    const interopOf: SourceView['interopOf'] = (key) => this.interop.of(specifier, module, key);
    return { ...viewOf(source, root, `'${specifier}'`, namespace, 'property', canLink), interopOf };
  }

  /** `defaults('./star.js')` -> the file's default export, under the name `star`. */
  private ofDefault(source: Source, match: Match, node: t.Node): SourceView {
    const { specifier, module, globMatch } = match;
    const view = this.ofModule(source, match, node);
    const names = [{ key: 'default', name: stemOf(specifier, module.file ?? specifier) }];
    const hasDefault = module.namespace().own.has('default');
    const fallback = (key: string): Key => unverifiedKey(view, key, module.file, node);
    if (module.format === 'module' || (isCompiledEsModule(module) && hasDefault)) {
      const error = hasDefault ? undefined : noDefaultExport(view.label, globMatch);
      return {
        ...picked(view, names, fallback),
        isListed: false,
        error,
        reading: 'property',
        base: module.namespace(),
      };
    }

    const location = { file: module.file };
    const key = { kind: 'field' as const, location, identity: module, value: () => module.value() };
    const root =
      view.root.kind === 'module' && view.root.holder === 'namespace'
        ? { ...view.root, holder: 'default' as const }
        : view.root;
    const whole = viewOf(
      source,
      root,
      view.label,
      namespaceOfShape({ keys: new Map([['default', key]]) }),
      'whole',
      () => !isCompiledEsModule(module),
    );
    return { ...picked(whole, names, fallback), isListed: false };
  }
}
