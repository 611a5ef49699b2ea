// The names of one object or module, as seen through a source's modifiers. A glob has a view for each file.
import type * as t from '@babel/types';
import type { ListedName, Selection, Source } from '../../calls/call';
import { codeOf } from '../../calls/label';
import type { Script } from '../../calls/script';
import type { SourceText } from '../../diagnostics/advice';
import * as problems from '../../diagnostics/catalogue';
import { CompileError, type Problem } from '../../diagnostics/problem';
import type { Frame, Imprecision } from '../../keys/model/domain';
import { stringsOf, type Key } from '../../keys/shape';
import type { Linker } from '../../modules/link/linker';
import { omitNames, pickNames, unknownKey, unknownNamespace, type Namespace } from '../../modules/link/namespace';
import { isCall, isMember, unwrap } from '../../syntax/nodes';
import type { SourceRoot } from '../plan';

/** Keys that say how to read a source, and are never bound or listed themselves. */
export const PROTOCOL_NAMES: readonly string[] = ['__all__', '__getattr__', '__dir__', '__esModule'];

/** A `live` import reads `module.exports` at each use. A `copied` one may keep the value that the key had on load. */
export type Interop = 'live' | 'copied';

/** Whether a file is TypeScript, and if so whether the same Babel pass takes its types out. */
export type Typing = 'none' | 'stripped' | 'kept';

/** The file that a source is written in. */
export interface SourceUnit {
  script: Script;
  frame: Frame;
  linker: Linker;
  typing: Typing;
}

export interface SourceView {
  unit: SourceUnit;
  root: SourceRoot;
  /** As it is written, with its modifiers. */
  source: Source;
  label: string;
  /** How a key's value is read from the root. With `whole`, the root itself is the value. */
  reading: 'property' | 'get' | 'whole';
  /** The root's own names, before any modifier. */
  base: Namespace;
  /** The names as the modifiers leave them. */
  namespace: Namespace;
  /** The root's key behind a name: `a`, for the `b` of `pick(o, 'a as b')`. Undefined when a modifier rules it out. */
  keyOf: (name: string) => string | undefined;
  /** Whether every host can import the key by name. */
  canLink: (key: string) => boolean;
  /** How this host treats a named import of a CommonJS key. Undefined when the key can't safely be imported by name. */
  interopOf: (key: string) => Interop | undefined;
  /** `use` or `pick` lists the names, so none is private. */
  isListed: boolean;
  /** Its type was read whole, so a type checker knows of no other key. */
  isTyped: boolean;
  /** Set when `__all__` has narrowed the names: what it lists, and the view before that. */
  all: { names: string[]; wider: SourceView } | undefined;
  /** The error to report if any name is taken from it. */
  error: Problem | undefined;
}

export const namesIn = ({ unit, namespace }: SourceView): Iterable<string> => unit.linker.namesOf(namespace);

export const imprecisionOf = ({ unit, namespace }: SourceView): Imprecision => unit.linker.imprecisionOf(namespace);

/** A source's own `__all__`, `__getattr__` or `__dir__`. One that only comes through `export *` doesn't count. */
export function protocolKey({ base, reading }: SourceView, name: string): Key | undefined {
  const entry = reading === 'property' ? base.own.get(name) : undefined;
  if (entry?.kind === 'binding') return entry.key;
  return entry?.kind === 'forward' ? entry.fallback : undefined;
}

/** `pick(source, 'a as b')` -> only `b`. `fallback` gives the key for a listed name that analysis didn't find. */
export function picked(
  view: SourceView,
  names: readonly Omit<ListedName, 'node'>[],
  fallback: (key: string) => Key | undefined,
): SourceView {
  const namespace = pickNames(view.namespace, names, fallback);
  const keyOf = (name: string): string | undefined => {
    const entry = namespace.own.get(name);
    return entry?.kind === 'forward' ? view.keyOf(entry.name) : undefined;
  };
  return { ...view, namespace, keyOf, isListed: true, all: undefined };
}

/** `omit(source, 'a')` -> all but `a`. */
export function omitted(view: SourceView, source: Selection): SourceView {
  const names = new Set(source.names.map(({ key }) => key));
  return {
    ...view,
    source,
    namespace: omitNames(view.namespace, names),
    keyOf: (name) => (names.has(name) ? undefined : view.keyOf(name)),
    all: view.all && { ...view.all, wider: omitted(view.all.wider, source) },
  };
}

/**
 * A key that is listed or assumed, but that analysis didn't find. It is the same binding for each mention of the same
 * root, so `pick(o, 'a')` written twice is no clash.
 */
export function unverifiedKey(view: SourceView, key: string, node: t.Node, file = view.unit.script.file): Key {
  const location = { file, line: node.loc?.start.line };
  const root = view.label.includes('...') ? String(view.root.node.start) : view.label;
  return unknownKey(location, `${file ?? ''}\0${root}\0\0${key}`);
}

/** Applies `__all__`, for a star: `{ __all__: ['a'], a, b }` -> only `a`. */
export function narrowed(view: SourceView): SourceView {
  const all = protocolKey(view, '__all__');
  if (!all) return view;
  const names = stringsOf(all.value());
  if (!names)
    return { ...view, isTyped: false, namespace: unknownNamespace({ reason: 'dynamic-all', location: all.location }) };
  const listed = names.map((name) => ({ key: name, name }));
  return {
    ...picked(view, listed, (key) => unverifiedKey(view, key, view.root.node)),
    all: { names, wider: view },
  };
}

/** Whether every object has the key, as for `toString`. */
export const isInherited = ({ root, reading }: SourceView, key: string): boolean =>
  root.kind === 'expression' && reading === 'property' && key in Object.prototype;

/** How messages name a source, and write it in a fix. */
export function textOf({ unit, source, label, root, reading }: SourceView): SourceText {
  const inner = source.kind === 'omit' ? source.source : source;
  const leftOut = source.kind === 'omit' ? source.names.map(({ key }) => key) : [];
  const written = codeOf(inner, unit.script.text);
  // Only a star infers that a source is a Map.
  const code = reading === 'get' && inner.kind === 'value' ? `entries(${written})` : written;
  const globMatch = root.kind === 'module' ? root.globMatch : undefined;
  return { label, code, omitted: leftOut, globMatch, hasEffects: makesCall(root.node) };
}

function makesCall(expression: t.Node): boolean {
  const node = unwrap(expression);
  return isMember(node) ? makesCall(node.object) : isCall(node) || /^(New|Await)Expression$/.test(node.type);
}

/**
 * How well a view's keys are known:
 *   exact   all its keys are known               { a: 1 }
 *   open    so far, but other code may add more  an object that is exported, or passed to a call
 *   typed   its type was read whole              props: { a: 1 }
 *   unread  some or all of them are not known    props: any, or { a: 1, ...props }
 */
export type Completeness = 'exact' | 'open' | 'typed' | 'unread';

export function completenessOf(view: SourceView): Completeness {
  const { gap, escapedAt } = imprecisionOf(view);
  if (gap) return view.isTyped ? 'typed' : 'unread';
  return escapedAt ? 'open' : 'exact';
}

/** For `exportAll`, `keysOf` and `mapOf`: gives the view back, or throws unless all its names can be listed. */
export function requireComplete(view: SourceView): SourceView {
  const { gap } = imprecisionOf(view);
  const problem = view.error ?? (gap && problems.unknownKeys({ source: textOf(view), gap }));
  if (problem) throw new CompileError(problem, view.root.node);
  return view;
}

/** Whether not even one key is known, as for a parameter with no type. */
export function showsNoKeys(view: SourceView): boolean {
  if (completenessOf(view) !== 'unread') return false;
  for (const name of namesIn(view)) {
    if (view.unit.linker.find(view.namespace, name)) return false;
  }
  return true;
}
