// A set of names in the shape of an ES module. Objects, and the selections that `pick` and `omit` make, take this shape
// too, so the linker's rules are the only rules for all of them.
import { mapLazily, type Lookup } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import type { Location } from '../../diagnostics/problem';
import type { Imprecision } from '../../keys/model/domain';
import { unknown } from '../../keys/model/values';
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
export function hidesValues(entry: Entry | undefined): boolean {
  if (!entry) return false;
  if (entry.kind === 'hidden' || !entry.typeOnly) return true;
  return entry.kind === 'binding' && entry.isNamespace === true;
}

export interface Star {
  namespace: Namespace;
  typeOnly: boolean;
}

export interface Namespace extends Imprecision {
  own: Lookup<string, Entry>;
  stars(): readonly Star[];
  /** Made by `pick` or `omit`. Unlike a module, it adds nothing to a distance, and its star passes `default` on. */
  isSelection?: boolean;
}

export const NO_STARS = (): readonly Star[] => [];

export function namespaceOfShape({ keys, gap, escapedAt }: Shape): Namespace {
  const own = mapLazily(keys, (key): Entry => ({ kind: 'binding', key, typeOnly: false }));
  return { own, stars: NO_STARS, gap, escapedAt };
}

/** The selection that `omit` makes. */
export function omitNames(namespace: Namespace, names: Iterable<string>): Namespace {
  const own = new Map<string, Entry>();
  for (const name of names) own.set(name, { kind: 'hidden' });
  const stars = [{ namespace, typeOnly: false }];
  return { own, stars: () => stars, isSelection: true };
}

/** The selection that `pick` makes. `fallbackFor` stands in for a key that is listed but that analysis didn't find. */
export function pickNames(
  namespace: Namespace,
  names: readonly { key: string; name: string }[],
  fallbackFor: (key: string) => Key | undefined,
): Namespace {
  const own = new Map<string, Entry>();
  const target = (): Namespace => namespace;
  for (const { key, name } of names)
    own.set(name, {
      kind: 'forward',
      target,
      name: key,
      typeOnly: false,
      fallback: fallbackFor(key),
      isValue: false,
    });
  return { own, stars: NO_STARS, isSelection: true };
}

/** The namespace of a module whose names couldn't be read. */
export const unknownNamespace = (gap: Gap): Namespace => ({ own: new Map(), stars: NO_STARS, gap });

/** A key that is taken to be there, though analysis didn't find it. */
export function unknownKey(location: Location, identity: string): Key {
  return { kind: 'field', location, identity, value: () => unknown({ reason: 'property', location }) };
}
