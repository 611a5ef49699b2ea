// The result of key analysis: the keys that a value has at one site, and how well they are known. It takes each
// object's layout, and adds the writes that have run by then:
//   const o = { a: 1 };  o.b = 2;  keysOf(o);  o.c = 3;   -> `a` and `b`
import { flatMap, LazyMap, memo, type Lookup } from '../collections';
import type { Gap } from '../diagnostics/gaps';
import type { Location } from '../diagnostics/problem';
import { nested } from './model/budget';
import type { AbstractObject, DeclaredType, Definition, Imprecision, KeyKind, Site, Value } from './model/domain';
import { useAt } from './model/uses';
import {
  constantOf,
  effectsOf,
  gapAt,
  isNullish,
  locate,
  markEscaped,
  markUnordered,
  NO_TYPE,
  outOfStepsAt,
  soleConstant,
  union,
  unknown,
  withoutEntries,
  withType,
} from './model/values';
import { reachingDefinitions, readersSeeing, timingIn } from './writes/reaching';
import { track } from './writes/track';

export interface Key {
  kind: KeyKind;
  location: Location;
  /** Equal for two keys that are one binding. */
  identity: unknown;
  /** For a default export: the identity of a constant whose value it is. */
  copyOf?: (() => unknown) | undefined;
  /** Only inference shows the key, and the source has others to go by. It yields to any other use of its name. */
  isTentative?: boolean;
  value(): Value;
}

export interface Shape extends Imprecision {
  keys: Lookup<string, Key>;
}

/** Without `at`, the shape that the value has once its file or function has run. */
export function shapeOf(value: Value, at?: Site): Shape {
  const shapes = value.map((object) =>
    nested(
      () => shapeOfObject(object, at),
      (reason) => ({ keys: new Map(), gap: { reason, location: object.location } }),
    ),
  );
  if (shapes.length === 1 && shapes[0]) return shapes[0];

  const keys = new Map<string, Key>();
  for (const [name, key] of shapes.flatMap((shape) => [...shape.keys])) {
    if (!keys.has(name)) keys.set(name, { ...key, value: () => propertyOf(value, name, at) });
  }
  const differ = shapes.some((shape, index) => shape.keys.size < keys.size && value[index]?.kind !== 'constant');
  const unorderedAt = differ ? value.find((object) => object.unorderedAt)?.unorderedAt : undefined;
  return {
    keys,
    gap: shapes.find(({ gap }) => gap)?.gap ?? unorderedAt,
    escapedAt: shapes.find(({ escapedAt }) => escapedAt)?.escapedAt,
  };
}

function shapeOfObject(object: AbstractObject, at: Site | undefined): Shape {
  const layout = object.layout();
  const written = new Map<string, Definition>();
  const definitionOf = (name: string): Definition | undefined => written.get(name) ?? layout.keys.get(name)?.[0];

  const unsure = new Map<string, Gap>();
  for (const effects of effectsOf(object)) {
    for (const [name, writes] of effects.writes) {
      const earlier = definitionOf(name);
      // `this.run = this.run.bind(this)` makes a field of a method.
      if (earlier && !unsure.has(name) && earlier.kind !== 'method') continue;
      const sure = writes.find((write) => timingIn(effects, write, at) === 'before');
      if (sure) {
        written.set(name, sure.definition);
        unsure.delete(name);
      } else if (!earlier) {
        const write = writes.find((other) => timingIn(effects, other, at) === 'unsure');
        if (!write) continue;
        written.set(name, write.definition);
        unsure.set(name, gapAt(write.site, 'unsure-write'));
      }
    }
  }

  const declared = (object.declared?.() ?? NO_TYPE).keys;
  const keys = new LazyMap([layout.keys, written, declared], (name): Key | undefined => {
    const typed = declared.get(name);
    const definition = definitionOf(name) ?? (typed && onlyTyped(typed));
    if (!definition) return undefined;
    const { kind, location } = definition;
    return { kind, location, identity: definition, value: () => propertyOf([object], name, at) };
  });
  const [unsureWrite] = unsure.values();
  return { keys, gap: layout.gap ?? unknownWriteTo(object, at) ?? unsureWrite, escapedAt: firstEscapeOf(object) };
}

/** A key that only a type shows may be missing at run time, so it isn't listed. */
const onlyTyped = (definition: Definition): Definition =>
  definition.kind === 'method' ? definition : { ...definition, kind: 'hidden' };

/** The gap of the first unknown write that may have run by `at`, or of a walk that was cut short. */
function unknownWriteTo(object: AbstractObject, at: Site | undefined): Gap | undefined {
  for (const effects of effectsOf(object)) {
    if (effects.gap) return effects.gap;
    for (const writes of [effects.unknownWrites, effects.pending()]) {
      for (const write of writes) {
        if (timingIn(effects, write, at) !== 'after') return write.gap;
      }
    }
  }
  return undefined;
}

function firstEscapeOf(object: AbstractObject): Gap | undefined {
  const { escapedAt } = object.layout();
  if (escapedAt || object.closed) return escapedAt;
  const escape = flatMap(object.walks, (walk) => walk().escapes).find(({ isCopy }) => !isCopy);
  return escape && gapAt(escape.site, 'shared');
}

/** What reading a key gives, or for a Map an entry. */
export function propertyOf(value: Value, key: string, at?: Site): Value {
  return union(
    value.map((object) =>
      nested(
        () => propertyOfObject(object, key, at),
        (reason) => unknown({ reason, location: object.location }),
      ),
    ),
  );
}

/** What `value.key` gives. */
export const memberOf = (value: Value, key: string, at?: Site): Value => propertyOf(withoutEntries(value), key, at);

function propertyOfObject(object: AbstractObject, key: string, at: Site | undefined): Value {
  const stored = withLater(storedUnder(object, key, at), object.stored?.(key, at) ?? []);
  const [typed] = object.declared?.().keys.get(key)?.value() ?? [];
  return typed?.declared ? withType(stored, typed.declared) : stored;
}

/**
 * Adds what methods store in a field to its first value. The field is taken to keep its first type, as TypeScript would
 * insist:
 *   sizes = new Map();  reset(sizes) { this.sizes = sizes; }   -> `this.sizes` is a Map
 */
function withLater(first: Value, later: Value): Value {
  return later.length === 0 ? first : union([first, withType(later, () => typeLike(first))]);
}

function typeLike(value: Value): DeclaredType {
  const alike = (key: Key): Definition => ({
    ...key,
    value: () => withType(unknown({ reason: 'property', location: key.location }), () => typeLike(key.value())),
  });
  const keys = new Map<string, Definition>();
  for (const [name, key] of shapeOf(value).keys) keys.set(name, alike(key));
  return { keys, isMap: isMap(value) };
}

function storedUnder(object: AbstractObject, key: string, at: Site | undefined): Value {
  const { definitions, unorderedAt } = reachingDefinitions(object, key, at);
  const values = definitions.map((definition) => trackedFromReads(object, key, definition));
  const known = markUnordered(union(values), unorderedAt);
  const unknownWrite = unknownWriteTo(object, at);
  // `circular` only means that a step of the walk is still running, and most often that step is the one that asks.
  if (unknownWrite && (unknownWrite.reason !== 'circular' || definitions.length === 0))
    return [...known, ...unknown(unknownWrite)];
  if (definitions.length > 0) return known;

  const location = at ? locate(at) : object.location;
  if (isNullish(object)) return constantOf(location, undefined);
  const gap = object.layout().gap ?? firstEscapeOf(object);
  if (gap) return unknown(gap);
  if (key in Object.prototype) return unknown({ reason: 'property', location });
  return constantOf(location, undefined);
}

const trackedValues = new WeakMap<AbstractObject, Map<Definition, Value>>();

/**
 * A definition's value, with a walk added from each place that reads it out of its holder:
 *   const h = { o: {} };  h.o.a = 1;   -> the inner object is walked from `h.o`, which finds the write of `a`
 */
function trackedFromReads(holder: AbstractObject, key: string, definition: Definition): Value {
  const byDefinition = memo(trackedValues, holder, () => new Map());
  return memo(byDefinition, definition, () => {
    let value = definition.value();
    for (const effects of effectsOf(holder)) {
      value = track(value, effects.origin, (recorder) => {
        recorder.gap = effects.gap;
        const readers = readersSeeing(holder, effects, key, (other) => other === definition);
        for (const reader of readers) recorder.follow(reader);
        const [escape] = effects.escapes;
        if (escape) recorder.escape(useAt(escape.site), 'shared');
      });
    }
    const { escapedAt } = holder.layout();
    return escapedAt ? markEscaped(value, escapedAt) : value;
  });
}

/** Whether a value's names are read with `.get`. An object that the budget left unread doesn't stop it being a Map. */
export function isMap(value: Value): boolean {
  const objects = value.filter((object) => !isNullish(object) && (object.declared || !outOfStepsAt(object)));
  return objects.length > 0 && objects.every(({ kind, declared }) => kind === 'map' || declared?.().isMap);
}

/** The items of an array that nothing changes. */
export function itemsOf([array, ...others]: Value): Value[] | undefined {
  if (!array) return undefined;
  const mayChange = effectsOf(array).some(
    (effects) =>
      effects.gap !== undefined ||
      effects.writes.size > 0 ||
      effects.unknownWrites.some(({ gap }) => gap.reason !== 'circular'),
  );
  return others.length > 0 || mayChange ? undefined : array.items?.();
}

export function stringsOf(value: Value): string[] | undefined {
  const strings = itemsOf(value)?.map(soleConstant);
  return strings?.every((string) => typeof string === 'string') ? strings : undefined;
}
