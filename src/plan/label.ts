import type * as t from '@babel/types';
import { isCall, isMember, literalKey, unwrap } from '../syntax/nodes';

/** A source expression, shortened for a message. */
export function labelOf(expression: t.Node): string {
  const node = unwrap(expression);
  if (isCall(node)) return `${labelOf(node.callee)}(${node.arguments.map(labelOf).join(', ')})`;
  if (isMember(node)) {
    const key = node.computed ? `[${labelOf(node.property)}]` : `.${literalKey(node.property, false) ?? '#field'}`;
    return labelOf(node.object) + key;
  }
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'AwaitExpression':
      return `await ${labelOf(node.argument)}`;
    case 'ThisExpression':
      return 'this';
    case 'StringLiteral':
      return `'${node.value}'`;
    case 'NewExpression':
      return `new ${labelOf(node.callee)}(...)`;
    case 'ObjectExpression':
      return '{ ... }';
    default:
      return '...';
  }
}
