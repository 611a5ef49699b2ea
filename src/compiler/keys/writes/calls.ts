// Where a walked object goes when it is an argument, a receiver or a result.
import type * as t from '@babel/types';
import { isFunction, parametersOf } from '../../syntax/nodes';
import { callMadeBy, mentionsOf } from '../../syntax/timing';
import type { CallOrNew, Frame, Site, Use, Value } from '../model/domain';
import { enter, invocationAt, isCalledFrom } from '../model/frames';
import { certaintyAmong, into, onward } from '../model/uses';
import { gapAt } from '../model/values';
import type { EffectRecorder } from './recorder';

/** `fill(o)` -> the walk goes on at the parameter of `fill`, in a frame for this call. */
export function passAsArgument(recorder: EffectRecorder, use: Use, call: CallOrNew): void {
  const site = { node: call, frame: use.frame };
  recorder.later(site, () => {
    const invocation = invocationAt(site);
    recorder.checkWasRead(invocation.callee);
    const index = invocation.arguments.indexOf(use.node);
    if (invocation.receiver === use.node) {
      const isUnread = invocation.callee.some(({ fn, builtIn }) => !fn && (!builtIn || builtIn.onArgument));
      if (isUnread && recorder.object.kind === 'instance')
        recorder.writeUnknown(onward(use, call), gapAt(site, 'base-class'));
      followAsReceiver(recorder, onward(use, call), invocation.callee, invocation.arguments);
      return;
    }
    const isCounted = index >= 0 && !invocation.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement');
    const handed = onward(use, call, certaintyAmong(invocation.callee.length));
    for (const { builtIn, fn, kind } of invocation.callee) {
      if (kind === 'constant') continue;
      if (builtIn && (isCounted || !builtIn.onArgument)) {
        builtIn.onArgument?.(recorder, handed, call, index);
        continue;
      }
      const frame = fn && isCounted ? enter(fn, site, invocation.arguments) : undefined;
      const parameters = fn ? parametersOf(fn.node) : [];
      const isInRest = parameters.slice(0, index + 1).some(({ type }) => type === 'RestElement');
      const parameter = parameters[index];
      recorder.escape(handed, !frame || isInRest || readsArguments(frame) ? 'lost' : 'shared');
      if (frame && parameter && !isInRest) recorder.follow({ ...into(handed, parameter), frame });
    }
  });
}

/** `o.init()` -> the walk goes on at each `this` of `init`. `use` is the call. */
export function followAsReceiver(recorder: EffectRecorder, use: Use, callee: Value, args: t.Node[]): void {
  recorder.checkWasRead(callee);
  const certainty = certaintyAmong(callee.length);
  for (const { fn, builtIn, kind } of callee) {
    if ((builtIn && !builtIn.onArgument) || kind === 'constant') continue;
    const uses = fn?.frame.syntax.thisUses.get(fn.node);
    if (fn && !uses) continue;
    const frame = fn && enter(fn, use, args);
    recorder.escape(use, frame ? 'shared' : 'lost');
    if (!frame) continue;
    for (const node of uses ?? []) recorder.follow({ ...onward(use, node, certainty), frame });
  }
}

/** `return o` -> the walk goes on at the call that it came in by, or else at each call of the function. */
export function followReturn(recorder: EffectRecorder, use: Use): void {
  const { call, syntax } = use.frame;
  const fn = syntax.functionOf(use.node);
  if (call?.callee === fn && !isCalledFrom(recorder.origin.frame, (frame) => frame === use.frame)) {
    const certainty = isOnlyReturn(use, fn) ? 'sure' : 'branch';
    if (call.sharedBy) recorder.returnFromShared(use);
    else recorder.follow({ ...onward(use, call.site.node, certainty), frame: call.site.frame });
    return;
  }
  recorder.escape(use, 'shared');
  // An object that the function creates is new for each caller, and gets a walk of its own there.
  if (!isFunction(fn) || syntax.contains(fn, recorder.origin.node)) return;
  for (const mention of mentionsOf(syntax, fn)) {
    const made = callMadeBy(syntax, mention);
    if (made) recorder.follow(onward(use, made, isOnlyReturn(use, fn) ? 'sure' : 'guess'));
  }
}

function isOnlyReturn({ frame }: Site, fn: t.Node): boolean {
  const jumps = frame.syntax.jumps.get(fn) ?? [];
  return jumps.filter(({ type }) => type === 'ReturnStatement').length <= 1;
}

function readsArguments({ call, syntax }: Frame): boolean {
  return syntax.freeReferences('arguments').some(({ node }) => syntax.thisOwnerOf(node) === call?.callee);
}
