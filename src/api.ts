// This file is the package's `types`, `import` and `browser` entry, so it imports nothing and keeps to TypeScript 4.9.
// The kinds of source are told apart by overloads, since a conditional type stays unresolved for `this` or a generic.

/** The macro's settings, under the name `destructure` in the configuration of babel-plugin-macros. */
export interface Options {
  /** What `exportAll` and `mapOf` do when two sources clash on a name: fail (the default), or leave it out. */
  ambiguous?: 'error' | 'omit';
  /**
   * What `useAll` does with an undeclared name when it can't read an object's keys: assume it is a key, or fail.
   * The default is `'assume'` in TypeScript, where the checker catches a typo, and `'error'` in JavaScript.
   */
  unknownKeys?: 'assume' | 'error';
  /** Makes each warning an error. */
  strict?: boolean;
  /** Maps prefixes of import paths to paths, to match a bundler's aliases. */
  alias?: Record<string, string>;
  /** Extra conditions for a package's `exports` or `imports` map. */
  conditions?: string[];
  /** `false` keeps expansions out of `node_modules/.cache`. */
  cache?: boolean;
}

/** A value to read names from, the result of `pick`, `omit`, `entries` or `defaults`, or an import path. */
type Source = object | string;

type OneOrMore<T> = [T, ...T[]];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A specifier's type says nothing about its module.
type Untyped = any;

/** A source whose `__getattr__` supplies the names it lacks. */
interface Fallback {
  __getattr__(name: never): unknown;
}

type Served<S extends Fallback> = ReturnType<S['__getattr__']>;

type ProtocolKey = '__all__' | '__dir__' | '__esModule' | '__getattr__';

type Spelled<K> = (K & string) | `${K & number}`;

/** One of the keys `K`, alone or as `'key as name'`. */
type Name<K> = Spelled<K> | `${Spelled<K>} as ${string}`;

/** `Name<keyof S>`, in a form that TypeScript 4.9 can check when `S` is generic. */
type NameIn<S> = keyof { [K in keyof S as Name<K>]: unknown } & string;

/** The part of a name after its last ` as `. */
type LocalOf<N extends string> = N extends `${string} as ${infer Rest}` ? LocalOf<Rest> : N;

/** The part of a name before its last ` as `. */
type KeyOf<N extends string> = N extends `${infer Key} as ${LocalOf<N>}` ? Key : N;

/** Names are strings, but TypeScript types the key of `{ 404: x }` as a number. */
type Indexed<K> = K extends `${infer Index extends number}` ? K | Index : K;

type ValueAt<S, K> = S[Indexed<K> & keyof S];

type Picked<S, N extends string> = { [P in N as LocalOf<P>]: ValueAt<S, KeyOf<P>> };

type PickedOrServed<S extends Fallback, N extends string> = {
  [P in N as LocalOf<P>]: KeyOf<P> extends Spelled<keyof S> ? ValueAt<S, KeyOf<P>> : Served<S>;
};

/** Unlike `Omit`, this keeps the named keys beside an index signature, and the members of a union apart. */
type Without<S, K> = { [P in keyof S as Exclude<P, Indexed<K>>]: S[P] };

/** Any source as a plain object type. A modifier returns such a type, which is what lets modifiers nest. */
type Offered<S> = S extends string
  ? Record<string, Untyped>
  : S extends ReadonlyMap<infer K, infer V>
    ? Record<K & string, V>
    : S extends Fallback
      ? S & Record<string, Served<S>>
      : S;

/** `A & B` collapses to `never` when both give one key different literal types, though such a clash is harmless. */
type Joined<A, B> = [A & B] extends [never] ? Without<A, keyof B> & B : A & B;

type Merged<Sources> = Sources extends [infer First, ...infer Rest]
  ? Rest extends []
    ? Offered<First>
    : Joined<Offered<First>, Merged<Rest>>
  : unknown;

type Listed<S> = S extends { __dir__: unknown } ? string : Exclude<Spelled<keyof S>, ProtocolKey>;

type ValuesOf<S> = S extends unknown ? Offered<S>[Exclude<keyof Offered<S>, ProtocolKey>] : never;

function notCompiled(name: string): Error {
  return new Error(
    `destructure.macro: ${name}() was called at run time, but it only works when compiled. ` +
      `Run this file through Babel with 'babel-plugin-macros' or 'destructure.macro/plugin' among its plugins, or run: npx destructure init`,
  );
}

/**
 * Declares the listed exports of a module. At the top of an ES module they become named imports.
 *
 * @example
 * ```js
 * import { use } from 'destructure.macro';
 *
 * use('./maths.js', 'clamp');
 * console.log(clamp(12, 0, 10)); // => 10
 * ```
 */
export function use<N extends string>(specifier: string, ...names: OneOrMore<N>): Record<LocalOf<N>, Untyped>;
/** Types the names as a Map's entries. */
export function use<K, V, N extends Name<K>>(
  source: ReadonlyMap<K, V>,
  ...names: OneOrMore<N>
): Record<LocalOf<N>, V | undefined>;
/** Types the names that the source lacks by its `__getattr__`. */
export function use<S extends Fallback, N extends string>(source: S, ...names: OneOrMore<N>): PickedOrServed<S, N>;
/**
 * Declares the listed names in this block, as `const { ... } = source` does. `'key as name'` renames.
 * Destructure the result, `const { x } = use(point, 'x')`, so that plain `tsc` sees the names.
 *
 * @example
 * ```js
 * import { use } from 'destructure.macro';
 *
 * const point = { x: 3, y: 4 };
 * use(point, 'x', 'y as height');
 * console.log(x, height); // => 3 4
 * ```
 */
export function use<S extends object, N extends NameIn<S>>(source: S, ...names: OneOrMore<N>): Picked<S, N>;
export function use(): never {
  throw notCompiled('use');
}

/**
 * Declares the keys of these objects or modules that this block uses. Your own variables always win.
 * Destructure the result, `const { gap } = useAll(theme)`, so that plain `tsc` sees the names.
 *
 * @example
 * ```js
 * import { useAll } from 'destructure.macro';
 *
 * const theme = { gap: 8, tint: 'teal' };
 * useAll(theme, './maths.js');
 * console.log(tint, clamp(gap, 0, 4)); // => teal 4
 * ```
 */
export function useAll<Sources extends OneOrMore<Source>>(...sources: Sources): Merged<Sources>;
export function useAll(): never {
  throw notCompiled('useAll');
}

/**
 * Exports the keys of these modules or objects, except `default` and this module's own exports.
 * Call it at the top level of an ES module.
 *
 * @example
 * ```js
 * import { exportAll } from 'destructure.macro';
 *
 * exportAll('./maths.js');
 * export const lerp = () => 'mine';
 * ```
 * becomes
 * ```js output
 * export { clamp } from './maths.js';
 * export const lerp = () => 'mine';
 * ```
 */
export function exportAll(...sources: OneOrMore<Source>): void;
export function exportAll(): never {
  throw notCompiled('exportAll');
}

/**
 * Becomes a sorted array literal of an object's or a module's keys. The argument is neither evaluated nor loaded.
 *
 * @example
 * ```js
 * import { keysOf } from 'destructure.macro';
 *
 * console.log(keysOf({ y: 4, x: 3 })); // => [ 'x', 'y' ]
 * ```
 */
export function keysOf<S extends Source>(source: S, ...exclusions: `!${string}`[]): Listed<Offered<S>>[];
export function keysOf(): never {
  throw notCompiled('keysOf');
}

/**
 * Becomes a `Map` of the keys that `useAll` could take, and those that aren't valid variable names.
 *
 * @example
 * ```js
 * import { mapOf } from 'destructure.macro';
 *
 * const sizes = mapOf({ small: 1, 'x-large': 4 });
 * console.log(sizes.get('x-large')); // => 4
 * ```
 */
export function mapOf<Sources extends OneOrMore<Source>>(...sources: Sources): Map<string, ValuesOf<Sources[number]>>;
export function mapOf(): never {
  throw notCompiled('mapOf');
}

/**
 * Reads names with `.get(name)`. Use it inside another macro call.
 *
 * @example
 * ```js
 * import { entries, use } from 'destructure.macro';
 *
 * use(entries(new URLSearchParams('page=2')), 'page');
 * console.log(page); // => 2
 * ```
 */
export function entries<V>(source: { get(name: never): V }): Record<string, V>;
export function entries(): never {
  throw notCompiled('entries');
}

/**
 * Names each file's default export, `module.exports` or JSON value after the file.
 * Use it inside another macro call.
 *
 * @example
 * ```js
 * import { defaults, useAll } from 'destructure.macro';
 *
 * useAll(defaults('./data/*.json'));
 * console.log(prices.tea); // => 3
 * ```
 */
export function defaults(...specifiers: OneOrMore<string>): Record<string, Untyped>;
export function defaults(): never {
  throw notCompiled('defaults');
}

/**
 * Narrows a module to the listed exports. Use it inside another macro call.
 *
 * @example
 * ```js
 * import { exportAll, pick } from 'destructure.macro';
 *
 * exportAll(pick('./maths.js', 'clamp as limit'));
 * ```
 * becomes
 * ```js output
 * export { clamp as limit } from './maths.js';
 * ```
 */
export function pick<N extends string>(specifier: string, ...names: OneOrMore<N>): Record<LocalOf<N>, Untyped>;
/** Types the names as a Map's entries. */
export function pick<K, V, N extends Name<K>>(
  source: ReadonlyMap<K, V>,
  ...names: OneOrMore<N>
): Record<LocalOf<N>, V | undefined>;
/** Types the names that the source lacks by its `__getattr__`. */
export function pick<S extends Fallback, N extends string>(source: S, ...names: OneOrMore<N>): PickedOrServed<S, N>;
/**
 * Narrows an object to the listed keys. Use it inside another macro call. `'key as name'` renames.
 * It also tells the macro the keys of an object that it can't read.
 *
 * @example
 * ```js
 * import { pick, useAll } from 'destructure.macro';
 *
 * useAll(pick(JSON.parse('{ "w": 3, "h": 4 }'), 'w', 'h as height'));
 * console.log(w * height); // => 12
 * ```
 */
export function pick<S extends object, N extends NameIn<S>>(source: S, ...names: OneOrMore<N>): Picked<S, N>;
export function pick(): never {
  throw notCompiled('pick');
}

/**
 * Leaves the listed names out of a module. Use it inside another macro call.
 *
 * @example
 * ```js
 * import { keysOf, omit } from 'destructure.macro';
 *
 * console.log(keysOf(omit('./maths.js', 'lerp'))); // => [ 'clamp' ]
 * ```
 */
export function omit<S extends string | ReadonlyMap<unknown, unknown> | Fallback, N extends Spelled<keyof Offered<S>>>(
  source: S,
  ...names: OneOrMore<N>
): Without<Offered<S>, N>;
/**
 * Leaves the listed names out of an object. Use it inside another macro call.
 *
 * @example
 * ```js
 * import { omit, useAll } from 'destructure.macro';
 *
 * useAll(omit({ size: 1, depth: 2 }, 'size'), { size: 3 });
 * console.log(size, depth); // => 3 2
 * ```
 */
export function omit<S extends object, N extends Spelled<keyof S>>(source: S, ...names: OneOrMore<N>): Without<S, N>;
export function omit(): never {
  throw notCompiled('omit');
}
