// Just enough of the platform's types to carry the user's own types through it. To add a method, declare it in TEXT.
//   users.filter(isActive)[0]   -> a User, where `users` is a User[]
import { readScript } from '../../calls/script';
import { lazy } from '../../collections';
import { parse } from '../../syntax/parse';
import { VISITOR_KEYS } from '../../syntax/visitor-keys';
import type { Site } from '../model/domain';
import { membersOfType } from '../types/members';
import {
  applied,
  inPart,
  lazyType,
  typeAt,
  typeParametersOf,
  typeUnder,
  UNREAD,
  withArguments,
  type Inference,
  type Members,
  type TypeSite,
} from '../types/type-model';

const FILE = 'built-ins.d.ts';

/** `@iterated` is what `for...of` gives, and `@awaited` what `await` does. A `Wider<T>` may have more keys than `T`. */
const TEXT = `
  type Wider<T> = T & unknown;
  type Visitor<T, R = unknown> = (item: T) => R;
  interface Iterable<T> { '@iterated': T }
  type IterableIterator<T> = Iterable<T>;
  type AsyncIterable<T> = Iterable<T>;
  type Generator<T> = Iterable<T>;
  interface Array<T> extends Iterable<T> {
    [index: number]: T;
    at(): T;
    pop(): T;
    shift(): T;
    find(test: Visitor<T>): Wider<T>;
    findLast(test: Visitor<T>): Wider<T>;
    findIndex(test: Visitor<T>): number;
    some(test: Visitor<T>): boolean;
    every(test: Visitor<T>): boolean;
    forEach(visit: Visitor<T>): void;
    filter(test: Visitor<T>): Wider<T>[];
    map<U>(change: Visitor<T, U>): U[];
    flatMap(change: Visitor<T>): unknown[];
    reduce(add: (sum: unknown, item: T) => unknown): unknown;
    reduceRight(add: (sum: unknown, item: T) => unknown): unknown;
    sort(compare?: (a: T, b: T) => number): T[];
    toSorted(compare?: (a: T, b: T) => number): T[];
    reverse(): T[];
    toReversed(): T[];
    slice(): T[];
    concat(): Wider<T>[];
    values(): Iterable<T>;
    entries(): Iterable<[number, T]>;
  }
  type ReadonlyArray<T> = T[];
  interface Set<T> extends Iterable<T> { forEach(visit: Visitor<T>): void; values(): Iterable<T> }
  type ReadonlySet<T> = Set<T>;
  interface Map<K, V> extends Iterable<[K, V]> {
    get(): V;
    forEach(visit: Visitor<V>): void;
    values(): Iterable<V>;
    entries(): Iterable<[K, V]>;
  }
  type ReadonlyMap<K, V> = Map<K, V>;
  interface Promise<T> { '@awaited': T; then(use: Visitor<T>): unknown }
  type PromiseLike<T> = Promise<T>;
  declare const Array: {
    from<T>(items: Iterable<T>): T[];
    from<T, U>(items: Iterable<T>, change: Visitor<T, U>): U[];
  };
  declare const Object: {
    freeze<T>(object: T): T;
    values<T>(object: { [key: string]: T }): T[];
    entries<T>(object: { [key: string]: T }): [string, T][];
  };
`;

const script = lazy(() => readScript(parse(TEXT, FILE).program, TEXT, FILE, VISITOR_KEYS));

/** A tuple's places are keys too. Looking here first saves working out every key of a large type. */
const WORDS = new Set([...(TEXT.match(/[@\w]+/g) ?? []), '0', '1']);

export const isBuiltIn = ({ keys }: Members, name: string): boolean =>
  WORDS.has(name) && keys.get(name)?.location.file === FILE;

/** The identifier that declares a name in TEXT. */
export function builtInDeclaration(name: string, meaning: 'type' | 'value', from: Site): Site | undefined {
  const { syntax } = script();
  const [node] = syntax.scopeOf(syntax.program).own(name, meaning)?.declarations ?? [];
  return node && { node, frame: from.frame.unit.modules.frameOf(script()) };
}

/** `use` is a reference to a global type. Undefined when that is not declared here. */
export function builtInType(name: string, use: TypeSite, inferred?: () => Members): Members | undefined {
  const id = builtInDeclaration(name, 'type', use);
  const node = id && script().syntax.parentOf(id.node);
  if (!node) return undefined;
  const declared = applied({ node, frame: id.frame }, use);
  const [parameter] = typeParametersOf(node);
  const given = inferred && parameter ? new Map([[parameter, inferred]]) : declared.arguments;
  const members = membersOfType({ ...declared, arguments: given });
  return { ...inPart(withArguments(members, given)), isMap: name.endsWith('Map') };
}

/** `Array<T>` or `Promise<T>`, for a `T` that isn't written anywhere. */
export const containerOf = (
  name: 'Array' | 'Promise',
  site: Site,
  inference: Inference,
  item: () => Members,
): Members => builtInType(name, typeAt(site, inference), lazyType(item)) ?? UNREAD;

export const iterated = ({ keys }: Members): Members => keys.get('@iterated')?.type?.() ?? UNREAD;

/** What isn't known to be a promise is its own result. */
export const awaited = (type: Members): Members => (type.keys.has('@awaited') ? typeUnder(type, '@awaited') : type);
