// One carrier's names, and the views that modifiers and `__all__` make of them.
import type * as t from '@babel/types';
import type { ListedName, Selection, Source } from '../../calls/call';
import type { Problem } from '../../diagnostics/problem';
import { stringsOf, type Key } from '../../keys/shape';
import { unknown } from '../../keys/model/values';
import { unread } from '../../modules/link/module';
import { only, without, type Namespace } from '../../modules/link/namespace';
import type { Carrier } from '../plan';

export const PROTOCOL_NAMES: readonly string[] = ['__all__', '__getattr__', '__dir__', '__esModule'];

/** A `live` import reads `module.exports` at each use. A `copied` one may hold the value that the key had on loading. */
export type Interop = 'live' | 'copied';

export interface Supply {
  carrier: Carrier;
  /** As it is written, with its modifiers. */
  source: Source;
  label: string;
  /** How a key's value comes out of the carrier. A `whole` carrier is the value. */
  reading: 'property' | 'get' | 'whole';
  /** The carrier's own names. */
  base: Namespace;
  /** The names as the modifiers leave them. */
  namespace: Namespace;
  /** The carrier's key behind a name. Missing when a modifier rules the name out. */
  keyOf: (name: string) => string | undefined;
  /** Whether every host can import the key by name. */
  canLink: (key: string) => boolean;
  /** What this host makes of a named import of a CommonJS key, where that is as good as reading it. */
  interopOf: (key: string) => Interop | undefined;
  /** The user listed the names, so none is private. */
  isListed: boolean;
  /** Its type was read whole, so a type checker knows of no other key. */
  isTyped: boolean;
  /** Set when `__all__` has narrowed the names: what it lists, and the supply as it was. */
  all: { names: string[]; wider: Supply } | undefined;
  /** What is wrong with taking any name from it. */
  fault: Problem | undefined;
}

const sameName = (name: string): string => name;
const never = (): boolean => false;

export function supplyOf(
  source: Source,
  carrier: Carrier,
  label: string,
  namespace: Namespace,
  reading: Supply['reading'] = 'property',
  canLink: Supply['canLink'] = never,
): Supply {
  return {
    carrier,
    source,
    label,
    reading,
    base: namespace,
    namespace,
    keyOf: sameName,
    canLink,
    interopOf: () => undefined,
    isListed: false,
    isTyped: false,
    all: undefined,
    fault: undefined,
  };
}

/** A module's protocol is its own: `export *` passes these names on, but not their meaning. */
export function protocolKey({ base, reading }: Supply, name: string): Key | undefined {
  const entry = reading === 'property' ? base.own.get(name) : undefined;
  return entry?.kind === 'binding' ? entry.key : entry?.kind === 'forward' ? entry.standIn : undefined;
}

/** `standIn` vouches for a name that the supply doesn't show. */
export function picked(
  supply: Supply,
  names: readonly Omit<ListedName, 'node'>[],
  standIn: (key: string) => Key | undefined,
): Supply {
  const namespace = only(supply.namespace, names, ({ key }) => standIn(key));
  const keyOf = (name: string): string | undefined => {
    const entry = namespace.own.get(name);
    return entry?.kind === 'forward' ? supply.keyOf(entry.name) : undefined;
  };
  return { ...supply, namespace, keyOf, isListed: true, all: undefined };
}

export function omitted(supply: Supply, source: Selection): Supply {
  const names = new Set(source.names.map(({ key }) => key));
  return {
    ...supply,
    source,
    namespace: without(supply.namespace, names),
    keyOf: (name) => (names.has(name) ? undefined : supply.keyOf(name)),
    all: supply.all && { ...supply.all, wider: omitted(supply.all.wider, source) },
  };
}

/** Stands for a key that the user says is there. Two mentions of one carrier vouch for one binding. */
export function statedKey(supply: Supply, key: string, file: string | undefined, node: t.Node): Key {
  const location = { file, line: node.loc?.start.line };
  const carrier = supply.label.includes('...') ? String(supply.carrier.node.start) : supply.label;
  return {
    kind: 'field',
    location,
    identity: `${file ?? ''}\0${carrier}\0\0${key}`,
    value: () => unknown({ reason: 'property', location }),
  };
}

/** The supply as a star sees it. */
export function narrowed(supply: Supply, file: string | undefined): Supply {
  const all = protocolKey(supply, '__all__');
  if (!all) return supply;
  const names = stringsOf(all.value());
  if (!names)
    return { ...supply, isTyped: false, namespace: unread({ reason: 'dynamic-all', location: all.location }) };
  const listed = names.map((name) => ({ key: name, name }));
  return {
    ...picked(supply, listed, (key) => statedKey(supply, key, file, supply.carrier.node)),
    all: { names, wider: supply },
  };
}
