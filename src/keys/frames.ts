import type * as t from '@babel/types';
import type { Script } from '../calls/script';
import { memo, sideTable } from '../collections';
import { isCall, isMember, literalKey, unwrap } from '../syntax/nodes';
import type { Frame, Site, Unit, Value } from './model';
import { valueAt } from './value';

export const budgetFor = ({ calls }: Script): Unit['budget'] => ({ calls: 20_000 + 20 * calls.length });

export const rootFrame = (unit: Unit): Frame => ({ unit, call: undefined, values: new Map(), stored: new Map() });

export interface Invocation {
  callee: Value;
  arguments: t.Node[];
  /** The first argument of `.call` or `.apply`. */
  receiver: t.Node | undefined;
}

/** What a call runs and with what, seeing through `.call` and `.apply`. */
export function invocationAt({
  node,
  frame,
}: Site<t.CallExpression | t.OptionalCallExpression | t.NewExpression>): Invocation {
  const callee = unwrap(node.callee);
  const helper = frame.unit.helperFor(node);
  if (helper) return { callee: helper, arguments: node.arguments, receiver: undefined };
  const method = isCall(node) && isMember(callee) ? literalKey(callee.property, callee.computed) : undefined;
  if (isMember(callee) && (method === 'call' || method === 'apply')) {
    const target = valueAt(callee.object, frame);
    const [receiver, ...rest] = node.arguments;
    if (target.every(({ kind }) => kind === 'function'))
      return { callee: target, arguments: method === 'call' ? rest : UNKNOWN_ARGUMENTS, receiver };
  }
  return { callee: valueAt(callee, frame), arguments: node.arguments, receiver: undefined };
}

const framesByCaller = sideTable<Frame, Map<t.Node, Map<Site, Frame>>>();

/** The frame in which a function runs for one call. Missing for recursion, and once the budget is spent. */
export function enter(fn: Site<t.Function>, site: Site, args: t.Node[]): Frame | undefined {
  const { budget } = site.frame.unit;
  if (budget.calls <= 0 || callersOf(site.frame).some(({ call }) => call?.callee === fn.node)) return undefined;
  const byCall = memo(framesByCaller(site.frame.unit), site.frame, () => new Map());
  return memo(
    memo(byCall, site.node, () => new Map()),
    fn,
    () => {
      budget.calls -= 1;
      const call = { callee: fn.node, closure: fn.frame, site, arguments: args };
      return { unit: fn.frame.unit, call, values: new Map(), stored: new Map() };
    },
  );
}

/** A frame and those that called it, innermost first. */
export function callersOf(frame: Frame): Frame[] {
  return frame.call ? [frame, ...callersOf(frame.call.site.frame)] : [frame];
}

/** The frame that owns a scope which code in `frame` can see. */
export function frameAround(frame: Frame, scopeNode: t.Node): Frame {
  const { call, unit } = frame;
  return !call || unit.script.syntax.contains(call.callee, scopeNode) ? frame : frameAround(call.closure, scopeNode);
}

/** The node of `frame` during which a site runs. Missing when it isn't run from there. */
export function nodeIn(frame: Frame, site: Site): t.Node | undefined {
  if (site.frame === frame) return site.node;
  return site.frame.call && nodeIn(frame, site.frame.call.site);
}

/** Arguments that say nothing of any parameter. */
export const UNKNOWN_ARGUMENTS: t.Node[] = [{ type: 'SpreadElement', argument: { type: 'NullLiteral' } }];
