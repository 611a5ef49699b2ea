// Turns a source, as written, into the names that it has and the way to reach each.
import type * as t from '@babel/types';
import type { ModuleSource, Source } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { flatMap, lazy, memo } from '../../collections';
import { noDefaultExport } from '../../diagnostics/catalogue';
import { attempt, blaming, Refusal } from '../../diagnostics/problem';
import type { Frame } from '../../keys/model/domain';
import { isMap, shapeOf, type Key } from '../../keys/shape';
import { asObject, gapAt, isNullish, locate, valueAt } from '../../keys/model/values';
import type { Match, ModuleGraph } from '../../modules/graph';
import { isCompiledEsModule, unread } from '../../modules/link/module';
import { namespaceOfShape } from '../../modules/link/namespace';
import { stemOf } from '../../modules/resolve/glob';
import { importOf } from '../../syntax/exports';
import { unwrap } from '../../syntax/nodes';
import { isDeclarationFile } from '../../syntax/parse';
import { withInferredKeys } from './inferred-keys';
import { CommonJsInterop } from './commonjs-interop';
import type { ModuleCarrier } from '../plan';
import { narrowed, omitted, picked, statedKey, supplyOf, type Supply } from './view';

/** Nothing here links, so it is safe to ask while a cycle of modules is being linked. */
export class Supplies {
  private readonly wide = new Map<Source, Supply[]>();
  private readonly narrow = new Map<Source, Supply[]>();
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
  of(source: Source): Supply[] {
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
          return this.of(source.source).map((supply) => omitted(supply, source));
        case 'pick': {
          // Among several files, only one that shows a name can give it.
          const supplies = this.of(source.source);
          const { file } = this.frame.unit.script;
          return supplies.map((supply) =>
            picked({ ...supply, source }, source.names, (key) =>
              supplies.length === 1 ? statedKey(supply, key, file, source.node) : undefined,
            ),
          );
        }
      }
    });
  }

  /** With the names that a star sees. */
  starred(source: Source): Supply[] {
    if (source.kind === 'pick') return this.of(source);
    return memo(this.narrow, source, () => {
      if (source.kind === 'omit') return this.starred(source.source).map((supply) => omitted(supply, source));
      return this.of(source).map((supply) =>
        supply.isListed ? supply : narrowed(supply, this.frame.unit.script.file),
      );
    });
  }

  private matchesOf({ specifier, exclusions, node }: ModuleSource): Match[] {
    const purpose = this.frame.unit.script.format === 'module' ? 'import' : 'require';
    return blaming(node, () => this.graph.loadAll(specifier, exclusions, locate({ node, frame: this.frame }), purpose));
  }

  private ofExpression(source: Source): Supply {
    const { node } = source;
    const readsEntries = source.kind === 'entries';
    const { frame } = this;
    const { syntax } = frame.unit.script;
    const inner = unwrap(node);
    const declared = inner.type === 'Identifier' ? syntax.bindingAt(inner)?.declarations[0] : undefined;
    const imported = declared && syntax.parentOf(declared);
    if (imported?.type === 'ImportNamespaceSpecifier' && node.type !== 'SequenceExpression' && !readsEntries) {
      const { specifier } = importOf(syntax, imported);
      const module = attempt(() => this.graph.load(specifier, locate({ node, frame }), 'import'));
      // The host may know a module that can't be found from here, and then the binding is a value like any other.
      if (!(module instanceof Refusal))
        return { ...this.ofModule(source, { specifier, module }, node, imported), label: labelOf(node) };
    }

    const value = valueAt(node, frame);
    // The keys are those that the source has once it has been evaluated.
    const at = { node: syntax.parentOf(node) ?? node, frame };
    const carrier = { kind: 'expression' as const, node };
    const label = labelOf(node);
    if (isMap(value)) return supplyOf(source, carrier, label, namespaceOfShape(shapeOf(value, at)), 'get');
    if (readsEntries) return supplyOf(source, carrier, `entries(${label})`, unread(gapAt(at, 'entries')), 'get');
    const shape = shapeOf(asObject(value), at);
    // A star over nothing would throw, so some code that can't be seen from here fills it first.
    const filled = value.every(isNullish) ? { ...shape, gap: gapAt({ node, frame }, 'unset') } : shape;
    const supply = supplyOf(source, carrier, label, namespaceOfShape(filled));
    return this.starSources().has(source) ? withInferredKeys(supply, filled, { node, frame }) : supply;
  }

  private ofModule(
    source: Source,
    { specifier, module, globMatch }: Match,
    node: t.Node,
    namespaceImport?: t.ImportNamespaceSpecifier,
  ): Supply {
    const namespace = module.namespace();
    // A test may put a mock with `__esModule` in the module's place, whose default import is its `default`.
    const mayBeMocked = this.graph.target.interop === 'babel' && source.kind !== 'defaults';
    const isUnsure =
      module.format === 'commonjs'
        ? isCompiledEsModule(module) || namespace.gap !== undefined || mayBeMocked
        : module.format === 'json' && namespace.own.has('__esModule');
    const carrier: ModuleCarrier = {
      kind: 'module',
      node,
      specifier,
      globMatch,
      holder: isUnsure ? 'either' : module.importable ? 'default' : 'namespace',
      isJson: module.format === 'json',
      hasEffects: module.format !== 'json' && !isDeclarationFile(module.file ?? ''),
      namespaceImport,
    };
    const canLink = (key: string): boolean => !module.importable || (key !== 'default' && module.importable().has(key));
    const interopOf: Supply['interopOf'] = (key) => this.interop.of(specifier, module, key);
    return { ...supplyOf(source, carrier, `'${specifier}'`, namespace, 'property', canLink), interopOf };
  }

  private ofDefault(source: Source, match: Match, node: t.Node): Supply {
    const { specifier, module, globMatch } = match;
    const supply = this.ofModule(source, match, node);
    const names = [{ key: 'default', name: stemOf(specifier, module.file ?? specifier) }];
    const hasDefault = module.namespace().own.has('default');
    const standIn = (key: string): Key => statedKey(supply, key, module.file, node);
    if (module.format === 'module' || (isCompiledEsModule(module) && hasDefault)) {
      const fault = hasDefault ? undefined : noDefaultExport(supply.label, globMatch);
      return {
        ...picked(supply, names, standIn),
        isListed: false,
        fault,
        reading: 'property',
        base: module.namespace(),
      };
    }

    const location = { file: module.file };
    const key = { kind: 'field' as const, location, identity: module, value: () => module.value() };
    const carrier =
      supply.carrier.kind === 'module' && supply.carrier.holder === 'namespace'
        ? { ...supply.carrier, holder: 'default' as const }
        : supply.carrier;
    const whole = supplyOf(
      source,
      carrier,
      supply.label,
      namespaceOfShape({ keys: new Map([['default', key]]) }),
      'whole',
      () => !isCompiledEsModule(module),
    );
    return { ...picked(whole, names, standIn), isListed: false };
  }
}
