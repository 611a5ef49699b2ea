import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { memo } from '../../collections';
import { childAt, childrenAt, type VisitorKeys } from '../../syntax/nodes';
import type { Syntax } from '../../syntax/syntax';

/** Finds Babel's path for a node of the file as it was planned. Ask before anything moves. */
export function pathFinder(
  program: NodePath<t.Program>,
  syntax: Syntax,
  visitorKeys: VisitorKeys,
): (node: t.Node) => NodePath {
  const paths = new Map<t.Node, NodePath>([[program.node, program]]);
  return function pathOf(node: t.Node): NodePath {
    return memo(paths, node, () => {
      const parent = syntax.parentOf(node) ?? program.node;
      const key = visitorKeys[parent.type]?.find((candidate) => childrenAt(parent, candidate).includes(node)) ?? '';
      const found = childPaths(pathOf(parent), key);
      for (const sibling of found) paths.set(sibling.node, sibling);
      return paths.get(node) ?? program;
    });
  };
}

/** Visits a path and those below it, and doesn't go into a node for which `visit` returns false. */
export function walkPaths(path: NodePath, visitorKeys: VisitorKeys, visit: (path: NodePath) => boolean): void {
  if (!visit(path)) return;
  for (const key of visitorKeys[path.node.type] ?? []) {
    if (childAt(path.node, key)) for (const child of childPaths(path, key)) walkPaths(child, visitorKeys, visit);
  }
}

/** The nodes under `root` that the output leaves out. */
export function droppedNodes(root: t.Node, kept: ReadonlySet<t.Node>, visitorKeys: VisitorKeys): t.Node[] {
  const dropped = [root];
  for (const node of dropped) {
    for (const key of visitorKeys[node.type] ?? [])
      dropped.push(...childrenAt(node, key).filter((child) => !kept.has(child)));
  }
  return dropped;
}

function childPaths(path: NodePath, key: string): NodePath[] {
  const found = path.get(key) as NodePath<t.Node | null> | NodePath<t.Node | null>[];
  return [found].flat().filter((child): child is NodePath => child.node !== null);
}
