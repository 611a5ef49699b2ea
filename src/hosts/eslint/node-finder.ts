// Matches the nodes of a plan, which come from Babel's parser, with those of ESLint's own tree.
import type * as t from '@babel/types';
import type * as ESTree from 'estree';
import { spanOf } from '../../compiler/emit/text/pieces';

export type Node = ESTree.Node & { parent?: Node | undefined };

/** Finds the node in ESLint's tree that has the given type, and starts where a node of the plan does. */
export type NodeAt = (node: t.Node, type: string) => Node | undefined;

const isNode = (value: unknown): value is ESTree.Node =>
  typeof value === 'object' && value !== null && 'type' in value && 'range' in value;

function childrenOf(node: ESTree.Node): ESTree.Node[] {
  const entries = Object.entries(node).filter(([key]) => !/^(parent|tokens|comments|\w+Comments)$/.test(key));
  return entries.flatMap(([, value]): unknown => value).filter(isNode);
}

export function nodeFinder(program: ESTree.Node): NodeAt {
  return (planned, type) => {
    const { start } = spanOf(planned);
    const covers = ({ range }: ESTree.Node): boolean => range !== undefined && range[0] <= start && start < range[1];
    let node: ESTree.Node | undefined = program;
    while (node && !(node.type === type && node.range?.[0] === start)) {
      node = childrenOf(node).findLast(covers);
    }
    return node;
  };
}
