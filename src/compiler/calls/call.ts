// A macro call and its arguments, as data.
import type * as t from '@babel/types';
import type { Binding, Scope } from '../syntax/scope';

export const MACRO_NAMES = ['use', 'useAll', 'exportAll', 'keysOf', 'mapOf'] as const;
export const MODIFIER_NAMES = ['pick', 'omit', 'entries', 'defaults'] as const;

export type MacroName = (typeof MACRO_NAMES)[number];
type ModifierName = (typeof MODIFIER_NAMES)[number];
export type ApiName = MacroName | ModifierName;

/** `'key as name'`, or `'key'` when the two are the same. */
export interface ListedName {
  key: string;
  name: string;
  node: t.Node;
}

/** A specifier or a glob, with the `'!...'` strings that follow it. */
export interface ModuleSource {
  kind: 'module';
  node: t.Node;
  specifier: string;
  exclusions: string[];
}

export interface Selection {
  kind: 'pick' | 'omit';
  node: t.Node;
  source: Source;
  names: ListedName[];
}

export type Source =
  | { kind: 'value' | 'entries'; node: t.Node }
  | ModuleSource
  | { kind: 'defaults'; node: t.Node; modules: ModuleSource[] }
  | Selection;

/** One property of the pattern in `const { name: target } = use(...)`. */
export interface PatternEntry {
  name: string;
  node: t.Node;
  target: t.Node;
}

/** A call whose result is destructured: `const { a } = use(point, 'a')`. */
export interface DeclaredForm {
  declaration: t.VariableDeclaration;
  declarator: t.VariableDeclarator;
  entries: PatternEntry[];
}

export interface MacroCall {
  macro: MacroName;
  node: t.CallExpression;
  /** For `use`, this is one `pick`: `use(point, 'a')` has the source `pick(point, 'a')`. */
  sources: Source[];
  scope: Scope;
  /** The call's own statement, or the declaration of a declared form. `undefined` for `keysOf` and `mapOf`. */
  statement: t.Statement | undefined;
  declared: DeclaredForm | undefined;
  /** The bindings that `use` declares when it is a statement of its own. */
  bindings: Binding[];
}

/** The source under any `pick` and `omit`. */
export function innermost(source: Source): Source {
  return 'source' in source ? innermost(source.source) : source;
}

/** The specifiers and globs that a source is made of. */
export function modulesOf(source: Source): ModuleSource[] {
  const inner = innermost(source);
  if (inner.kind === 'module') return [inner];
  return inner.kind === 'defaults' ? inner.modules : [];
}

export const isTopLevel = ({ scope }: MacroCall): boolean => !scope.parent;
