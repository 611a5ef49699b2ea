// Classes and constructor functions, and their instances:
//   class A { a = 1; constructor() { this.b = 2; } m() {} }   new A()   -> the fields `a` and `b`, and the method `m`
import type * as t from '@babel/types';
import type { Gap } from '../../diagnostics/gaps';
import { childAt, identifiersIn, isConstructor, isFunction, isStatic } from '../../syntax/nodes';
import type { AbstractObject, Frame, KeyKind, Layout, Site, Value } from '../model/domain';
import { enter, UNKNOWN_ARGUMENTS } from '../model/frames';
import { constantAt, definitionAt, gapAt, objectAt, unknownAt, valueAt } from '../model/values';
import { memberOf, shapeOf } from '../shape';
import { annotated, withBaseType } from '../types/annotations';
import { trackFrom } from '../writes/track';
import { keyNames } from './key-names';
import { accessorValue, LayoutBuilder } from './literals';
import { returnsOf } from './returns';
import { withStores } from './this-fields';

type ClassMember = t.ClassBody['body'][number];

const MAX_BASES = 100;

export function classValue(site: Site<t.Class>): Value {
  const layout = (): Layout => {
    const statics = new LayoutBuilder();
    statics.escapedAt = gapAt(site, 'expression');
    const { ctors, gap } = inheritanceOf(object);
    for (const base of ctors.slice(0, -1)) {
      for (const [name, key] of shapeOf([base], undefined).keys) statics.define(name, { ...key, kind: 'hidden' });
    }
    // A base class's statics are only inherited, so an unknown base leaves the list of own keys complete.
    statics.escapedAt = gap ?? statics.escapedAt;
    for (const member of site.node.body.body.filter(isStatic))
      defineMember(statics, { node: member, frame: site.frame }, 'hidden');
    statics.define(
      'prototype',
      definitionAt(site, () => prototype, 'hidden'),
    );
    return statics;
  };
  const prototype = [objectAt(site, 'object', () => ({ keys: new Map(), escapedAt: gapAt(site, 'expression') }))];
  const constructor = site.node.body.body.find(isConstructor);
  const object: AbstractObject = objectAt(site, 'function', layout, {
    class: site,
    ...(constructor && { fn: { node: constructor, frame: site.frame } }),
  });
  const { thisUses } = site.frame.unit.script.syntax;
  const initialisers = site.node.body.body.filter((member) => isStatic(member) && !isFunction(member));
  return trackFrom(
    [object],
    site,
    initialisers.flatMap((member) => thisUses.get(member) ?? []),
  );
}

/** The value of `new ctor(...args)`. For the `this` inside a constructor, `running` is that constructor's frame. */
export function instanceOf(ctor: AbstractObject, site: Site, args: t.Node[], running?: Frame): Value {
  if (!ctor.class && !ctor.fn) return unknownAt(site, 'call');
  const { ctors, gap } = inheritanceOf(ctor);
  const layout = new LayoutBuilder();
  layout.escapedAt = gapAt(site, 'shared');
  layout.gap = gap;

  const runs: Site[] = [];
  let passed = args;
  let caller = site;
  for (const constructor of ctors.toReversed().flatMap((each) => each.fn ?? [])) {
    const frame = running && runs.length === 0 ? running : enter(constructor, caller, passed);
    if (!frame) return unknownAt(site, 'call');
    if (returnsOf(constructor).some(({ argument }) => argument && argument.type !== 'ThisExpression'))
      layout.gap ??= gapAt(constructor, 'constructor-result');
    runs.unshift({ node: constructor.node, frame });
    const [superCall, ...others] = superCallsIn(constructor);
    [passed, caller] =
      superCall && others.length === 0 ? [superCall.arguments, { node: superCall, frame }] : [UNKNOWN_ARGUMENTS, site];
  }

  const instance = objectAt(site, 'instance', () => {
    for (const each of ctors) definePrototype(layout, each);
    for (const each of ctors) if (each.class) defineFields(layout, each.class, runs);
    return layout;
  });
  return runs.reduce<Value>(
    (value, { node, frame }) => {
      const body = (node as t.Function).body;
      return trackFrom(value, { node: body, frame }, frame.unit.script.syntax.thisUses.get(node) ?? []);
    },
    ctor.class ? withBaseType([instance], ctor.class) : [instance],
  );
}

/** Any instance of a class, as its methods and its type see it. This is the value of the class's body. */
export function anyInstanceOf({ node, frame }: Site<t.ClassBody>): Value {
  const owner = frame.unit.script.syntax.parentOf(node) as t.Class;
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
  const { syntax } = frame.unit.script;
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
  const { keys, gap } = shapeOf(memberOf([ctor], 'prototype', undefined), undefined);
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
  const names = keyNames(node.key, 'computed' in node && node.computed, frame);
  if (!names) layout.defineUnknown(gapAt(site, 'computed-key'));

  const isAccessor = 'kind' in node && (node.kind === 'get' || node.kind === 'set');
  const initial = childAt(node, 'value') as t.Node | null | undefined;
  const isErased = ('declare' in node && node.declare) || ('abstract' in node && node.abstract);
  const value = (): Value => {
    if (isAccessor) return accessorValue(site);
    if (isFunction(node)) return valueAt(node, frame);
    return annotated(
      initial ? valueAt(initial, frame) : isErased ? unknownAt(site, 'property') : constantAt(site, undefined),
      site,
    );
  };
  const inheritedKind =
    methodKind === 'hidden' || !(isAccessor || node.type === 'ClassAccessorProperty') ? methodKind : 'accessor';
  const kind = node.type !== 'ClassProperty' ? inheritedKind : isErased ? 'hidden' : 'field';
  for (const name of names ?? []) {
    // A declared field only gives a type to what a base class or the constructor stores.
    if (!isErased || !layout.keys.has(name))
      layout.define(name, definitionAt(site, value, kind), !isAccessor || node.kind === 'get');
  }
}
