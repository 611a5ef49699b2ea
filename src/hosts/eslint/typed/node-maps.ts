import type * as ts from 'typescript';
import type { Counterparts } from './counterparts';

export interface NodeMaps {
  esTreeNodeToTSNodeMap: WeakMap<object, ts.Node>;
  tsNodeToESTreeNodeMap: WeakMap<ts.Node, object>;
}

/**
 * The checker returns declarations from the expansion. Rules look those up in the parser's maps, and compare them with
 * their own nodes. So a declaration maps to its counterpart in the expansion, while other nodes keep the user's text
 * and positions.
 */
export function redirectNodeMaps(
  { esTreeNodeToTSNodeMap: toTypeScript, tsNodeToESTreeNodeMap: toESTree }: NodeMaps,
  counterparts: () => Counterparts | undefined,
): void {
  const [tsNodeOf, esTreeNodeOf] = [toTypeScript.get.bind(toTypeScript), toESTree.get.bind(toESTree)];
  toTypeScript.get = (node) => {
    const own = tsNodeOf(node);
    return (own && isDeclaration(own) && counterparts()?.expanded.get(own)) || own;
  };
  toESTree.get = (node) => esTreeNodeOf(node) ?? esTreeNodeOf(counterparts()?.original.get(node) ?? node);
  toESTree.has = (node) => toESTree.get(node) !== undefined;
}

const isDeclaration = (node: ts.Node): boolean =>
  node !== node.getSourceFile() && 'symbol' in node && Boolean(node.symbol);
