// Classes and constructor functions, and their instances:
//   class A { a = 1; constructor() { this.b = 2; } m() {} }   new A()   -> the fields `a` and `b`, and the method `m`
import type * as t from '@babel/types';
import type { Gap } from '../../diagnostics/gaps';
import { identifiersIn, isConstructor, isFunction, isStatic } from '../../syntax/nodes';
import type { AbstractObject, Frame, KeyKind, Layout, Site, Value } from '../model/domain';
import { enter, returnsOf, UNKNOWN_ARGUMENTS } from '../model/frames';
import { constantAt, definitionAt, gapAt, keyNames, NO_KEYS, objectAt, unknownAt, valueAt } from '../model/values';
import { memberOf, shapeOf } from '../shape';
import { annotated, withBaseType } from '../types/annotations';
import { childUnder } from '../types/type-model';
import { trackFrom } from '../writes/track';
import { accessorValue, LayoutBuilder } from './literals';
import { withStores } from './this-fields';

type ClassMember = t.ClassBody['body'][number];

const MAX_BASES = 100;

export function classValue(site: Site<t.Class>): Value {
  const { node, frame } = site;
  const members = node.body.body;
  const constructor = members.find(isConstructor);
  const fn = constructor && { node: constructor, frame };
  const object: AbstractObject = objectAt(site, 'function', () => staticsOf(object, site), { class: site, fn });
  const selves = members
    .filter((member) => isStatic(member) && !isFunction(member))
    .flatMap((member) => frame.syntax.thisUses.get(member) ?? []);
  return trackFrom([object], site, selves);
}

function staticsOf(ctor: AbstractObject, site: Site<t.Class>): Layout {
  const statics = new LayoutBuilder();
  const { ctors, gap } = inheritanceOf(ctor);
  for (const base of ctors.slice(0, -1)) {
    for (const [name, key] of shapeOf([base]).keys) statics.define(name, { ...key, kind: 'hidden' });
  }
  const escapedAt = gapAt(site, 'expression');
  // A base class's statics are only inherited, so an unknown base leaves the list of own keys complete.
  statics.escapedAt = gap ?? escapedAt;
  for (const member of site.node.body.body.filter(isStatic))
    defineMember(statics, { node: member, frame: site.frame }, 'hidden');
  const prototype = [objectAt(site, 'object', () => ({ keys: NO_KEYS, escapedAt }))];
  statics.define(
    'prototype',
    definitionAt(site, () => prototype, 'hidden'),
  );
  return statics;
}

/** The value of `new ctor(...args)`. For the `this` inside a constructor, `running` is that constructor's frame. */
export function instanceOf(ctor: AbstractObject, site: Site, args: t.Node[], running?: Frame): Value {
  if (!ctor.class && !ctor.fn) return unknownAt(site, 'call');
  const { ctors, gap } = inheritanceOf(ctor);
  const layout = new LayoutBuilder();
  layout.escapedAt = gapAt(site, 'shared');
  layout.gap = gap;

  const runs: Site<t.Function>[] = [];
  let passed = args;
  let caller = site;
  for (const constructor of ctors.toReversed().flatMap((each) => each.fn ?? [])) {
    const frame = running && runs.length === 0 ? running : enter(constructor, caller, passed);
    if (!frame) return unknownAt(site, 'call');
    if (returnsOf(constructor).some(({ argument }) => argument && argument.type !== 'ThisExpression'))
      layout.gap ??= gapAt(constructor, 'constructor-result');
    runs.unshift({ node: constructor.node, frame });
    const [superCall, ...others] = superCallsIn(constructor);
    const isOnly = superCall !== undefined && others.length === 0;
    passed = isOnly ? superCall.arguments : UNKNOWN_ARGUMENTS;
    caller = isOnly ? { node: superCall, frame } : site;
  }

  const instance = objectAt(site, 'instance', () => {
    for (const each of ctors) definePrototype(layout, each);
    for (const each of ctors) if (each.class) defineFields(layout, each.class, runs);
    return layout;
  });
  let value = ctor.class ? withBaseType([instance], ctor.class) : [instance];
  for (const { node, frame } of runs) {
    const selves = frame.syntax.thisUses.get(node) ?? [];
    value = trackFrom(value, { node: node.body, frame }, selves);
  }
  return value;
}

/** Any instance of a class, as its methods and its type see it. This is the value of the class's body. */
export function anyInstanceOf({ node, frame }: Site<t.ClassBody>): Value {
  const owner = frame.syntax.parentOf(node) as t.Class;
  const ctors = valueAt(owner.type === 'ClassDeclaration' ? (owner.id ?? owner) : owner, frame);
  return ctors.flatMap((ctor) =>
    withStores(instanceOf(ctor, { node, frame }, UNKNOWN_ARGUMENTS), () =>
      inheritanceOf(ctor).ctors.flatMap((each) => (each.class ? methodsOf(each.class, false) : [])),
    ),
  );
}

/** The members that may run at any time, with an instance or with the class as their `this`. */
export function methodsOf({ node, frame }: Site<t.Class>, areStatic: boolean): Site[] {
  return node.body.body
    .filter((member) => isStatic(member) === areStatic && !isConstructor(member))
    .map((member) => ({ node: member, frame }));
}

/** A class and its base classes, base first. There is a gap if one of them isn't known. */
function inheritanceOf(ctor: AbstractObject): { ctors: AbstractObject[]; gap: Gap | undefined } {
  const ctors = [ctor];
  for (let site = ctor.class; site?.node.superClass; site = ctors[0]?.class) {
    const extended = { node: site.node.superClass, frame: site.frame };
    const [base, ...others] = valueAt(extended.node, extended.frame);
    const isKnown = base && (base.class ?? base.fn) && ctors.length < MAX_BASES;
    if (isKnown) ctors.unshift(base);
    // There are several where a package chooses between builds, each with its own copy of the base class.
    if (!isKnown || others.length > 0) return { ctors, gap: gapAt(extended, 'base-class') };
  }
  return { ctors, gap: undefined };
}

function superCallsIn({ node, frame }: Site): t.CallExpression[] {
  const { syntax } = frame;
  return (syntax.thisUses.get(node) ?? []).flatMap((use) => {
    const parent = syntax.parentOf(use);
    return use.type === 'Super' && parent?.type === 'CallExpression' ? parent : [];
  });
}

function definePrototype(layout: LayoutBuilder, ctor: AbstractObject): void {
  const { class: site } = ctor;
  if (site) {
    const inherited = site.node.body.body.filter(
      (member) => !isStatic(member) && !isConstructor(member) && member.type !== 'ClassProperty',
    );
    for (const node of inherited) defineMember(layout, { node, frame: site.frame }, 'method');
  }
  const { keys, gap } = shapeOf(memberOf([ctor], 'prototype'));
  layout.gap ??= gap;
  for (const [name, key] of keys) {
    const isMethod = key.value().every(({ kind }) => kind === 'function');
    if (name !== 'constructor') layout.define(name, { ...key, kind: isMethod ? 'method' : 'hidden' });
  }
}

function defineFields(layout: LayoutBuilder, { node, frame }: Site<t.Class>, runs: Site[]): void {
  const constructor = node.body.body.find(isConstructor);
  const run = runs.find((candidate) => candidate.node === constructor);
  for (const parameter of constructor?.params ?? []) {
    if (parameter.type !== 'TSParameterProperty' || !run) continue;
    for (const id of identifiersIn(parameter.parameter))
      layout.define(id.name, definitionAt({ node: id, frame: run.frame }, id));
  }
  for (const member of node.body.body) {
    if (member.type === 'ClassProperty' && !member.static) defineMember(layout, { node: member, frame }, 'method');
  }
}

function defineMember(layout: LayoutBuilder, site: Site<ClassMember>, methodKind: KeyKind): void {
  const { node, frame } = site;
  if (!('key' in node) || ('kind' in node && node.kind === 'constructor')) return;
  const names = keyNames(node, frame);
  if (!names) layout.defineUnknown(gapAt(site, 'computed-key'));

  const isAccessor = 'kind' in node && (node.kind === 'get' || node.kind === 'set');
  const initial = childUnder(node, 'value');
  const isErased = ('declare' in node && node.declare) || ('abstract' in node && node.abstract);
  const value = (): Value => {
    if (isAccessor) return accessorValue(site);
    if (isFunction(node)) return valueAt(node, frame);
    if (initial) return annotated(valueAt(initial, frame), site);
    return annotated(isErased ? unknownAt(site, 'property') : constantAt(site, undefined), site);
  };
  let kind = methodKind;
  if (node.type === 'ClassProperty') kind = isErased ? 'hidden' : 'field';
  else if (methodKind !== 'hidden' && (isAccessor || node.type === 'ClassAccessorProperty')) kind = 'accessor';
  for (const name of names ?? []) {
    // A declared field only gives a type to what a base class or the constructor stores.
    if (!isErased || !layout.keys.has(name))
      layout.define(name, definitionAt(site, value, kind), !isAccessor || node.kind === 'get');
  }
}
