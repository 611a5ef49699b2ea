// What happens to a followed thing when one of its keys is touched, or when it is stored under another's key.
import type * as t from '@babel/types';
import { isCall, literalKey, type Member } from '../syntax/nodes';
import { followAsReceiver } from './flow-calls';
import { candidatesAt, readersSeeing } from './history';
import { keyNames } from './key-names';
import type { Recorder } from './recorder';
import { definitionAt, gapAt, into, onward, union, unknownAt, valueAt, weaker, type Lead } from './value';
import { fillerOf, isLogicalAssignment } from './variables';

export function touchMember(recorder: Recorder, lead: Lead, member: Member): void {
  const { syntax } = lead.frame.unit.script;
  const outer = syntax.withWrappers(member);
  const parent = syntax.parentOf(outer);
  if (!parent || member.property.type === 'PrivateName') return;

  if (parent.type === 'UnaryExpression' && parent.operator === 'delete') {
    recorder.doubt(onward(lead, parent), gapAt(lead, 'deletion'));
  } else if (isCall(parent) && parent.callee === outer && outer.type !== 'SequenceExpression') {
    callMethod(recorder, onward(lead, parent), member, parent);
  } else if (isAssigned(lead, outer, parent)) {
    writeMember(recorder, onward(lead, fillerOf(syntax, outer) ?? parent), member, parent);
    if (isLogicalAssignment(parent))
      readKey(recorder, onward(lead, parent, 'branch'), member.property, member.computed);
  } else {
    readKey(recorder, onward(lead, member), member.property, member.computed);
  }
}

export function readKey(recorder: Recorder, reader: Lead, key: t.Node, computed: boolean): void {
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
  const write = (names: string[] | undefined): void => {
    if (!names) recorder.doubt(lead, gapAt(lead, 'computed-write'));
    const writer = onward(lead, lead.node, isLogical || names?.length !== 1 ? 'branch' : 'sure');
    for (const name of names ?? []) {
      if (name === '__proto__') recorder.doubt(lead, gapAt(lead, 'prototype'));
      else recorder.write(writer, name, definitionAt(lead, stored ?? (() => unknownAt(lead, 'expression'))));
    }
  };
  const literal = literalKey(member.property, member.computed);
  if (literal !== undefined) write([literal]);
  else {
    recorder.later(lead, () => {
      write(keyNames(member.property, true, lead.frame));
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
  holder: t.Node,
  stored: t.Node,
  names: () => string[] | undefined,
): void {
  recorder.later(lead, () => {
    const keys = names();
    if (!keys) recorder.escape(lead, true);
    for (const thing of valueAt(holder, lead.frame)) {
      if (thing.kind === 'unknown' || thing.trails.length === 0) recorder.escape(lead, false);
      for (const trail of thing.trails.map((open) => open())) {
        if (trail.escapes.length > 0) recorder.escape(lead, false);
        if (trail.origin.frame.unit !== lead.frame.unit) continue;
        for (const reader of keys?.flatMap((key) => readersSeeing(thing, trail, key, ({ node }) => node === stored)) ??
          []) {
          recorder.follow({ ...reader, isCopy: lead.isCopy, certainty: weaker(lead.certainty, reader.certainty) });
        }
      }
    }
  });
}

export function destructure(recorder: Recorder, lead: Lead, pattern: t.ObjectPattern): void {
  for (const property of pattern.properties) {
    if (property.type === 'RestElement') recorder.follow({ ...into(lead, property.argument), isCopy: true });
    else readKey(recorder, into(lead, property.value), property.key, property.computed);
  }
}
