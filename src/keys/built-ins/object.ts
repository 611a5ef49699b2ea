// The functions of `Object` and `Reflect` that make or change keys.
import type * as t from '@babel/types';
import { isFunction, literalKey, unwrap, type Call } from '../../syntax/nodes';
import { visitorsOf } from '../writes/collection-methods';
import { track } from '../writes/track';
import { copiedFrom, LayoutBuilder, shapeToCopy } from '../values/literals';
import type { Definition, Follower, KeyKind, Lead, Native, Pass, Site, Thing, Value } from '../model/domain';
import { resultOf, returnsOf } from '../values/returns';
import { itemsOf, memberOf, shapeOf } from '../shape';
import { definitionAt, gapAt, into, NO_KEYS, soleConstant, thingAt, union, unknownAt, valueAt } from '../model/values';

type CallSite = Site<Call | t.NewExpression>;

export function argumentAt({ node, frame }: CallSite, index: number): Value {
  const argument = node.arguments[index];
  return argument ? valueAt(argument, frame) : unknownAt({ node, frame }, 'call');
}

const shareValues = (follower: Follower, lead: Lead): void => {
  follower.escape({ ...lead, isCopy: true }, false);
};

/** A function that changes its first argument and returns it. Its other arguments may end up inside that. */
function changer(change: (follower: Follower, lead: Lead, call: Call | t.NewExpression) => void): Native {
  return {
    result: (site) => argumentAt(site, 0),
    receive(follower, lead, call, index) {
      if (index > 0) {
        shareValues(follower, lead);
        return;
      }
      follower.follow(lead);
      change(follower, lead, call);
    },
  };
}

/** Writes the enumerable keys of `source`, as `Object.assign` does. */
export function copyKeys(follower: Follower, lead: Lead, source: Value, except?: string): void {
  const shape = shapeToCopy(source, lead);
  if (shape.gap) follower.doubt(lead, shape.gap);
  if (shape.opening) follower.escape(lead, false);
  const writer: Lead = source.length > 1 && lead.certainty === 'sure' ? { ...lead, certainty: 'branch' } : lead;
  for (const [name, definition] of copiedFrom(shape)) if (name !== except) follower.write(writer, name, definition);
}

const assigner = changer((follower, lead, call) => {
  for (const source of call.arguments.slice(1)) copyKeys(follower, lead, valueAt(source, lead.frame));
});

const assign: Native = {
  ...assigner,
  receive(follower, lead, call, index) {
    assigner.receive?.(follower, lead, call, index);
    if (index > 0) follower.follow({ ...lead, isCopy: true, certainty: 'guess' });
  },
};

/** Missing when the descriptor doesn't show whether the key is enumerable. */
function described(descriptor: Value, site: Site, copying?: { pass: Pass; literal: t.Node }): Definition | undefined {
  const { keys, gap } = shapeOf(descriptor, site);
  const field = (name: string): t.Node | undefined => {
    const properties = copying?.literal.type === 'ObjectExpression' ? copying.literal.properties : [];
    const property = properties.find(
      (item) => item.type !== 'SpreadElement' && literalKey(item.key, item.computed) === name,
    );
    return property?.type === 'ObjectProperty' ? unwrap(property.value) : property;
  };
  const read = (name: string): Value => {
    const node = field(name);
    return copying && node ? copying.pass.valueOf(node) : memberOf(descriptor, name, site);
  };
  const returned = ({ fn }: Thing): Value => {
    const body = fn && (fn.node.body.type === 'BlockStatement' ? returnsOf(fn)[0]?.argument : fn.node.body);
    if (copying && body && isFunction(field('get'))) return copying.pass.valueOf(body);
    return fn ? resultOf(fn, fn, []) : unknownAt(site, 'property');
  };

  const flag = keys.has('enumerable') ? soleConstant(read('enumerable')) : false;
  const kind: KeyKind | undefined =
    flag !== undefined ? (flag ? 'field' : 'hidden') : copiesFlag(field('enumerable')) ? copying?.pass.kind : undefined;
  return gap || !kind
    ? undefined
    : definitionAt(site, () => (keys.has('get') ? union(read('get').map(returned)) : read('value')), kind);
}

/** `!(desc = getDescriptor(from, key)) || desc.enumerable` */
function copiesFlag(node: t.Node | undefined): boolean {
  const last = node?.type === 'LogicalExpression' ? node.right : node;
  return last?.type === 'MemberExpression' && literalKey(last.property, last.computed) === 'enumerable';
}

function defineOne(
  follower: Follower,
  lead: Lead,
  { arguments: [target, key, descriptor] }: Call | t.NewExpression,
): void {
  if (!target || !key || !descriptor) {
    follower.doubt(lead, gapAt(lead, 'computed-write'));
    return;
  }
  const define = (pass: Pass): Definition | undefined =>
    described(valueAt(descriptor, pass.site.frame), pass.site, { pass, literal: unwrap(descriptor) });
  lead.frame.unit.writeComputed(follower, lead, { target, key, define });
}

const defineProperties = changer((follower, lead, call) => {
  const { keys, gap } = shapeOf(argumentAt({ node: call, frame: lead.frame }, 1), lead);
  if (gap) follower.doubt(lead, gap);
  for (const [name, key] of keys) {
    const definition = described(key.value(), lead);
    if (definition) follower.write(lead, name, definition);
    else follower.doubt(lead, gapAt(lead, 'computed-write'));
  }
});

const freeze: Native = {
  ...changer((follower, lead) => {
    follower.seal(lead);
  }),
  // Code that got an object before it was frozen may have added to it.
  result: (site) => {
    const [argument] = site.node.arguments;
    return argumentAt(site, 0).map((thing) =>
      argument && unwrap(argument).type === 'ObjectExpression' ? { ...thing, closed: true } : thing,
    );
  },
};

const setPrototypeOf = changer((follower, lead, call) => {
  const isBare = call.arguments[1]?.type === 'NullLiteral';
  if (!isBare) follower.doubt(lead, gapAt(lead, 'prototype'));
});

function create(site: CallSite): Value {
  const isBare = site.node.arguments.length === 1 && soleConstant(argumentAt(site, 0)) === null;
  return track(
    [thingAt(site, 'object', () => ({ keys: NO_KEYS, gap: isBare ? undefined : gapAt(site, 'prototype') }))],
    site,
  );
}

function lister(withHidden: boolean): Native {
  return {
    result(site) {
      const listing = { of: argumentAt(site, 0), at: site, withHidden };
      return track([thingAt(site, 'array', () => ({ keys: NO_KEYS, gap: gapAt(site, 'call') }), { listing })], site);
    },
  };
}

/** `valueIn` finds the part of a visitor's pattern that takes the value. */
function valueLister(valueIn: (item: t.Node) => t.Node | null | undefined): Native {
  return {
    receive(follower, lead) {
      shareValues(follower, lead);
      follower.readAny(() =>
        visitorsOf(lead).flatMap((visitor) => {
          const target = valueIn(visitor.node);
          return target ? into(visitor, target, 'guess') : [];
        }),
      );
    },
  };
}

/** `new Map(pairs)` and `Object.fromEntries(pairs)`. */
export function fromPairs(kind: 'map' | 'object'): Native {
  const layoutOf = (site: CallSite): LayoutBuilder => {
    const layout = new LayoutBuilder();
    const source = site.node.arguments.length === 0 ? undefined : argumentAt(site, 0);
    if (source?.every((thing) => thing.kind === 'map')) {
      const { keys, gap, opening } = shapeOf(source, site);
      for (const [name, definition] of copiedFrom({ keys })) layout.define(name, definition);
      return Object.assign(layout, { gap, opening });
    }
    const pairs = source ? itemsOf(source) : [];
    for (const pair of pairs ?? [[]]) {
      const [key = [], value] = itemsOf(pair) ?? [];
      const name = soleConstant(key);
      if (typeof name === 'string' && value)
        layout.define(name, { ...definitionAt(site, () => value), node: pair[0]?.layout().keys.get('1')?.[0]?.node });
      else layout.doubt(gapAt(site, 'entries'));
    }
    return layout;
  };
  return { result: (site) => track([thingAt(site, kind, () => layoutOf(site))], site), receive: shareValues };
}

const onFirst = (receive: NonNullable<Native['receive']>): Native => ({
  receive(follower, lead, call, index) {
    if (index === 0) receive(follower, lead, call, index);
    else follower.escape(lead, true);
  },
});

const doubter = (reason: 'deletion' | 'computed-write' | 'prototype'): Native =>
  onFirst((follower, lead) => {
    follower.doubt(lead, gapAt(lead, reason));
  });

export const OBJECT_NATIVES: Record<string, Native> = {
  'Object.assign': assign,
  'Object.create': { result: create },
  'Object.defineProperty': changer(defineOne),
  'Object.defineProperties': defineProperties,
  'Object.entries': valueLister((item) => (item.type === 'ArrayPattern' ? item.elements[1] : undefined)),
  'Object.freeze': freeze,
  'Object.fromEntries': fromPairs('object'),
  'Object.getOwnPropertyNames': lister(true),
  'Object.hasOwn': { testsKey: true },
  'Object.keys': lister(false),
  'Object.preventExtensions': freeze,
  'Object.prototype.hasOwnProperty': { testsKey: true },
  'Object.seal': freeze,
  'Object.setPrototypeOf': setPrototypeOf,
  'Object.values': valueLister((item) => item),
  'Reflect.defineProperty': onFirst(defineOne),
  'Reflect.deleteProperty': doubter('deletion'),
  'Reflect.get': { receive: shareValues },
  'Reflect.set': doubter('computed-write'),
  'Reflect.setPrototypeOf': doubter('prototype'),
};
