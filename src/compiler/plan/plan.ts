// A plan says, as data, what each macro call of a file becomes. Making one changes nothing, so every tool can share it.
//   use(point, 'x', 'y as top')   -> one group, with the root `point` and the bindings x and top
import type * as t from '@babel/types';
import type { MacroCall, Source } from '../calls/call';
import type { Script } from '../calls/script';
import { flatMap } from '../collections';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Observations } from '../modules/disk/observation';
import type { Reference, Scope } from '../syntax/scope';

export interface ModuleRoot {
  kind: 'module';
  node: t.Node;
  specifier: string;
  /** The file's relative path, when a glob found it and the user wrote no specifier. */
  globMatch: string | undefined;
  /** The import that holds the keys. For compiled CommonJS that depends on the host. */
  holder: 'namespace' | 'default' | 'either';
  isJson: boolean;
  /** False for data and for a file of types, which needn't be loaded for their own sake. */
  hasEffects: boolean;
  /** Set when the module was named by its `import * as` binding. */
  namespaceImport: t.ImportNamespaceSpecifier | undefined;
}

/** The object or module in a source's modifiers, such as the `o` of `pick(o, 'x')`. It is evaluated or loaded once. */
export type SourceRoot = { kind: 'expression'; node: t.Node } | ModuleRoot;

/**
 * How a binding gets its value:
 *   link                 import { a } from './m.js', or export { a } from './m.js'
 *   type                 the same, with `type`
 *   import               a constant that is read from a named import under another name
 *   property             root.a
 *   get                  root.get('a')
 *   whole                the root itself, for `defaults` of a file that is one value
 *   getattr              root.__getattr__('a')
 *   property-or-getattr  the property if the root has it at run time, or else `__getattr__`
 */
export type Access = 'link' | 'type' | 'import' | 'property' | 'get' | 'whole' | 'getattr' | 'property-or-getattr';

export type TypeMismatch = 'undeclared' | 'conflict';

/** One `name`, which gets the value of the root's `key`. They differ for `'key as name'`. */
export interface PlannedBinding {
  key: string;
  name: string;
  access: Access;
  source: Source;
  /** No source is known to have it, so only a type checker can tell whether it is there. */
  isAssumed: boolean;
  /** The user's text that asked for it. */
  node: t.Node;
  /** Whether its value is a class or an enum, in which case the name is a type too. */
  typeForm: () => 'class' | 'enum' | undefined;
  /** Its pattern in a declared form: the `b = 1` of `const { a: b = 1 } = use(o, 'a')`. */
  target: t.Node | undefined;
  /** The file's own `import type` or `export type` specifiers for the same binding, which this one replaces. */
  replaces?: t.Node[];
  /** Why TypeScript would refuse to export it: the module's types lack it, or the file exports a type of that name. */
  typeMismatch?: TypeMismatch | undefined;
}

/** The bindings that come from one root. */
export interface BindingGroup {
  root: SourceRoot;
  bindings: PlannedBinding[];
}

/** What one call becomes. `dir` is a `keysOf` that calls its source's `__dir__`. */
export type Expansion =
  | { kind: 'bindings'; call: MacroCall; groups: BindingGroup[] }
  | { kind: 'exports'; statement: t.Node; groups: BindingGroup[] }
  | { kind: 'keys'; call: MacroCall; names: string[] }
  | { kind: 'dir'; call: MacroCall; root: SourceRoot }
  | { kind: 'map'; call: MacroCall; groups: BindingGroup[] };

/** A name that a bare `use` or `useAll` brings into a block. */
export interface BoundName {
  call: MacroCall;
  binding: PlannedBinding;
  /** Only those in the text. A later plugin may add more, as JSX does for its factory. */
  references: readonly Reference[];
}

/** A `useAll` source that may have more keys than the plan knows of. A type checker can tell. */
export interface InexactStar {
  /** The expression whose properties are the keys. Undefined for a module or a Map. */
  source: t.Node | undefined;
  scope: Scope;
  /** Whether the block would get a key of this name. */
  canBind(key: string): boolean;
  /** The names that are assumed to be its keys, each with the warning to give if the checker finds a global too. */
  assumed: Map<string, { binding: PlannedBinding; ifGlobal: () => Diagnostic }>;
  /** The names that the block takes from elsewhere, each with the warning to give if the checker finds a key too. */
  ifKey: Map<string, () => Diagnostic>;
}

export interface Plan {
  script: Script;
  expansions: Expansion[];
  boundNames: BoundName[];
  /** Each in source order. The option `strict` puts the warnings among the errors. */
  errors: Diagnostic[];
  warnings: Diagnostic[];
  isStrict: boolean;
  inexactStars(): InexactStar[];
  /** For completion: the names that a `useAll` would bind if they were written at an offset. */
  bindableAt(offset: number): string[];
  /** All that the plan has looked at so far. */
  observations(): Observations;
}

/** The groups of every expansion, or only of those of one kind. */
export const groupsIn = ({ expansions }: Plan, kind?: Expansion['kind']): BindingGroup[] =>
  flatMap(expansions, (each) => ('groups' in each && (!kind || each.kind === kind) ? each.groups : []));

export const bindingsIn = (plan: Plan, kind?: Expansion['kind']): PlannedBinding[] =>
  flatMap(groupsIn(plan, kind), ({ bindings }) => bindings);

/** A copy of a plan with each group changed. The root of a `dir` counts as a group with no bindings. */
export function mapGroups(plan: Plan, change: (group: BindingGroup) => BindingGroup): Plan {
  const expansions = plan.expansions.map((each): Expansion => {
    if ('groups' in each) return { ...each, groups: each.groups.map(change) };
    return each.kind === 'dir' ? { ...each, root: change({ root: each.root, bindings: [] }).root } : each;
  });
  return { ...plan, expansions };
}
