import type * as ESTree from 'estree';
import type { NodeAt } from './scopes';

const isNode = (value: unknown): value is ESTree.Node =>
  typeof value === 'object' && value !== null && 'type' in value && 'range' in value;

export function nodeFinder(program: ESTree.Node): NodeAt {
  return ({ start }, type) => {
    const covers = ({ range }: ESTree.Node): boolean =>
      range !== undefined && range[0] <= (start ?? 0) && (start ?? 0) < range[1];
    let node: ESTree.Node | undefined = program;
    while (node && !(node.type === type && node.range?.[0] === start)) {
      const children: unknown[] = Object.entries(node).flatMap(([key, value]): unknown =>
        /^(parent|tokens|comments|\w+Comments)$/.test(key) ? [] : value,
      );
      node = children.filter(isNode).findLast(covers);
    }
    return node;
  };
}
