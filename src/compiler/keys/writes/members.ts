// What happens to a walked object when one of its keys is accessed.
import type * as t from '@babel/types';
import { isCall, type Call, type Member } from '../../syntax/nodes';
import type { Definition, Iteration, Use, Value } from '../model/domain';
import { certaintyAmong, into, onward, weaker } from '../model/uses';
import { definitionAt, gapAt, keyNames, staticKey, union, unknownAt } from '../model/values';
import { assignerOf, isLogicalAssignment } from '../values/assignments';
import { followAsReceiver } from './calls';
import { callCollectionMethod } from './collection-methods';
import { reachingDefinitions } from './reaching';
import type { EffectRecorder } from './recorder';

/**
 * What a member expression does to the object:
 *   o.a = 1   -> a write        delete o.a   -> an unknown write
 *   o.a       -> a read         o.a()        -> a call with `o` as `this`
 */
export function accessMember(recorder: EffectRecorder, use: Use, member: Member): void {
  const { syntax } = use.frame;
  const outer = syntax.withWrappers(member);
  const parent = syntax.parentOf(outer);
  if (!parent || member.property.type === 'PrivateName') return;

  const isCalled = isCall(parent) && parent.callee === outer && outer.type !== 'SequenceExpression';
  if (isCalled && !use.isCopy && callCollectionMethod(recorder, onward(use, parent), member, parent)) return;
  if (recorder.object.kind === 'map') {
    if (isCalled) recorder.escape(use, 'lost');
  } else if (parent.type === 'UnaryExpression' && parent.operator === 'delete') {
    recorder.writeUnknown(onward(use, parent), gapAt(use, 'deletion'));
  } else if (isCalled) {
    callMethod(recorder, onward(use, parent), member, parent);
  } else if (isAssigned(use, outer, parent)) {
    writeMember(recorder, onward(use, assignerOf(syntax, outer) ?? parent), member, parent);
    if (isLogicalAssignment(parent)) readKey(recorder, onward(use, parent, 'branch'), member);
  } else {
    readKey(recorder, onward(use, member), member);
  }
}

function readKey(recorder: EffectRecorder, reader: Use, keyed: Member | t.ObjectProperty): void {
  const literal = staticKey(keyed);
  if (literal !== undefined) {
    recorder.read(literal, reader);
    return;
  }
  recorder.readAny((wanted) => {
    const names = keyNames(keyed, reader.frame);
    if (!names) return [{ ...reader, certainty: 'guess' }];
    if (!names.includes(wanted)) return [];
    return [{ ...reader, certainty: weaker(reader.certainty, certaintyAmong(names.length)) }];
  });
}

function isAssigned({ frame }: Use, node: t.Node, parent: t.Node): boolean {
  if ('left' in parent && parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression')
    return parent.left === node;
  if (parent.type === 'ObjectProperty')
    return parent.value === node && frame.syntax.parentOf(parent)?.type === 'ObjectPattern';
  return parent.type === 'UpdateExpression' || parent.type === 'ArrayPattern' || parent.type === 'RestElement';
}

function writeMember(recorder: EffectRecorder, use: Use, member: Member, parent: t.Node): void {
  const isLogical = isLogicalAssignment(parent);
  const stored =
    parent.type === 'AssignmentExpression' && (parent.operator === '=' || isLogical) ? parent.right : undefined;
  const writer = onward(use, use.node, isLogical ? 'branch' : 'sure');
  const literal = staticKey(member);
  const unread = (): Value => unknownAt(use, 'expression');

  if (literal === '__proto__') recorder.writeUnknown(use, gapAt(use, 'prototype'));
  else if (literal !== undefined) recorder.write(writer, literal, definitionAt(use, stored ?? unread));
  else {
    const define = (iteration: Iteration): Definition => ({
      ...definitionAt(use, stored ? () => iteration.valueOf(stored) : unread),
      node: stored,
    });
    recorder.later(use, () => {
      use.frame.unit.interpreter.writeComputed(recorder, writer, {
        target: member.object,
        key: member.property,
        define,
      });
    });
  }
}

function callMethod(recorder: EffectRecorder, use: Use, member: Member, call: Call): void {
  recorder.later(use, () => {
    const object = { ...recorder.object, walks: [...recorder.object.walks, () => recorder] };
    const names = use.isCopy ? undefined : keyNames(member, use.frame);
    if (!names) recorder.escape(use, 'lost');
    for (const name of names ?? []) {
      const { definitions } = reachingDefinitions(object, name, use);
      const isStandard =
        name in (object.kind === 'function' ? Function.prototype : Object.prototype) && !name.startsWith('__');
      if (definitions.length === 0 && !isStandard) recorder.escape(use, 'lost');
      followAsReceiver(recorder, use, union(definitions.map((definition) => definition.value())), call.arguments);
    }
  });
}

export function destructure(recorder: EffectRecorder, use: Use, pattern: t.ObjectPattern): void {
  for (const property of pattern.properties) {
    if (property.type === 'RestElement') recorder.follow({ ...into(use, property.argument), isCopy: true });
    else readKey(recorder, into(use, property.value), property);
  }
}
