// A set of names in the shape of an ES module. Objects, and the views that `pick` and `omit` make, take this shape
// too, so the linker's rules are the only rules for all of them.
import type { Key, Shape } from '../keys/shape';
import type { Limits } from '../keys/value';

export type Entry =
  | { kind: 'binding'; key: Key; typeOnly: boolean }
  | Forward
  /** Shadows a name and gives nothing for it. */
  | { kind: 'hidden' };

/** A name that stands for a name of another namespace. */
export interface Forward {
  kind: 'forward';
  target(): Namespace;
  name: string;
  typeOnly: boolean;
  /** Stands in for the binding when the target doesn't show it. Without it, the name then isn't there. */
  standIn: Key | undefined;
  /** Sure to be a value, so the target needn't be read just to list it. */
  isValue: boolean;
}

export interface Star {
  namespace: Namespace;
  typeOnly: boolean;
}

export interface Namespace extends Limits {
  own: ReadonlyMap<string, Entry>;
  stars(): readonly Star[];
  /** A view lets `default` through its star, which a module does not. */
  isView?: boolean;
}

export const NO_STARS = (): readonly Star[] => [];

export function namespaceOfShape({ keys, gap, opening }: Shape): Namespace {
  const own = new Map(
    [...keys].map(([name, key]): [string, Entry] => [name, { kind: 'binding', key, typeOnly: false }]),
  );
  return { own, stars: NO_STARS, gap, opening };
}

export function without(namespace: Namespace, names: Iterable<string>): Namespace {
  const own = new Map([...names].map((name): [string, Entry] => [name, { kind: 'hidden' }]));
  const stars = [{ namespace, typeOnly: false }];
  return { own, stars: () => stars, isView: true };
}

/** Just the given names. `standIn` vouches for those that the namespace doesn't show. */
export function only<Name extends { key: string; name: string }>(
  namespace: Namespace,
  names: readonly Name[],
  standIn: (name: Name) => Key | undefined,
): Namespace {
  const forward = (name: Name): Forward => ({
    kind: 'forward',
    target: () => namespace,
    name: name.key,
    typeOnly: false,
    standIn: standIn(name),
    isValue: false,
  });
  return { own: new Map(names.map((name) => [name.name, forward(name)])), stars: NO_STARS };
}
