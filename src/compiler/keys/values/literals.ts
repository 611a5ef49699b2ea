// The objects that literals create:
//   { a: 1, ...{ b: 2 } }   -> `a` and `b`          { a: 1, ...props }   -> `a`, and a gap
import type * as t from '@babel/types';
import { lazy } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { isConstAssertion, isFunction, literalKey, wrapped } from '../../syntax/nodes';
import { nested } from '../model/budget';
import type { AbstractObject, DeclaredType, Definition, Layout, Site, Value } from '../model/domain';
import { resultOf } from '../model/frames';
import {
  definitionAt,
  gapAt,
  keyNames,
  NO_KEYS,
  NO_TYPE,
  objectAt,
  unknown,
  valueAt,
  withoutEntries,
} from '../model/values';
import { shapeOf, type Key, type Shape } from '../shape';
import { trackFrom } from '../writes/track';

/** Builds the keys of an object from parts, each of which overrides those before it. */
export class LayoutBuilder implements Layout {
  readonly keys = new Map<string, Definition[]>();
  gap: Gap | undefined;
  escapedAt: Gap | undefined;
  /** The keys that no unknown key may have overridden yet. */
  private readonly definedSinceUnknown: string[] = [];

  define(name: string, definition: Definition, isSure = true): void {
    this.definedSinceUnknown.push(name);
    this.keys.set(name, isSure ? [definition] : [...(this.keys.get(name) ?? []), definition]);
  }

  /** Keys that are not known may override any that are. */
  defineUnknown(gap: Gap): void {
    this.gap ??= gap;
    for (const name of new Set(this.definedSinceUnknown.splice(0)))
      this.keys.get(name)?.push({ kind: 'field', location: gap.location, value: () => unknown(gap) });
  }

  /** Copies what a spread would. */
  spread(value: Value, at: Site, except: readonly string[] = []): void {
    const shape = shapeToCopy(value, at);
    if (shape.gap) this.defineUnknown(shape.gap);
    this.escapedAt ??= shape.escapedAt;
    for (const [name, definition] of copiedFrom(shape)) {
      if (!except.includes(name)) this.define(name, definition, value.length === 1);
    }
  }
}

/** Pays for a copy of a value's keys. */
export function shapeToCopy(value: Value, at: Site): Shape {
  const { budget } = at.frame.unit;
  return nested(
    () => {
      budget.spend(at);
      const shape = shapeOf(withoutEntries(value), at);
      budget.spendOnKeys(shape.keys.size, 'object');
      return shape;
    },
    (reason) => ({ keys: new Map(), gap: gapAt(at, reason) }),
  );
}

/** New definitions for a shape's own enumerable keys. */
export function copiedFrom({ keys }: Shape): [string, Definition][] {
  return [...keys]
    .filter(([, { kind }]) => kind === 'field')
    .map(([name, key]) => [name, { kind: 'field', location: key.location, value: valueOfCopy(key) }]);
}

/** After `this.options = { ...this.options }`, a key's value may be a copy of itself. */
const valueOfCopy = (key: Key): (() => Value) =>
  lazy(
    () => key.value(),
    () => unknown({ reason: 'circular', location: key.location }),
  );

/** The declared type of a spread: `{ ...(props as { a: 1 }) }` -> a type with `a`. */
export function typeOfCopy(copied: () => Value, except: () => readonly string[] = () => []): () => DeclaredType {
  const declaredKeys = ({ declared }: AbstractObject): [string, Definition][] => {
    const type = declared?.();
    return type && !type.isMap
      ? [...type.keys].filter(([name, { kind }]) => kind === 'field' && !except().includes(name))
      : [];
  };
  const read = (): DeclaredType => ({ keys: new Map(copied().flatMap(declaredKeys)), isMap: false });
  const nothing = (): DeclaredType => NO_TYPE;
  return lazy(() => nested(read, nothing), nothing);
}

export function objectLiteral(site: Site<t.ObjectExpression>): Value {
  const { node, frame } = site;
  const accessors = node.properties.filter(isAccessor);
  // Merely reading or writing an accessor runs code that has the object as its `this`.
  const holders = accessors.flatMap((accessor) => frame.syntax.thisUses.get(accessor) ?? []);
  const spreads = node.properties.filter((property) => property.type === 'SpreadElement');
  const declared =
    spreads.length > 0 ? typeOfCopy(() => spreads.flatMap(({ argument }) => valueAt(argument, frame))) : undefined;
  const object = objectAt(site, 'object', () => layoutOf(site), { closed: isConstAsserted(site), declared });
  return trackFrom([object], site, [node, ...holders]);
}

function layoutOf({ node, frame }: Site<t.ObjectExpression>): Layout {
  const layout = new LayoutBuilder();
  for (const property of node.properties) {
    const site = { node: property, frame };
    if (property.type === 'SpreadElement') {
      layout.spread(valueAt(property.argument, frame), site);
    } else if (setsPrototype(property)) {
      if (property.value.type !== 'NullLiteral') layout.gap ??= gapAt(site, 'prototype');
    } else {
      const names = keyNames(property, frame);
      if (!names) layout.defineUnknown(gapAt(site, 'computed-key'));
      const stored = property.type === 'ObjectProperty' ? property.value : property;
      const value = isAccessor(property) ? () => accessorValue(site) : stored;
      // A setter doesn't replace the getter beside it.
      const isSure = names?.length === 1 && !isAccessor(property);
      for (const name of names ?? []) layout.define(name, definitionAt(site, value), isSure);
    }
  }
  return layout;
}

const isAccessor = (property: t.Node): boolean => property.type === 'ObjectMethod' && property.kind !== 'method';

/** What reading a getter gives. A setter gives nothing. */
export function accessorValue({ node, frame }: Site): Value {
  return isFunction(node) && 'kind' in node && node.kind === 'get'
    ? resultOf({ node, frame }, { node, frame }, [])
    : [];
}

function setsPrototype(property: t.ObjectMember): property is t.ObjectProperty & { shorthand: false } {
  return (
    property.type === 'ObjectProperty' &&
    !property.computed &&
    !property.shorthand &&
    literalKey(property.key, false) === '__proto__'
  );
}

/** `as const` reaches the literals nested in the one that it is written on. */
function isConstAsserted({ node, frame }: Site): boolean {
  const nests = (outer: t.Node): boolean =>
    wrapped(outer) !== undefined || /^(Object(Expression|Property)|ArrayExpression)$/.test(outer.type);
  const stop = frame.syntax.enclosing(node, (outer) => isConstAssertion(outer) || !nests(outer));
  return stop !== undefined && isConstAssertion(stop);
}

/** An array's items can be followed, but nobody wants its indexes as names, so its keys always have a gap. */
export function arrayLiteral(site: Site<t.ArrayExpression>): AbstractObject {
  const { elements } = site.node;
  const isPlain = elements.every((element) => element !== null && element.type !== 'SpreadElement');
  const definitions = isPlain ? elements.map((element) => definitionAt(site, element)) : undefined;
  const layout = (): Layout => ({
    keys: new Map(definitions?.map((definition, index) => [String(index), [definition]])),
    gap: gapAt(site, 'expression'),
  });
  return objectAt(site, 'array', layout, { items: () => definitions?.map((definition) => definition.value()) });
}

export function functionLiteral(site: Site<t.Function>): AbstractObject {
  // A function also has `name`, `length` and what it inherits, so a name that isn't listed is no error.
  const escapedAt = gapAt(site, 'expression');
  const prototype = [objectAt(site, 'object', () => ({ keys: NO_KEYS }))];
  const ownKeys = new Map([['prototype', [definitionAt(site, () => prototype, 'hidden')]]]);
  const keys = site.node.type.startsWith('Function') ? ownKeys : NO_KEYS;
  return objectAt(site, 'function', () => ({ keys, escapedAt }), { fn: site });
}
