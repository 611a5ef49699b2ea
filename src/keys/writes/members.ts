// What happens to a followed thing when one of its keys is touched, or when it is stored under another's key.
import type * as t from '@babel/types';
import { isCall, literalKey, type Member } from '../../syntax/nodes';
import { candidatesAt, readersSeeing } from './reaching';
import { keyNames } from '../values/key-names';
import type { Definition, Escape, Frame, Lead, Pass, Value } from '../model/domain';
import { definitionAt, gapAt, into, onward, union, unknownAt, valueAt, weaker } from '../model/values';
import { fillerOf, isLogicalAssignment } from '../values/assignments';
import { followAsReceiver } from './calls';
import { useCollection } from './collection-methods';
import type { Recorder } from './recorder';

export function touchMember(recorder: Recorder, lead: Lead, member: Member): void {
  const { syntax } = lead.frame.unit.script;
  const outer = syntax.withWrappers(member);
  const parent = syntax.parentOf(outer);
  if (!parent || member.property.type === 'PrivateName') return;

  const isCalled = isCall(parent) && parent.callee === outer && outer.type !== 'SequenceExpression';
  if (isCalled && !lead.isCopy && useCollection(recorder, onward(lead, parent), member, parent)) return;
  if (recorder.thing.kind === 'map') {
    if (isCalled) recorder.escape(lead, true);
  } else if (parent.type === 'UnaryExpression' && parent.operator === 'delete') {
    recorder.doubt(onward(lead, parent), gapAt(lead, 'deletion'));
  } else if (isCalled) {
    callMethod(recorder, onward(lead, parent), member, parent);
  } else if (isAssigned(lead, outer, parent)) {
    writeMember(recorder, onward(lead, fillerOf(syntax, outer) ?? parent), member, parent);
    if (isLogicalAssignment(parent))
      readKey(recorder, onward(lead, parent, 'branch'), member.property, member.computed);
  } else {
    readKey(recorder, onward(lead, member), member.property, member.computed);
  }
}

function readKey(recorder: Recorder, reader: Lead, key: t.Node, computed: boolean): void {
  const literal = literalKey(key, computed);
  if (literal !== undefined) {
    recorder.read(literal, reader);
    return;
  }
  recorder.readAny((wanted) => {
    const names = keyNames(key, computed, reader.frame);
    if (!names) return [{ ...reader, certainty: 'guess' }];
    return names.includes(wanted)
      ? [{ ...reader, certainty: weaker(reader.certainty, names.length > 1 ? 'branch' : 'sure') }]
      : [];
  });
}

function isAssigned({ frame }: Lead, node: t.Node, parent: t.Node): boolean {
  if ('left' in parent && parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression')
    return parent.left === node;
  if (parent.type === 'ObjectProperty')
    return parent.value === node && frame.unit.script.syntax.parentOf(parent)?.type === 'ObjectPattern';
  return parent.type === 'UpdateExpression' || parent.type === 'ArrayPattern' || parent.type === 'RestElement';
}

function writeMember(recorder: Recorder, lead: Lead, member: Member, parent: t.Node): void {
  const isLogical = isLogicalAssignment(parent);
  const stored =
    parent.type === 'AssignmentExpression' && (parent.operator === '=' || isLogical) ? parent.right : undefined;
  const writer = onward(lead, lead.node, isLogical ? 'branch' : 'sure');
  const literal = literalKey(member.property, member.computed);
  const unread = (): Value => unknownAt(lead, 'expression');

  if (literal === '__proto__') recorder.doubt(lead, gapAt(lead, 'prototype'));
  else if (literal !== undefined) recorder.write(writer, literal, definitionAt(lead, stored ?? unread));
  else {
    const define = (pass: Pass): Definition => ({
      ...definitionAt(lead, stored ? () => pass.valueOf(stored) : unread),
      node: stored,
    });
    recorder.later(lead, () => {
      lead.frame.unit.writeComputed(recorder, writer, { target: member.object, key: member.property, define });
    });
  }
}

function callMethod(
  recorder: Recorder,
  lead: Lead,
  member: Member,
  call: t.CallExpression | t.OptionalCallExpression,
): void {
  recorder.later(lead, () => {
    const thing = { ...recorder.thing, trails: [...recorder.thing.trails, () => recorder] };
    const names = lead.isCopy ? undefined : keyNames(member.property, member.computed, lead.frame);
    if (!names) recorder.escape(lead, true);
    for (const name of names ?? []) {
      const { definitions } = candidatesAt(thing, name, lead);
      const isStandard =
        name in (thing.kind === 'function' ? Function.prototype : Object.prototype) && !name.startsWith('__');
      if (definitions.length === 0 && !isStandard) recorder.escape(lead, true);
      followAsReceiver(recorder, lead, union(definitions.map((definition) => definition.value())), call.arguments);
    }
  });
}

/** `stored` goes under a key of `holder`, and comes out wherever that key is read. */
export function storeIn(
  recorder: Recorder,
  lead: Lead,
  holder: () => Value,
  stored: t.Node,
  names: () => string[] | undefined,
): void {
  recorder.later(lead, () => {
    const keys = names();
    if (!keys) recorder.escape(lead, true);
    const holders = holder();
    recorder.checkWasRead(holders);
    for (const thing of asReturned(holders, lead.frame, recorder.origin.frame)) {
      if (thing.trails.length === 0) recorder.escape(lead, false);
      for (const trail of thing.trails.map((open) => open())) {
        recorder.gap ??= trail.gap;
        if (trail.escapes.length > 0) recorder.escape(lead, false);
        if (trail.escapes.some(leavesSharedFrame)) recorder.doubt(lead, gapAt(lead, 'out-of-steps'));
        if (trail.origin.frame.unit !== lead.frame.unit) continue;
        const readers = (keys ?? trail.keysRead()).flatMap((key) =>
          readersSeeing(thing, trail, key, ({ node }) => node === stored),
        );
        for (const reader of readers)
          recorder.follow({
            ...reader,
            isCopy: lead.isCopy,
            certainty: keys ? weaker(lead.certainty, reader.certainty) : 'guess',
          });
      }
    }
  });
}

/** A holder that a shared frame returns can't be followed on, to the callers that may read it. */
function leavesSharedFrame({ site: { node, frame } }: Escape): boolean {
  const parent = frame.call?.sharedBy && frame.unit.script.syntax.parentOf(node);
  return parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression';
}

/** A holder that a called function makes and returns has more readers in the caller. */
function asReturned(holders: Value, { call }: Frame, origin: Frame): Value {
  if (holders.length === 0 || !call || call.sharedBy || call === origin.call) return holders;
  const births = (value: Value): Set<unknown> => new Set(value.map(({ trails }) => trails[0]));
  const made = births(holders);
  const returned = valueAt(call.site.node, call.site.frame).filter(({ trails }) => made.has(trails[0]));
  const gone = births(returned);
  return [...holders.filter(({ trails }) => !gone.has(trails[0])), ...asReturned(returned, call.site.frame, origin)];
}

export function destructure(recorder: Recorder, lead: Lead, pattern: t.ObjectPattern): void {
  for (const property of pattern.properties) {
    if (property.type === 'RestElement') recorder.follow({ ...into(lead, property.argument), isCopy: true });
    else readKey(recorder, into(lead, property.value), property.key, property.computed);
  }
}
