// A set of names in the shape of an ES module. Objects, and the views that `pick` and `omit` make, take this shape
// too, so the linker's rules are the only rules for all of them.
import { mapLazily, type Lookup } from '../../collections';
import type { Imprecision } from '../../keys/model/domain';
import type { Key, Shape } from '../../keys/shape';

export type Entry =
  | { kind: 'binding'; key: Key; typeOnly: boolean; isNamespace?: boolean | undefined }
  | Forward
  /** Shadows a name and gives nothing for it. */
  | { kind: 'hidden' };

/** A name that stands for a name of another namespace. */
interface Forward {
  kind: 'forward';
  target(): Namespace;
  name: string;
  typeOnly: boolean;
  /** Stands in for the binding when the target doesn't show it. Without it, the name then isn't there. */
  fallback: Key | undefined;
  /** Sure to be a value, so the target needn't be read just to list it. */
  isValue: boolean;
}

/** A type is gone at run time, so a value of its name still comes through a star. */
export const hidesValues = (entry: Entry | undefined): boolean =>
  entry !== undefined &&
  (entry.kind === 'hidden' || !entry.typeOnly || (entry.kind === 'binding' && entry.isNamespace === true));

export interface Star {
  namespace: Namespace;
  typeOnly: boolean;
}

/** A namespace that stars lead to. */
export interface Visit {
  namespace: Namespace;
  typeOnly: boolean;
  /** It is behind a type of the name that is wanted, which hides any other type. */
  valueOnly?: boolean;
  distance: number;
}

/** For each name behind a namespace's stars, where it is declared. */
export interface Declarers {
  keys(): Iterable<string>;
  get(name: string): readonly Visit[] | undefined;
}

export interface Namespace extends Imprecision {
  own: Lookup<string, Entry>;
  stars(): readonly Star[];
  /** What walking the stars would find, when that is known already and nothing on the way has limits. */
  index?: () => Declarers | undefined;
  /** A view is no step in a chain, and lets `default` through its star, which a module does not. */
  isView?: boolean;
}

export const NO_STARS = (): readonly Star[] => [];

export function namespaceOfShape({ keys, gap, escapedAt }: Shape): Namespace {
  const own = mapLazily(keys, (key): Entry => ({ kind: 'binding', key, typeOnly: false }));
  return { own, stars: NO_STARS, gap, escapedAt };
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
