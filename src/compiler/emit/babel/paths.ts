import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { childAt } from '../../syntax/nodes';
import type { Syntax } from '../../syntax/syntax';

type Place = Pick<NodePath, 'parent' | 'container' | 'listKey' | 'key'> & { parentPath: NodePath };

const LONG_LIST = 100;

/** Finds Babel's path for a node. `path.get` would do, but it sets up the scope of every sibling on the way. */
export class Paths {
  private readonly found = new Map<t.Node, NodePath>();
  private readonly newParents = new Map<t.Node, t.Node>();
  private readonly lastIndexes = new Map<unknown, number>();
  private readonly NodePath: { get(place: Place): NodePath };

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly syntax: Syntax,
  ) {
    this.found.set(program.node, program);
    this.NodePath = program.constructor as unknown as Paths['NodePath'];
  }

  of(node: t.Node): NodePath {
    let path = this.found.get(node);
    if (!path) {
      const place = this.placeOf(node);
      path = this.NodePath.get(place);
      if (!(path.scope as unknown)) {
        // A declaration never opens a scope, and asking Babel whether it does takes longer than all the rest.
        if (node.type.startsWith('VariableDeclarat')) path.scope = place.parentPath.scope;
        else path.setContext(place.parentPath.context);
      }
      this.found.set(node, path);
    }
    return path;
  }

  /** Records a node's new parent. Its path is updated in place, since bindings and other macros hold it. */
  place(node: t.Node, parent: t.Node): void {
    this.newParents.set(node, parent);
    const old = this.found.get(node);
    if (old) Object.assign(old, this.placeOf(node));
  }

  /** Updates the index in the path of each item of a list. */
  renumber({ parentPath, parent, container, listKey }: NodePath): void {
    for (const key of (container as t.Node[]).keys())
      this.NodePath.get({ parentPath: parentPath ?? this.program, parent, container, listKey, key });
  }

  private placeOf(node: t.Node): Place {
    const parent = this.newParents.get(node) ?? this.syntax.parentOf(node) ?? this.program.node;
    const parentPath = this.of(parent);
    for (const key of this.syntax.visitorKeys[parent.type] ?? []) {
      const child = childAt(parent, key);
      if (child === node) return { parentPath, parent, container: parent, listKey: null, key };
      const index = Array.isArray(child) ? this.indexIn(child, node) : -1;
      if (index >= 0) return { parentPath, parent, container: child as t.Node[], listKey: key, key: index };
    }
    throw new Error(`A ${node.type} is no longer in its ${parent.type}.`);
  }

  /** Nodes are mostly asked for in order, so the search of a long list goes on from where the last one ended. */
  private indexIn(list: (t.Node | null)[], node: t.Node): number {
    if (list.length < LONG_LIST) return list.indexOf(node);
    const onward = list.indexOf(node, this.lastIndexes.get(list));
    const index = onward >= 0 ? onward : list.indexOf(node);
    this.lastIndexes.set(list, Math.max(index, 0));
    return index;
  }
}
