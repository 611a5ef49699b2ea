// The value of `this`:
//   box.open()                            -> `box`, in the frame of that call
//   class Box { open() { this; } }        -> any instance of Box, where the call isn't known
//   this.a = 1, at the top of CommonJS    -> `exports`
import type * as t from '@babel/types';
import { memo } from '../../collections';
import { isCall, isConstructor, isMember, isStatic, unwrap } from '../../syntax/nodes';
import { wrapperValue } from '../commonjs/exports';
import type { Activation, Frame, Site, Value } from '../model/domain';
import { frameAround, invocationAt, UNKNOWN_ARGUMENTS } from '../model/frames';
import { gapAt, unknownAt, valueAt, withImprecision } from '../model/values';
import { annotated } from '../types/annotations';
import { thisParameterOf } from '../types/type-model';
import { instanceOf, methodsOf } from './classes';
import { withStores } from './this-fields';

export function valueOfThis(site: Site): Value {
  const { syntax, format } = site.frame.script;
  const owner = syntax.thisOwnerOf(site.node);
  const frame = frameAround(site.frame, owner);
  if (owner === syntax.program)
    return format === 'commonjs' ? wrapperValue(frame, 'exports') : unknownAt(site, 'expression');
  const receiver = frame.call?.callee === owner ? receiverOf(frame.call, site) : undefined;
  if (receiver) return receiver;

  const parent = syntax.parentOf(syntax.withWrappers(owner));
  const holder = parent?.type === 'ObjectProperty' || parent?.type === 'ClassBody' ? syntax.parentOf(parent) : parent;
  if (holder?.type === 'ClassDeclaration' || holder?.type === 'ClassExpression')
    return thisInClass(holder, owner, frame, syntax.functionOf(site.node) !== owner);
  // A method can be borrowed by another object.
  if (holder?.type === 'ObjectExpression') {
    const around = frameAround(frame, holder);
    const methods = (): Site[] =>
      holder.properties.map((member) => ({
        node: member.type === 'ObjectProperty' ? unwrap(member.value) : member,
        frame: around,
      }));
    return withStores(
      withImprecision(valueAt(holder, around), () => ({ escapedAt: gapAt(site, 'shared') })),
      methods,
    );
  }
  const parameter = thisParameterOf(owner);
  const value = unknownAt(site, 'expression');
  return parameter ? annotated(value, { node: parameter, frame }) : value;
}

/** The calls that share a method's frame may each have another receiver. */
function receiverOf({ callee, site, sharedBy }: Activation, use: Site): Value | undefined {
  if (!sharedBy) return receiverAt(site);
  return isConstructor(callee) ? undefined : unknownAt(use, 'out-of-steps');
}

function receiverAt({ node, frame }: Site): Value | undefined {
  if (!isCall(node) || node.callee.type === 'Super') return undefined;
  const callee = unwrap(node.callee);
  const receiver = invocationAt({ node, frame }).receiver ?? (isMember(callee) ? callee.object : undefined);
  return receiver && receiver.type !== 'Super' ? valueAt(receiver, frame) : undefined;
}

function thisInClass(node: t.Class, member: t.Node, running: Frame, isInCallback: boolean): Value {
  const frame = frameAround(running, node);
  if (isStatic(member)) return withStores(valueAt(node.id ?? node, frame), () => methodsOf({ node, frame }, true));
  if (!isConstructor(member)) return valueAt(node.body, frame);
  const made = memo(running.values, member.body, () =>
    valueAt(node, frame).flatMap((ctor) =>
      instanceOf(ctor, { node: member, frame: running }, UNKNOWN_ARGUMENTS, running),
    ),
  );
  return isInCallback ? withStores(made, () => methodsOf({ node, frame }, false)) : made;
}
