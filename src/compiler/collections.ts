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

export type Lookup<K, V> = Pick<ReadonlyMap<K, V>, 'get' | 'has' | 'size'> & Iterable<[K, V]> & { keys(): Iterable<K> };

/** A map whose values are computed on first use, since a file takes only a few names of a large module or object. */
export class LazyMap<K, V> implements Lookup<K, V> {
  private made: Map<K, V | undefined> | undefined;

  /** The map has the keys of all the `sources`, in their order. */
  constructor(
    private readonly sources: readonly Lookup<K, unknown>[],
    private readonly make: (key: K) => V | undefined,
  ) {}

  get size(): number {
    return this.allKeys().size;
  }

  has(key: K): boolean {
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

  private allKeys(): Pick<Lookup<K, unknown>, 'keys' | 'size'> {
    const [only, ...others] = this.sources.length > 1 ? this.sources.filter(({ size }) => size > 0) : this.sources;
    return only && others.length === 0 ? only : new Set(flatMap(this.sources, (source) => [...source.keys()]));
  }
}

export const mapLazily = <K, V, U>(source: Lookup<K, V>, change: (value: V, key: K) => U): Lookup<K, U> =>
  new LazyMap([source], (key) => change(source.get(key) as V, key));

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
