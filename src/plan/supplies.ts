// Turns a source, as written, into the names that it has and the way to reach each.
import type * as t from '@babel/types';
import type { ListedName, Source } from '../calls/call';
import { memo } from '../collections';
import { blaming } from '../diagnostics/problem';
import { shapeOf, type Key } from '../keys/shape';
import { locate, unknownAt, valueAt, type Frame } from '../keys/value';
import type { ModuleGraph } from '../modules/graph';
import { namespaceOfShape, only, without, type Namespace } from '../modules/namespace';
import { unwrap } from '../syntax/nodes';
import { isDeclarationFile } from '../syntax/parse';
import { labelOf } from './label';
import type { Carrier } from './plan';

export interface Supply {
  carrier: Carrier;
  label: string;
  /** The names as the modifiers leave them. */
  namespace: Namespace;
  /** The carrier's key behind a name. Missing when a modifier rules the name out. */
  keyOf(name: string): string | undefined;
  /** The user listed the names, so none is private. */
  isListed: boolean;
}

export class Supplies {
  private readonly known = new Map<Source, Supply[]>();

  constructor(
    private readonly frame: Frame,
    private readonly graph: ModuleGraph,
  ) {}

  /** Links nothing, so it is safe to ask while a cycle of modules is being linked. */
  of(source: Source): Supply[] {
    return memo(this.known, source, () => {
      switch (source.kind) {
        case 'value':
          return [this.ofExpression(source.node)];
        case 'module':
          return [this.ofModule(source.specifier, source.node, undefined)];
        case 'pick':
          return this.of(source.source).map((supply) => this.picked(supply, source.names));
        case 'omit':
          return this.of(source.source).map((supply) => omitted(supply, new Set(source.names.map(({ key }) => key))));
      }
    });
  }

  private ofExpression(node: t.Node): Supply {
    const { frame } = this;
    const { syntax } = frame.unit.script;
    const inner = unwrap(node);
    const [declared] = (inner.type === 'Identifier' ? syntax.bindingAt(inner)?.declarations : undefined) ?? [];
    const specifier = declared && syntax.parentOf(declared);
    if (specifier?.type === 'ImportNamespaceSpecifier' && node.type !== 'SequenceExpression') {
      return this.ofModule((syntax.parentOf(specifier) as t.ImportDeclaration).source.value, node, specifier);
    }
    const namespace = namespaceOfShape(shapeOf(valueAt(node, frame), { node, frame }));
    return whole({ kind: 'expression', node }, labelOf(node), namespace);
  }

  private ofModule(specifier: string, node: t.Node, namespaceImport: t.ImportNamespaceSpecifier | undefined): Supply {
    const module = blaming(node, () => this.graph.load(specifier, locate({ node, frame: this.frame })));
    const isLoadable = !isDeclarationFile(module.file ?? '');
    return whole({ kind: 'module', node, specifier, isLoadable, namespaceImport }, labelOf(node), module.namespace);
  }

  private picked(supply: Supply, names: ListedName[]): Supply {
    const keys = new Map(names.map(({ key, name }) => [name, supply.keyOf(key)]));
    const standIn = ({ node, key }: ListedName): Key => {
      const site = { node, frame: this.frame };
      const identity = `${this.frame.unit.script.file ?? ''}\0${supply.label.includes('...') ? String(node.start) : supply.label}\0\0${key}`;
      return { kind: 'field', location: locate(site), identity, value: () => unknownAt(site, 'property') };
    };
    return {
      ...supply,
      namespace: only(supply.namespace, names, standIn),
      keyOf: (name) => keys.get(name),
      isListed: true,
    };
  }
}

function whole(carrier: Carrier, label: string, namespace: Namespace): Supply {
  return { carrier, label, namespace, keyOf: (name) => name, isListed: false };
}

function omitted(supply: Supply, names: Set<string>): Supply {
  return {
    ...supply,
    namespace: without(supply.namespace, names),
    keyOf: (name) => (names.has(name) ? undefined : supply.keyOf(name)),
  };
}
