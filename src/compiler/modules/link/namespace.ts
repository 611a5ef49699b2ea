// A set of names in the shape of an ES module. Objects, and the views that `pick` and `omit` make, take this shape
// too, so the linker's rules are the only rules for all of them.
import { mapLazily, type Lookup } from '../../collections';
import type { Imprecision } from '../../keys/model/domain';
import type { Key, Shape } from '../../keys/shape';

export type Entry =
  | { kind: 'binding'; key: Key; typeOnly: boolean; isNamespace?: boolean | undefined }
  | Forward
  /** A name that `omit` removes: it shadows the stars, and has no binding. */
  | { kind: 'hidden' };

/** A re-export of a name of another namespace. */
interface Forward {
  kind: 'forward';
  target(): Namespace;
  name: string;
  typeOnly: boolean;
  /** The binding to use if analysis doesn't find the name in the target. Without one, the name is then missing. */
  fallback: Key | undefined;
  /** Known to be a value, so the target needn't be read just to list the name. */
  isValue: boolean;
}

/** Whether an entry shadows a star's value of its name. A type doesn't, since it is gone at run time. */
export const hidesValues = (entry: Entry | undefined): boolean =>
  entry !== undefined &&
  (entry.kind === 'hidden' || !entry.typeOnly || (entry.kind === 'binding' && entry.isNamespace === true));

export interface Star {
  namespace: Namespace;
  typeOnly: boolean;
}

export interface Namespace extends Imprecision {
  own: Lookup<string, Entry>;
  stars(): readonly Star[];
  /** Made by `pick` or `omit`. Unlike a module, a view adds nothing to a distance, and its star passes `default` on. */
  isView?: boolean;
}

export const NO_STARS = (): readonly Star[] => [];

export function namespaceOfShape({ keys, gap, escapedAt }: Shape): Namespace {
  const own = mapLazily(keys, (key): Entry => ({ kind: 'binding', key, typeOnly: false }));
  return { own, stars: NO_STARS, gap, escapedAt };
}

/** The view that `omit` makes. */
export function omitNames(namespace: Namespace, names: Iterable<string>): Namespace {
  const own = new Map([...names].map((name): [string, Entry] => [name, { kind: 'hidden' }]));
  const stars = [{ namespace, typeOnly: false }];
  return { own, stars: () => stars, isView: true };
}

/** The view that `pick` makes. `fallback` gives the key for a name that is listed but that analysis didn't find. */
export function pickNames<Name extends { key: string; name: string }>(
  namespace: Namespace,
  names: readonly Name[],
  fallback: (name: Name) => Key | undefined,
): Namespace {
  const own = new Map<string, Entry>();
  const target = (): Namespace => namespace;
  for (const name of names)
    own.set(name.name, {
      kind: 'forward',
      target,
      name: name.key,
      typeOnly: false,
      fallback: fallback(name),
      isValue: false,
    });
  return { own, stars: NO_STARS, isView: true };
}
