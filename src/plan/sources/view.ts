// One carrier's names, and the views that modifiers and `__all__` make of them.
import type * as t from '@babel/types';
import type { ListedName, Selection, Source } from '../../calls/call';
import type { Problem } from '../../diagnostics/problem';
import { unknown } from '../../keys/model/values';
import { stringsOf, type Key } from '../../keys/shape';
import { unread } from '../../modules/link/module';
import { only, without, type Namespace } from '../../modules/link/namespace';
import type { SourceRoot } from '../plan';

export const PROTOCOL_NAMES: readonly string[] = ['__all__', '__getattr__', '__dir__', '__esModule'];

/** A `live` import reads `module.exports` at each use. A `copied` one may hold the value that the key had on loading. */
export type Interop = 'live' | 'copied';

export interface SourceView {
  root: SourceRoot;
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
  all: { names: string[]; wider: SourceView } | undefined;
  /** What is wrong with taking any name from it. */
  fault: Problem | undefined;
}

const sameName = (name: string): string => name;
const never = (): boolean => false;

export function viewOf(
  source: Source,
  root: SourceRoot,
  label: string,
  namespace: Namespace,
  reading: SourceView['reading'] = 'property',
  canLink: SourceView['canLink'] = never,
): SourceView {
  return {
    root,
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
export function protocolKey({ base, reading }: SourceView, name: string): Key | undefined {
  const entry = reading === 'property' ? base.own.get(name) : undefined;
  return entry?.kind === 'binding' ? entry.key : entry?.kind === 'forward' ? entry.fallback : undefined;
}

/** `standIn` vouches for a name that the supply doesn't show. */
export function picked(
  view: SourceView,
  names: readonly Omit<ListedName, 'node'>[],
  fallback: (key: string) => Key | undefined,
): SourceView {
  const namespace = only(view.namespace, names, ({ key }) => fallback(key));
  const keyOf = (name: string): string | undefined => {
    const entry = namespace.own.get(name);
    return entry?.kind === 'forward' ? view.keyOf(entry.name) : undefined;
  };
  return { ...view, namespace, keyOf, isListed: true, all: undefined };
}

export function omitted(view: SourceView, source: Selection): SourceView {
  const names = new Set(source.names.map(({ key }) => key));
  return {
    ...view,
    source,
    namespace: without(view.namespace, names),
    keyOf: (name) => (names.has(name) ? undefined : view.keyOf(name)),
    all: view.all && { ...view.all, wider: omitted(view.all.wider, source) },
  };
}

/** Stands for a key that the user says is there. Two mentions of one carrier vouch for one binding. */
export function unverifiedKey(view: SourceView, key: string, file: string | undefined, node: t.Node): Key {
  const location = { file, line: node.loc?.start.line };
  const root = view.label.includes('...') ? String(view.root.node.start) : view.label;
  return {
    kind: 'field',
    location,
    identity: `${file ?? ''}\0${root}\0\0${key}`,
    value: () => unknown({ reason: 'property', location }),
  };
}

/** The supply as a star sees it. */
export function narrowed(view: SourceView, file: string | undefined): SourceView {
  const all = protocolKey(view, '__all__');
  if (!all) return view;
  const names = stringsOf(all.value());
  if (!names) return { ...view, isTyped: false, namespace: unread({ reason: 'dynamic-all', location: all.location }) };
  const listed = names.map((name) => ({ key: name, name }));
  return {
    ...picked(view, listed, (key) => unverifiedKey(view, key, file, view.root.node)),
    all: { names, wider: view },
  };
}

export const isInherited = ({ root, reading }: SourceView, key: string): boolean =>
  root.kind === 'expression' && reading === 'property' && key in Object.prototype;
