// Small helpers for maps, sets and lazily computed values.

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** `Array.prototype.flatMap` as a loop, which V8 runs many times faster. For code that runs once per call or name. */
export function flatMap<T, U>(items: Iterable<T>, expand: (item: T) => readonly U[]): U[] {
  const all: U[] = [];
  for (const item of items) for (const part of expand(item)) all.push(part);
  return all;
}

interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function memo<K, V>(store: Store<K, V>, key: K, compute: () => NoInfer<V>): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute();
  store.set(key, value);
  return value;
}

/** Computes on first use. If `compute` calls the result again, that inner call returns `circular()`, when given. */
export function lazy<T>(compute: () => T, circular?: () => T): () => T {
  let result: { value: T } | undefined;
  let running = false;
  return () => {
    if (result) return result.value;
    if (running && circular) return circular();
    running = true;
    try {
      result = { value: compute() };
    } finally {
      running = false;
    }
    return result.value;
  };
}

/** What a Set and a Map have in common. */
type Keys<K> = Pick<ReadonlySet<K>, 'has' | 'size'> & { keys(): Iterable<K> };

export type Lookup<K, V> = Keys<K> & Pick<ReadonlyMap<K, V>, 'get'> & Iterable<[K, V]>;

/** A map whose values are computed on first use, since a file takes only a few names of a large module or object. */
export class LazyMap<K, V> implements Lookup<K, V> {
  private made: Map<K, V | undefined> | undefined;
  private union: Keys<K> | undefined;

  /** The map has the keys of all the `sources`, in their order. */
  constructor(
    private readonly sources: readonly Keys<K>[],
    private readonly make: (key: K) => V | undefined,
  ) {}

  get size(): number {
    return this.allKeys().size;
  }

  has(key: K): boolean {
    if (this.union) return this.union.has(key);
    for (const source of this.sources) if (source.has(key)) return true;
    return false;
  }

  get(key: K): V | undefined {
    const known = this.made?.get(key);
    if (known !== undefined || !this.has(key)) return known;
    this.made ??= new Map();
    const value = this.make(key);
    this.made.set(key, value);
    return value;
  }

  keys(): Iterable<K> {
    return this.allKeys().keys();
  }

  *[Symbol.iterator](): Iterator<[K, V]> {
    for (const key of this.keys()) {
      const value = this.get(key);
      if (value !== undefined) yield [key, value];
    }
  }

  private allKeys(): Keys<K> {
    this.union ??= unionOf(this.sources.filter(({ size }) => size > 0));
    return this.union;
  }
}

function unionOf<K>(sources: Keys<K>[]): Keys<K> {
  if (sources.length === 1 && sources[0]) return sources[0];
  const union = new Set<K>();
  for (const source of sources) for (const key of source.keys()) union.add(key);
  return union;
}

/** Like a spread of two maps into one. */
export const overlay = <K, V>(under: Lookup<K, V>, over: Lookup<K, V>): Lookup<K, V> =>
  new LazyMap([under, over], (key) => over.get(key) ?? under.get(key));

export const mapLazily = <K, V, U>(source: Lookup<K, V>, change: (value: V, key: K) => U): Lookup<K, U> =>
  new LazyMap([source], (key) => change(source.get(key) as V, key));

/** The entries whose key passes a test. No value is computed for that. */
export function filterKeys<K, V>(source: Lookup<K, V>, test: (key: K) => boolean): Lookup<K, V> {
  const kept = new Set<K>();
  for (const key of source.keys()) if (test(key)) kept.add(key);
  return new LazyMap([kept], (key) => source.get(key));
}

/** Holds the tables that `sideTable` makes, so that they are garbage-collected with their owner. */
export interface Owner {
  readonly tables: Map<symbol, Map<unknown, unknown>>;
}

/** A side table for each owner. A WeakMap would do, but V8's minor garbage collections keep all its values alive. */
export function sideTable<K, V>(): (owner: Owner) => Map<K, V> {
  const id = Symbol();
  return ({ tables }) => memo(tables, id, () => new Map()) as Map<K, V>;
}

/** Adds an item to a set, and returns whether the item was new. */
export function addNew<T>(set: { has(item: T): boolean; add(item: T): unknown }, item: NoInfer<T>): boolean {
  if (set.has(item)) return false;
  set.add(item);
  return true;
}

export const isSome = <T>(items: T[]): items is [T, ...T[]] => items.length > 0;

/** The result of a step, or `undefined` if it throws. For a failure that doesn't matter, or that others will report. */
export function unlessThrown<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** One item for each key: the last, in the place of the first. */
export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** By binary search, how many items pass a test. The list has all of those before all of the others. */
export function countBefore<T>(sorted: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}
