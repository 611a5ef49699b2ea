// Where a followed thing goes when it is an argument, a receiver or a result.
import type * as t from '@babel/types';
import { isFunction, parametersOf, type Call } from '../../syntax/nodes';
import { callMadeBy, mentionsOf } from '../../syntax/timing';
import { enter, invocationAt, isCalledFrom } from '../model/frames';
import type { Frame, Lead, Site, Value } from '../model/domain';
import { gapAt, into, onward, weaker } from '../model/values';
import type { Recorder } from './recorder';

export function handOver(recorder: Recorder, lead: Lead, call: Call | t.NewExpression): void {
  const site = { node: call, frame: lead.frame };
  recorder.later(site, () => {
    const invocation = invocationAt(site);
    recorder.checkWasRead(invocation.callee);
    const index = invocation.arguments.indexOf(lead.node);
    if (invocation.receiver === lead.node) {
      const isUnread = invocation.callee.some(({ fn, native }) => !fn && (!native || native.receive));
      if (isUnread && recorder.thing.kind === 'instance') recorder.doubt(onward(lead, call), gapAt(site, 'base-class'));
      followAsReceiver(recorder, onward(lead, call), invocation.callee, invocation.arguments);
      return;
    }
    const isCounted = index >= 0 && !invocation.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement');
    const handed = onward(lead, call, invocation.callee.length > 1 ? 'branch' : 'sure');
    for (const { native, fn, kind } of invocation.callee) {
      if (kind === 'constant') continue;
      if (native && (isCounted || !native.receive)) {
        native.receive?.(recorder, handed, call, index);
        continue;
      }
      const frame = fn && isCounted ? enter(fn, site, invocation.arguments) : undefined;
      const parameters = fn ? parametersOf(fn.node) : [];
      const isInRest = parameters.slice(0, index + 1).some(({ type }) => type === 'RestElement');
      const parameter = parameters[index];
      recorder.escape(handed, !frame || isInRest || readsArguments(frame));
      if (frame && parameter && !isInRest) recorder.follow({ ...into(handed, parameter), frame });
    }
  });
}

/** `lead` is a call that runs `callee` with the thing as `this`. */
export function followAsReceiver(recorder: Recorder, lead: Lead, callee: Value, args: t.Node[]): void {
  recorder.checkWasRead(callee);
  const certainty = weaker(lead.certainty, callee.length > 1 ? 'branch' : 'sure');
  for (const { fn, native, kind } of callee) {
    if ((native && !native.receive) || kind === 'constant') continue;
    const uses = fn?.frame.unit.script.syntax.thisUses.get(fn.node);
    if (fn && !uses) continue;
    const frame = fn && enter(fn, lead, args);
    recorder.escape(lead, !frame);
    if (frame) for (const node of uses ?? []) recorder.follow({ ...onward(lead, node, certainty), frame });
  }
}

export function followReturn(recorder: Recorder, lead: Lead): void {
  const { call, unit } = lead.frame;
  const { syntax } = unit.script;
  const fn = syntax.functionOf(lead.node);
  if (call?.callee === fn && !isCalledFrom(recorder.origin.frame, (frame) => frame === lead.frame)) {
    const certainty = isOnlyReturn(lead, fn) ? 'sure' : 'branch';
    if (call.sharedBy) recorder.returnFromShared(lead);
    else recorder.follow({ ...onward(lead, call.site.node, certainty), frame: call.site.frame });
    return;
  }
  recorder.escape(lead, false);
  // A thing that the function makes is new for each caller, and gets a trail of its own there.
  if (!isFunction(fn) || syntax.contains(fn, recorder.origin.node)) return;
  for (const mention of mentionsOf(syntax, fn)) {
    const made = callMadeBy(syntax, mention);
    if (made) recorder.follow(onward(lead, made, isOnlyReturn(lead, fn) ? 'sure' : 'guess'));
  }
}

function isOnlyReturn({ frame }: Site, fn: t.Node): boolean {
  return (frame.unit.script.syntax.jumps.get(fn) ?? []).filter(({ type }) => type === 'ReturnStatement').length <= 1;
}

function readsArguments({ call, unit }: Frame): boolean {
  const { syntax } = unit.script;
  return syntax.freeReferences('arguments').some(({ node }) => syntax.thisOwnerOf(node) === call?.callee);
}
