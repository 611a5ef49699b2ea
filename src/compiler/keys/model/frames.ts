// Calling contexts. A function is analysed once for each call, so that its parameters have that call's values:
//   const wrap = (o) => o;  wrap({ a });  wrap({ b });   -> two frames, whose results are `{ a }` and `{ b }`
import type * as t from '@babel/types';
import { addNew, memo, sideTable } from '../../collections';
import { isCall, isMember, stringOf, unwrap } from '../../syntax/nodes';
import { isDead } from '../dead-code';
import type { CallOrNew, CallTree, Frame, Site, Unit, Value } from './domain';
import { constantAt, staticKey, union, unknownAt, valueAt } from './values';

export const rootFrame = (unit: Unit): Frame => ({
  unit,
  script: unit.script,
  syntax: unit.script.syntax,
  call: undefined,
  values: new Map(),
  stored: new Map(),
});

interface Invocation {
  callee: Value;
  arguments: t.Node[];
  /** The first argument of `.call` or `.apply`. */
  receiver: t.Node | undefined;
}

/** What a call runs: `fill.call(self, o)` -> the callee `fill`, the receiver `self` and the argument `o`. */
export function invocationAt({ node, frame }: Site<CallOrNew>): Invocation {
  const callee = unwrap(node.callee);
  const helper = frame.unit.interpreter.helperFor(node);
  if (helper) return { callee: helper, arguments: node.arguments, receiver: undefined };
  const method = isCall(node) && isMember(callee) ? staticKey(callee) : undefined;
  if (isMember(callee) && (method === 'call' || method === 'apply')) {
    const target = valueAt(callee.object, frame);
    const [receiver, ...rest] = node.arguments;
    if (target.every(({ kind }) => kind === 'function'))
      return { callee: target, arguments: method === 'call' ? rest : UNKNOWN_ARGUMENTS, receiver };
  }
  return { callee: valueAt(callee, frame), arguments: node.arguments, receiver: undefined };
}

const framesByCaller = sideTable<Frame, Map<t.Node, Map<Site, Frame>>>();

/**
 * The frame in which a function runs for one call. Undefined for recursion.
 *
 * A function gets a frame for each way of reaching it, and the ways can double at every level:
 *   a() { this.b(); this.b(); }   b() { this.c(); this.c(); }   -> four frames for `c`
 * So once the budget is tight, further calls of a function share one frame. That knows the strings among its
 * arguments, which often name keys, and nothing else of its calls.
 */
export function enter(fn: Site<t.Function>, site: Site, args: t.Node[]): Frame | undefined {
  if (isCalledFrom(site.frame, ({ call }) => call?.callee === fn.node)) return undefined;
  const byCall = memo(framesByCaller(site.frame.unit), site.frame, () => new Map());
  const byCallee = memo(byCall, site.node, () => new Map());
  return memo(byCallee, fn, () => frameFor(fn, site, args));
}

function frameFor(fn: Site<t.Function>, site: Site, args: t.Node[]): Frame {
  const tree: CallTree = site.frame.call?.tree ?? { root: site, calls: new Map() };
  const create = (from: Site, sharedBy: Site[] | undefined): Frame => ({
    ...rootFrame(fn.frame.unit),
    call: { callee: fn.node, closure: fn.frame, site: from, arguments: args, tree, sharedBy },
  });

  const strings = JSON.stringify(args.map((node) => stringOf(node) ?? node.type === 'SpreadElement'));
  const byStrings = memo(tree.calls, fn.node, () => new Map());
  const { nodes, sharedFrames } = memo(byStrings, strings, () => ({
    nodes: new Set<t.Node>(),
    sharedFrames: new Map(),
  }));
  const isFirst = nodes.size === 0;
  const isRepeated = !addNew(nodes, site.node);
  if (isFirst || site.frame.unit.budget.allowsFrame(isRepeated)) return create(site, undefined);

  const frame = memo(sharedFrames, fn, () => create(tree.root, []));
  frame.call?.sharedBy?.push(site);
  return frame;
}

/** Whether a frame, or one of those that called it, passes a test. */
export function isCalledFrom(start: Frame, test: (frame: Frame) => boolean): boolean {
  for (let frame: Frame | undefined = start; frame; frame = frame.call?.site.frame) if (test(frame)) return true;
  return false;
}

export const isInSharedFrame = (frame: Frame): boolean =>
  isCalledFrom(frame, ({ call }) => call?.sharedBy !== undefined);

/** The frame that holds the variables of a scope, looking outwards from `frame` through its closures. */
export function frameAround(frame: Frame, scopeNode: t.Node): Frame {
  const { call, syntax } = frame;
  if (!call || syntax.contains(call.callee, scopeNode)) return frame;
  return frameAround(call.closure, scopeNode);
}

/** The node of `frame`, if any, during which a site runs: the site itself, or the call that leads to it. */
export function nodeIn(frame: Frame, site: Site): t.Node | undefined {
  if (site.frame === frame) return site.node;
  return site.frame.call && nodeIn(frame, site.frame.call.site);
}

/** A lone spread, which leaves every parameter unknown. */
export const UNKNOWN_ARGUMENTS: t.Node[] = [{ type: 'SpreadElement', argument: { type: 'NullLiteral' } }];

export function returnsOf({ node, frame }: Site<t.Function>): t.ReturnStatement[] {
  return (frame.syntax.jumps.get(node) ?? [])
    .filter((jump) => jump.type === 'ReturnStatement')
    .filter((jump) => !isDead(frame.script, jump));
}

/** What a function's body returns for one call, before any promise or iterator is put around it. */
export function resultOf(fn: Site<t.Function>, site: Site, args: t.Node[]): Value {
  const frame = enter(fn, site, args);
  if (!frame) return unknownAt(site, 'call');
  if (fn.node.body.type !== 'BlockStatement') return valueAt(fn.node.body, frame);
  const results = returnsOf(fn).map(({ argument }) =>
    argument ? valueAt(argument, frame) : constantAt(site, undefined),
  );
  return results.length > 0 ? union(results) : constantAt(site, undefined);
}
