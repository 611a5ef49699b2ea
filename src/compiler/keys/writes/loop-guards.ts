// Whether one iteration of a loop over keys gets as far as its write:
//   for (const key in source) { if (key === 'default') continue; o[key] = source[key]; }   -> all but `default`
import type * as t from '@babel/types';
import { calleeName, isCall, isFunction, isLoop, isMember, unwrap } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scope';
import { precedes } from '../../syntax/timing';
import { truthOf } from '../dead-code';
import type { Frame, Site } from '../model/domain';
import { valueAt } from '../model/values';
import { shapeOf } from '../shape';
import { bindingFor } from '../values/assignments';

interface KeyIteration {
  binding: Binding;
  name: string;
  /** The object that is written to. */
  target: t.Node | undefined;
}

interface Guard {
  test: t.Node;
  wanted: boolean;
}

/** Undefined when that is only known at run time. `loop` is the loop, or the function that is called for each key. */
export function passesGuards(site: Site, loop: t.Node, iteration: KeyIteration): boolean | undefined {
  const { frame } = site;
  const truths = guardsOf(site, loop)?.map(({ test, wanted }) => {
    const truth = truthOf(frame.script, test, (leaf) => decide(leaf, frame, iteration));
    return truth === undefined ? undefined : truth === wanted;
  });
  if (!truths) return undefined;
  if (truths.includes(false)) return false;
  return truths.includes(undefined) ? undefined : true;
}

/** The conditions on the way to a write. Undefined for control flow that isn't followed, such as `break`. */
function guardsOf({ node, frame }: Site, loop: t.Node): Guard[] | undefined {
  const { syntax } = frame;
  const guards: Guard[] = [];
  const stop = syntax.enclosing(node, (parent, child) => {
    if ((parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') && child !== parent.test) {
      guards.push({ test: parent.test, wanted: child === parent.consequent });
    } else if (parent.type === 'LogicalExpression' && child === parent.right) {
      guards.push({ test: parent.left, wanted: parent.operator === '&&' });
    }
    return parent === loop || isLoop(parent) || isFunction(parent) || /^(Switch|Try)Statement$/.test(parent.type);
  });
  if (stop !== loop) return undefined;

  for (const jump of syntax.jumps.get(syntax.functionOf(node)) ?? []) {
    if (!syntax.contains(loop, jump)) continue;
    if (jump.type !== (isFunction(loop) ? 'ReturnStatement' : 'ContinueStatement')) return undefined;
    if (!precedes(jump, node)) continue;
    const skip = syntax.enclosing(jump, ({ type }) => type !== 'BlockStatement');
    if (skip?.type !== 'IfStatement' || !syntax.contains(skip.consequent, jump)) return undefined;
    const block = syntax.parentOf(skip);
    if (!block || !syntax.contains(block, node)) return undefined;
    guards.push({ test: skip.test, wanted: false });
  }
  return guards;
}

/** Settles `key === 'a'`, `key in o`, `o.hasOwnProperty(key)` and `Object.hasOwn(o, key)` for one key. */
function decide(node: t.Node, frame: Frame, iteration: KeyIteration): boolean | undefined {
  const bindingOf = (side: t.Node | undefined): Binding | undefined => {
    const inner = side && unwrap(side);
    return inner?.type === 'Identifier' ? bindingFor(frame.script, inner) : undefined;
  };
  const isKey = (side: t.Node | undefined): boolean => bindingOf(side) === iteration.binding;
  const has = (holder: t.Node): boolean | undefined => {
    // A key that the target already has is there whether or not this write runs.
    const isTarget = bindingOf(holder) !== undefined && bindingOf(holder) === bindingOf(iteration.target);
    if (isTarget) return false;
    const { keys, gap } = shapeOf(valueAt(holder, frame), { node, frame });
    if (keys.has(iteration.name)) return true;
    return gap ? undefined : false;
  };

  if (node.type === 'BinaryExpression') {
    if (!isKey(node.left) && !isKey(node.right)) return undefined;
    if (node.operator === 'in') return has(node.right);
    if (!/^[!=]==?$/.test(node.operator)) return undefined;
    const [object, ...others] = valueAt(isKey(node.left) ? node.right : node.left, frame);
    if (object?.kind !== 'constant' || others.length > 0) return undefined;
    return (object.constant === iteration.name) === node.operator.startsWith('=');
  }
  if (!isCall(node) || !isKey(node.arguments.at(-1))) return undefined;
  const callee = unwrap(node.callee);
  const [first] = node.arguments;
  if (calleeName(node) === 'hasOwnProperty' && isMember(callee)) return has(callee.object);
  const tester = calleeName(node) === 'call' && isMember(callee) ? callee.object : callee;
  const testsKey = valueAt(tester, frame).every(({ builtIn }) => builtIn?.testsKey);
  return testsKey && first && node.arguments.length === 2 ? has(first) : undefined;
}
