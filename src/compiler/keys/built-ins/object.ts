// The functions that make or change keys: those of `Object` and `Reflect`, and `new Map`.
import type * as t from '@babel/types';
import { isFunction, unwrap } from '../../syntax/nodes';
import type {
  AbstractObject,
  BuiltIn,
  CallOrNew,
  Definition,
  Iteration,
  KeyKind,
  Layout,
  Site,
  Use,
  UseVisitor,
  Value,
} from '../model/domain';
import { resultOf, returnsOf } from '../model/frames';
import { into } from '../model/uses';
import {
  definitionAt,
  gapAt,
  NO_KEYS,
  objectAt,
  soleConstant,
  staticKey,
  union,
  unknownAt,
  valueAt,
} from '../model/values';
import { itemsOf, memberOf, shapeOf } from '../shape';
import { copiedFrom, LayoutBuilder, shapeToCopy } from '../values/literals';
import { itemPatternsOf } from '../writes/collection-methods';
import { writeComputed } from '../writes/computed-keys';
import { track } from '../writes/track';

export function argumentAt({ node, frame }: Site<CallOrNew>, index: number): Value {
  const argument = node.arguments[index];
  return argument ? valueAt(argument, frame) : unknownAt({ node, frame }, 'call');
}

/** For a function that hands on an object's values, but neither keeps nor changes the object. */
const shareValues = (visitor: UseVisitor, use: Use): void => {
  visitor.escape({ ...use, isCopy: true }, 'shared');
};

/** A function that changes its first argument and returns it. Its other arguments may end up inside that. */
function mutator(change: (visitor: UseVisitor, use: Use, call: CallOrNew) => void): BuiltIn {
  return {
    result: (site) => argumentAt(site, 0),
    onArgument(visitor, use, call, index) {
      if (index > 0) {
        shareValues(visitor, use);
        return;
      }
      visitor.follow(use);
      change(visitor, use, call);
    },
  };
}

/** Writes the enumerable keys of `source`, as `Object.assign` does. */
export function copyKeys(visitor: UseVisitor, use: Use, source: Value, except?: string): void {
  const shape = shapeToCopy(source, use);
  if (shape.gap) visitor.writeUnknown(use, shape.gap);
  if (shape.escapedAt) visitor.escape(use, 'shared');
  const writer: Use = source.length > 1 && use.certainty === 'sure' ? { ...use, certainty: 'branch' } : use;
  for (const [name, definition] of copiedFrom(shape)) if (name !== except) visitor.write(writer, name, definition);
}

const assignToFirst = mutator((visitor, use, call) => {
  for (const source of call.arguments.slice(1)) copyKeys(visitor, use, valueAt(source, use.frame));
});

/** `Object.assign(o, { a })` -> a write of `a` to `o`. */
const assign: BuiltIn = {
  ...assignToFirst,
  onArgument(visitor, use, call, index) {
    assignToFirst.onArgument?.(visitor, use, call, index);
    if (index > 0) visitor.follow({ ...use, isCopy: true, certainty: 'guess' });
  },
};

/**
 * The key that a property descriptor defines. Undefined when the descriptor doesn't show whether it is enumerable.
 *   { value: 1, enumerable: true }   -> a field        { get: () => 1 }   -> a hidden key
 * `copying` is set in a loop over keys, whose descriptor may read `source[key]`.
 */
function described(
  descriptor: Value,
  site: Site,
  copying?: { iteration: Iteration; literal: t.Node },
): Definition | undefined {
  const { keys, gap } = shapeOf(descriptor, site);
  const field = (name: string): t.Node | undefined => copying && propertyIn(copying.literal, name);
  const read = (name: string): Value => {
    const node = field(name);
    return copying && node ? copying.iteration.valueOf(node) : memberOf(descriptor, name, site);
  };
  const returned = ({ fn }: AbstractObject): Value => {
    if (!fn) return unknownAt(site, 'property');
    const body = fn.node.body.type === 'BlockStatement' ? returnsOf(fn)[0]?.argument : fn.node.body;
    if (copying && body && isFunction(field('get'))) return copying.iteration.valueOf(body);
    return resultOf(fn, fn, []);
  };

  const flag = keys.has('enumerable') ? soleConstant(read('enumerable')) : false;
  let kind: KeyKind | undefined;
  if (flag !== undefined) kind = flag ? 'field' : 'hidden';
  else if (copiesFlag(field('enumerable'))) kind = copying?.iteration.kind;
  if (gap || !kind) return undefined;
  const value = (): Value => (keys.has('get') ? union(read('get').map(returned)) : read('value'));
  return definitionAt(site, value, kind);
}

/** The expression or the method that an object literal has under a name. */
function propertyIn(literal: t.Node, name: string): t.Node | undefined {
  if (literal.type !== 'ObjectExpression') return undefined;
  const property = literal.properties.find((item) => item.type !== 'SpreadElement' && staticKey(item) === name);
  return property?.type === 'ObjectProperty' ? unwrap(property.value) : property;
}

/** Whether `enumerable` is the source key's own, as in `!(desc = getDescriptor(from, key)) || desc.enumerable`. */
function copiesFlag(node: t.Node | undefined): boolean {
  const last = node?.type === 'LogicalExpression' ? node.right : node;
  return last?.type === 'MemberExpression' && staticKey(last) === 'enumerable';
}

/** `Object.defineProperty(o, key, descriptor)` is a computed write. */
function defineOne(visitor: UseVisitor, use: Use, call: CallOrNew): void {
  const [target, key, descriptor] = call.arguments;
  if (!target || !key || !descriptor) {
    visitor.writeUnknown(use, gapAt(use, 'computed-write'));
    return;
  }
  const define = (iteration: Iteration): Definition | undefined =>
    described(valueAt(descriptor, iteration.site.frame), iteration.site, { iteration, literal: unwrap(descriptor) });
  writeComputed(visitor, use, { target, key, define });
}

const defineProperties = mutator((visitor, use, call) => {
  const { keys, gap } = shapeOf(argumentAt({ node: call, frame: use.frame }, 1), use);
  if (gap) visitor.writeUnknown(use, gap);
  for (const [name, key] of keys) {
    const definition = described(key.value(), use);
    if (definition) visitor.write(use, name, definition);
    else visitor.writeUnknown(use, gapAt(use, 'computed-write'));
  }
});

const freeze: BuiltIn = {
  ...mutator((visitor, use) => {
    visitor.seal(use);
  }),
  // Code that got an object before it was frozen may have added to it.
  result: (site) => {
    const [argument] = site.node.arguments;
    return argumentAt(site, 0).map((object) =>
      argument && unwrap(argument).type === 'ObjectExpression' ? { ...object, closed: true } : object,
    );
  },
};

const setPrototypeOf = mutator((visitor, use, call) => {
  const isBare = call.arguments[1]?.type === 'NullLiteral';
  if (!isBare) visitor.writeUnknown(use, gapAt(use, 'prototype'));
});

/** `Object.create(null)` -> no keys. Any other prototype leaves a gap. */
function create(site: Site<CallOrNew>): Value {
  const isBare = site.node.arguments.length === 1 && soleConstant(argumentAt(site, 0)) === null;
  return track(
    [objectAt(site, 'object', () => ({ keys: NO_KEYS, gap: isBare ? undefined : gapAt(site, 'prototype') }))],
    site,
  );
}

/** `Object.keys(o)` -> an array that remembers `o`, so that a loop over it has known keys. */
function lister(withHidden: boolean): BuiltIn {
  return {
    result(site) {
      const listing = { of: argumentAt(site, 0), at: site, withHidden };
      const layout = { keys: NO_KEYS, gap: gapAt(site, 'call') };
      return track([objectAt(site, 'array', () => layout, { listing })], site);
    },
  };
}

/** `for (const [key, value] of Object.entries(o))` -> `value` reads each key. `valueIn` finds it in the pattern. */
function valueLister(valueIn: (item: t.Node) => t.Node | null | undefined): BuiltIn {
  return {
    onArgument(visitor, use) {
      shareValues(visitor, use);
      visitor.readAny(() =>
        itemPatternsOf(use).flatMap((pattern) => {
          const target = valueIn(pattern.node);
          return target ? into(pattern, target, 'guess') : [];
        }),
      );
    },
  };
}

/** `new Map([['a', 1]])` and `Object.fromEntries([['a', 1]])` -> the key `a`. */
export function fromPairs(kind: 'map' | 'object'): BuiltIn {
  return {
    result: (site) => track([objectAt(site, kind, () => layoutOfPairs(site))], site),
    onArgument: shareValues,
  };
}

function layoutOfPairs(site: Site<CallOrNew>): Layout {
  const layout = new LayoutBuilder();
  if (site.node.arguments.length === 0) return layout;
  const source = argumentAt(site, 0);
  if (source.every((object) => object.kind === 'map')) {
    const shape = shapeOf(source, site);
    for (const [name, definition] of copiedFrom(shape)) layout.define(name, definition);
    return { keys: layout.keys, gap: shape.gap, escapedAt: shape.escapedAt };
  }

  const pairs = itemsOf(source);
  if (!pairs) return { keys: NO_KEYS, gap: gapAt(site, 'entries') };
  for (const pair of pairs) {
    const [key = [], value] = itemsOf(pair) ?? [];
    const name = soleConstant(key);
    if (typeof name === 'string' && value) {
      const node = pair[0]?.layout().keys.get('1')?.[0]?.node;
      layout.define(name, { ...definitionAt(site, () => value), node });
    } else {
      layout.defineUnknown(gapAt(site, 'entries'));
    }
  }
  return layout;
}

/** For a function that acts on its first argument. Any other argument escapes. */
const onFirst = (onArgument: NonNullable<BuiltIn['onArgument']>): BuiltIn => ({
  onArgument(visitor, use, call, index) {
    if (index === 0) onArgument(visitor, use, call, index);
    else visitor.escape(use, 'lost');
  },
});

const unknownWriter = (reason: 'deletion' | 'computed-write' | 'prototype'): BuiltIn =>
  onFirst((visitor, use) => {
    visitor.writeUnknown(use, gapAt(use, reason));
  });

export const OBJECT_BUILT_INS: Record<string, BuiltIn> = {
  'Object.assign': assign,
  'Object.create': { result: create },
  'Object.defineProperty': mutator(defineOne),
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
  'Reflect.deleteProperty': unknownWriter('deletion'),
  'Reflect.get': { onArgument: shareValues },
  'Reflect.set': unknownWriter('computed-write'),
  'Reflect.setPrototypeOf': unknownWriter('prototype'),
};
