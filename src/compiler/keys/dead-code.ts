// The conditions that the syntax alone decides, which is how a UMD wrapper's other branches are set aside:
//   if (typeof exports === 'object') module.exports = make(); else root.Lib = make();   -> the `else` is dead
import type * as t from '@babel/types';
import type { Script } from '../calls/script';
import { memo, sideTable } from '../collections';
import { isMember, stringOf, unwrap } from '../syntax/nodes';
import { staticKey } from './model/values';

/** What `typeof` gives in a CommonJS module. */
const WRAPPER_TYPES = new Map([
  ['exports', 'object'],
  ['module', 'object'],
  ['module.exports', 'object'],
  ['require', 'function'],
  ['define', 'undefined'],
]);

/** Undefined when it is only known at run time. `decide` is asked about any part that these rules can't settle. */
export function truthOf(
  script: Script,
  test: t.Node,
  decide?: (node: t.Node) => boolean | undefined,
): boolean | undefined {
  const node = unwrap(test);
  if (node.type === 'BooleanLiteral' || node.type === 'NumericLiteral') return Boolean(node.value);
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const truth = truthOf(script, node.argument, decide);
    return truth === undefined ? undefined : !truth;
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const sides = [node.left, node.right].map((side) => truthOf(script, side, decide));
    const decisive = node.operator === '||';
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  if (node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator)) {
    const [left, right] = [node.left, node.right].map((side) =>
      side.type === 'UnaryExpression' && side.operator === 'typeof'
        ? wrapperTypeOf(script, side.argument)
        : stringOf(side),
    );
    if (node.right.type === 'NullLiteral' && wrapperTypeOf(script, node.left) === 'object')
      return node.operator.startsWith('!');
    if (left !== undefined && right !== undefined) return (left === right) === node.operator.startsWith('=');
  }
  const type = wrapperTypeOf(script, node);
  return type === undefined ? decide?.(node) : type !== 'undefined';
}

function wrapperTypeOf({ format, syntax }: Script, node: t.Node): string | undefined {
  const root = isMember(node) ? node.object : node;
  if (format !== 'commonjs' || root.type !== 'Identifier') return undefined;
  const type = WRAPPER_TYPES.get(isMember(node) ? `${root.name}.${staticKey(node) ?? ''}` : root.name);
  return type !== undefined && !syntax.bindingAt(root) ? type : undefined;
}

const deadNodes = sideTable<t.Node, boolean>();

export function isDead(script: Script, node: t.Node): boolean {
  const skips = (parent: t.Node, child: t.Node): boolean => {
    if (parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') {
      return child !== parent.test && truthOf(script, parent.test) === (child !== parent.consequent);
    }
    if (parent.type !== 'LogicalExpression' || parent.operator === '??' || child !== parent.right) return false;
    return truthOf(script, parent.left) === (parent.operator === '||');
  };
  return memo(deadNodes(script.syntax), node, () => script.syntax.enclosing(node, skips) !== undefined);
}
