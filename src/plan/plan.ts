// A plan says what a file's macro calls come to. Making one changes nothing, and every adapter only adapts it.
import type * as t from '@babel/types';
import type { MacroCall, Source } from '../calls/call';
import type { Script } from '../calls/script';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Reads } from '../modules/disk/disk';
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

/** What is evaluated or loaded, once, to get at a source's values. */
export type SourceRoot = { kind: 'expression'; node: t.Node } | ModuleRoot;

/**
 * `link` is a named import or re-export, and `type` is one for a type. The others are reads at the call: `import` of
 * a named import under another name, and the rest of the carrier.
 */
export type Access = 'link' | 'type' | 'import' | 'property' | 'get' | 'whole' | 'getattr' | 'property-or-getattr';

export type TypeFault = 'undeclared' | 'conflict';

/** One name, taken from a carrier. */
export interface PlannedBinding {
  key: string;
  name: string;
  access: Access;
  source: Source;
  /** No source is known to have it, so only a type checker can tell whether it is there. */
  isAssumed: boolean;
  /** The user's text that asked for it. */
  node: t.Node;
  /** What kind of type the name also stands for, going by its value. */
  typeForm: () => 'class' | 'enum' | undefined;
  /** The declared form's own pattern for it. */
  target: t.Node | undefined;
  /** The file's own type-only specifiers for the same binding, which the value makes needless. */
  replaces?: t.Node[];
  /** Why TypeScript would refuse to export it: the module's types lack it, or the file exports a type of that name. */
  typeFault?: TypeFault | undefined;
}

export interface BindingGroup {
  root: SourceRoot;
  bindings: PlannedBinding[];
}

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
  references: readonly Reference[];
}

/** A star that may have more keys than the plan knows of. A type checker can tell. */
export interface InexactStar {
  /** The expression whose properties are the keys. Missing for a module or a Map. */
  source: t.Node | undefined;
  scope: Scope;
  /** Whether the block would get a key of this name. */
  canBind(key: string): boolean;
  /** The names that are taken from it on trust, each with the warning that holds if it is also a global. */
  assumed: Map<string, { binding: PlannedBinding; ifGlobal: () => Diagnostic }>;
  /** The names that the block takes from elsewhere, each with the warning that holds if it is also a key. */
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
  /** The names that a star would bind if they were written at an offset. */
  bindableAt(offset: number): string[];
  reads(): Reads;
}
