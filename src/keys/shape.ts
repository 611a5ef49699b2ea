// The answer that key analysis gives: the keys of a value at one site, and how well they are known.
import { flatMap, LazyMap, memo, type Lookup } from '../collections';
import type { Gap } from '../diagnostics/gaps';
import type { Location } from '../diagnostics/problem';
import { nested } from './model/budget';
import { track } from './writes/track';
import { candidatesAt, readersSeeing, timingIn } from './writes/reaching';
import type { Declared, Definition, KeyKind, Limits, Site, Thing, Value } from './model/domain';
import { NOTHING, withType } from './types/with-type';
import {
  asObject,
  constantOf,
  outOfStepsAt,
  gapAt,
  isNullish,
  leadAt,
  limited,
  locate,
  rivals,
  soleConstant,
  union,
  unknown,
} from './model/values';

export interface Key {
  kind: KeyKind;
  location: Location;
  /** Equal for two keys that are one binding. */
  identity: unknown;
  /** For a default export: the identity of a constant whose value it is. */
  copyOf?: (() => unknown) | undefined;
  /** Only inference shows it, on a source that a star can read without. It takes no name that has another meaning. */
  isTentative?: boolean;
  value(): Value;
}

export interface Shape extends Limits {
  keys: Lookup<string, Key>;
}

/** Without `at`, the shape that the value has once its file or function has run. */
export function shapeOf(value: Value, at: Site | undefined): Shape {
  const shapes = value.map((thing) =>
    nested(
      () => shapeOfThing(thing, at),
      (reason) => ({ keys: new Map(), gap: { reason, location: thing.location } }),
    ),
  );
  if (shapes.length === 1 && shapes[0]) return shapes[0];

  const keys = new Map<string, Key>();
  for (const [name, key] of shapes.flatMap((shape) => [...shape.keys])) {
    if (!keys.has(name)) keys.set(name, { ...key, value: () => propertyOf(value, name, at) });
  }
  const differ = shapes.some((shape, index) => shape.keys.size < keys.size && value[index]?.kind !== 'constant');
  return {
    keys,
    gap: shapes.find(({ gap }) => gap)?.gap ?? (differ ? value.find(({ rivalry }) => rivalry)?.rivalry : undefined),
    opening: shapes.find(({ opening }) => opening)?.opening,
  };
}

function shapeOfThing(thing: Thing, at: Site | undefined): Shape {
  const layout = thing.layout();
  const written = new Map<string, Definition>();
  const definitionOf = (name: string): Definition | undefined => written.get(name) ?? layout.keys.get(name)?.[0];

  const unsure = new Map<string, Gap>();
  for (const trail of thing.trails.map((open) => open())) {
    for (const [name, writes] of trail.writes) {
      const earlier = definitionOf(name);
      // `this.run = this.run.bind(this)` makes a field of a method.
      if (earlier && !unsure.has(name) && earlier.kind !== 'method') continue;
      const sure = writes.find((write) => timingIn(trail, write, at) === 'before');
      const write = sure ?? (earlier ? undefined : writes.find((other) => timingIn(trail, other, at) === 'unsure'));
      if (write) written.set(name, write.definition);
      if (sure) unsure.delete(name);
      else if (write) unsure.set(name, gapAt(write.site, 'unsure-write'));
    }
  }

  const declared = (thing.declared?.() ?? NOTHING).keys;
  const keys = new LazyMap([layout.keys, written, declared], (name): Key | undefined => {
    const typed = declared.get(name);
    const definition = definitionOf(name) ?? (typed?.kind === 'method' ? typed : typed && { ...typed, kind: 'hidden' });
    if (!definition) return undefined;
    const { kind, location } = definition;
    return { kind, location, identity: definition, value: () => propertyOf([thing], name, at) };
  });
  const [unsureWrite] = unsure.values();
  return { keys, gap: layout.gap ?? doubtAbout(thing, at) ?? unsureWrite, opening: openingOf(thing) };
}

function doubtAbout(thing: Thing, at: Site | undefined): Gap | undefined {
  for (const trail of thing.trails.map((open) => open())) {
    if (trail.gap) return trail.gap;
    for (const doubts of [trail.doubts, trail.pending()])
      for (const doubt of doubts) if (timingIn(trail, doubt, at) !== 'after') return doubt.gap;
  }
  return undefined;
}

function openingOf(thing: Thing): Gap | undefined {
  const { opening } = thing.layout();
  if (opening ?? thing.closed) return opening;
  const escape = flatMap(thing.trails, (trail) => trail().escapes).find(({ isCopy }) => !isCopy);
  return escape && gapAt(escape.site, 'shared');
}

/** What reading a key gives. */
export function propertyOf(value: Value, key: string, at: Site | undefined): Value {
  return union(
    value.map((thing) =>
      nested(
        () => propertyOfThing(thing, key, at),
        (reason) => unknown({ reason, location: thing.location }),
      ),
    ),
  );
}

/** What `value.key` gives. */
export const memberOf = (value: Value, key: string, at: Site | undefined): Value =>
  propertyOf(asObject(value), key, at);

function propertyOfThing(thing: Thing, key: string, at: Site | undefined): Value {
  const stored = withLater(storedUnder(thing, key, at), thing.stored?.(key, at) ?? []);
  const [typed] = thing.declared?.().keys.get(key)?.value() ?? [];
  return typed?.declared ? withType(stored, typed.declared) : stored;
}

/** A field is taken to keep the type that it starts with, as TypeScript would insist, so a Map in it stays one. */
function withLater(first: Value, later: Value): Value {
  return later.length === 0 ? first : union([first, withType(later, () => typeLike(first))]);
}

function typeLike(value: Value): Declared {
  const alike = (key: Key): Definition => ({
    ...key,
    value: () => withType(unknown({ reason: 'property', location: key.location }), () => typeLike(key.value())),
  });
  const keys = new Map([...shapeOf(value, undefined).keys].map(([name, key]) => [name, alike(key)]));
  return { keys, isMap: isMap(value) };
}

function storedUnder(thing: Thing, key: string, at: Site | undefined): Value {
  const { definitions, rivalry } = candidatesAt(thing, key, at);
  const known = rivals(union(definitions.map((definition) => carried(thing, key, definition))), rivalry);
  const doubt = doubtAbout(thing, at);
  // A step in progress isn't a write, and most often it is the one that is asking.
  if (doubt && (doubt.reason !== 'circular' || definitions.length === 0)) return [...known, ...unknown(doubt)];
  if (definitions.length > 0) return known;

  const location = at ? locate(at) : thing.location;
  if (isNullish(thing)) return constantOf(location, undefined);
  const gap = thing.layout().gap ?? openingOf(thing);
  if (gap ?? key in Object.prototype) return unknown(gap ?? { reason: 'property', location });
  return constantOf(location, undefined);
}

const carriedValues = new WeakMap<Thing, Map<Definition, Value>>();

/** A definition's value, tracked on from each place that reads it out of its holder. */
function carried(holder: Thing, key: string, definition: Definition): Value {
  return memo(
    memo(carriedValues, holder, () => new Map()),
    definition,
    () => {
      let value = definition.value();
      for (const trail of holder.trails.map((open) => open())) {
        value = track(value, trail.origin, (recorder) => {
          recorder.gap = trail.gap;
          for (const reader of readersSeeing(holder, trail, key, (other) => other === definition))
            recorder.follow(reader);
          for (const { site } of trail.escapes.slice(0, 1)) recorder.escape(leadAt(site), false);
        });
      }
      const { opening } = holder.layout();
      return opening ? limited(value, ({ closed }) => (closed ? {} : { opening })) : value;
    },
  );
}

/** A value whose names are read with `.get`. Running out of steps doesn't make a Map any less of one. */
export function isMap(value: Value): boolean {
  const things = value.filter((thing) => !isNullish(thing) && (thing.declared ?? !outOfStepsAt(thing)));
  return things.length > 0 && things.every(({ kind, declared }) => kind === 'map' || declared?.().isMap);
}

/** The items of an array that nothing changes. */
export function itemsOf([array, ...others]: Value): Value[] | undefined {
  const trails = array?.trails.map((open) => open()) ?? [];
  const mayChange = trails.some(
    (trail) =>
      trail.gap !== undefined || trail.writes.size > 0 || trail.doubts.some(({ gap }) => gap.reason !== 'circular'),
  );
  return others.length > 0 || mayChange ? undefined : array?.items?.();
}

export function stringsOf(value: Value): string[] | undefined {
  const strings = itemsOf(value)?.map(soleConstant);
  return strings?.every((string) => typeof string === 'string') ? strings : undefined;
}
