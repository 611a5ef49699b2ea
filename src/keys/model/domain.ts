// The vocabulary of key analysis. An expression is read backwards to the things it may be, and each thing is
// followed forwards, along its trails, to the code that changes it.
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import type { Lookup, Owner } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import type { Location } from '../../diagnostics/problem';
import type { Call } from '../../syntax/nodes';
import type { Scope } from '../../syntax/scope';
import type { Budget } from './budget';

/** One file, as the analysis sees it. The planner supplies it, since `keys/` can't import the layers above. */
export interface Unit extends Owner {
  script: Script;
  modules: Modules;
  macros: Macros;
  interpreter: Interpreter;
  /** All the units of a plan share it. */
  budget: Budget;
  /** The file before other plugins changed it, if one may have dropped a name: TypeScript's drops imports of types. */
  asWritten(name: string): Frame | undefined;
}

/** What other files give. `modules/graph.ts` implements it. */
export interface Modules {
  /** `name` is missing for the whole namespace. */
  importedValue(specifier: string, name: string | undefined, importer: Location): Value;
  /** A module that `isOptional` may be missing, which is then no error. */
  requiredValue(specifier: string, importer: Location, isOptional: boolean): Value;
  /** The top-level frame of a required file, when that is CommonJS. */
  requiredFrame(specifier: string, importer: Location): Frame | undefined;
  /** Why every result of an installed package's function is unknown. Missing when its calls have to be read. */
  summaryOf(callee: ImportedFunction, importer: Location): Gap[] | undefined;
  /** The file that holds a module's types. */
  typesOf(specifier: string, importer: Script): Frame | undefined;
  /** The files that may declare what a file of types exports under a name, nearest first. */
  typeExportersOf(script: Script, name: string): ModuleExport[];
  /** The top-level frame of any script, on disk or not. */
  frameOf(script: Script): Frame;
}

/** What a file's macro calls will do once they are expanded. `plan/unit/macro-values.ts` implements it. */
export interface Macros {
  /** The value of a name that a macro binds, or of a `keysOf` or `mapOf` call. Missing for any other node. */
  valueAt(site: Site): Value | undefined;
  /** For the `b` of `use(point, 'a as b')`: the expression `point` and the key `a`. */
  keyBehind(node: t.Node): { source: t.Node; key: string } | undefined;
  /** What a macro reads from a source expression. Missing when the node isn't one. */
  readsOf(node: t.Node): MacroReads | undefined;
  /** The modules from which a macro takes names: a `use` or `useAll` around `scope`, or without it an `exportAll`. */
  modulesFor(scope: Scope | undefined): MacroModule[];
}

/** The calls by which the analysis recurses into itself. They go through here so that no import forms a cycle. */
export interface Interpreter {
  evaluate(site: Site): Value;
  /** Records `target[key] = ...` for a key that is not a literal. */
  writeComputed(visitor: UseVisitor, use: Use, write: ComputedWrite): void;
  /** A compiler's helper, which is known by its name and needn't be read. */
  helperFor(call: Call | t.NewExpression): Value | undefined;
}

/** An import, or with `member` a key of one. `name` is missing for the whole namespace. */
export interface ImportedFunction {
  specifier: string;
  name: string | undefined;
  member: string | undefined;
}

export interface ModuleExport {
  frame: Frame;
  name: string;
}

export interface ComputedWrite {
  target: t.Node;
  key: t.Node;
  /** Missing when what is stored can't be told. */
  define(iteration: Iteration): Definition | undefined;
}

/** One run of a computed write, for one key. */
export interface Iteration {
  site: Site;
  /** The kind of the key that is being copied. */
  kind: KeyKind;
  /** The value of an expression, in which `source[key]` is read for this pass's key. */
  valueOf(node: t.Node): Value;
}

export interface MacroModule {
  specifier: string;
  /** The export behind a name. Missing when a modifier rules the name out. */
  keyOf: (name: string) => string | undefined;
}

export interface MacroReads {
  readersOf(key: string): { node: t.Node; isTarget: boolean }[];
  sharesValues: boolean;
}

/** One run of a file, or of a function for one call. */
export interface Frame {
  unit: Unit;
  call: Activation | undefined;
  /** Of the expressions read so far, and of the patterns filled so far. */
  values: Map<t.Node, Value>;
  stored: Map<t.Node, Value>;
}

export interface Activation {
  callee: t.Function;
  closure: Frame;
  site: Site;
  arguments: t.Node[];
  tree: CallTree;
  /** Set for a frame that several calls share. Its `site` is then the root of the tree, since they all run during that. */
  sharedBy: Site[] | undefined;
}

/** The calls that run during one outermost call. */
export interface CallTree {
  root: Site;
  /** By the function, and by the strings among the arguments. */
  calls: Map<t.Function, Map<string, AlikeCalls>>;
}

interface AlikeCalls {
  nodes: Set<t.Node>;
  /** One for each closure. */
  sharedFrames: Map<Site, Frame>;
}

export interface Site<N extends t.Node = t.Node> {
  node: N;
  frame: Frame;
}

/** Only a `field` is own and enumerable. An `accessor` is listed all the same, and a `hidden` key is only there by name. */
export type KeyKind = 'field' | 'hidden' | 'accessor' | 'method';

/** One place that gives a key a value. */
export interface Definition {
  kind: KeyKind;
  location: Location;
  /** The expression that is stored. */
  node?: t.Node | undefined;
  value(): Value;
}

export interface Imprecision {
  /** Set when some keys are not known. */
  gap?: Gap | undefined;
  /** Set when other code could add keys. */
  escapedAt?: Gap | undefined;
}

/** The keys that a thing starts with. */
export interface Layout extends Imprecision {
  keys: ReadonlyMap<string, readonly Definition[]>;
}

export type Constant = string | number | boolean | null | undefined | symbol;

export interface AbstractObject {
  /** The keys of a `map` are its entries. */
  kind: 'object' | 'instance' | 'map' | 'array' | 'function' | 'constant' | 'unknown';
  location: Location;
  layout(): Layout;
  /** Oldest first. A thing gets a new trail each time it crosses a return, an import or a property. */
  walks: readonly (() => Effects)[];
  /** Other code can't add keys, by `Object.freeze`, or shouldn't, by `as const`. */
  closed?: boolean;
  /** Set when this is one of several candidates, and only unknown timing decides between them. */
  unorderedAt?: Gap;
  constant?: Constant;
  fn?: Site<t.Function>;
  class?: Site<t.Class>;
  isEnum?: boolean;
  builtIn?: BuiltIn;
  /** For an array: its items, or for a list of another object's keys, that object. */
  items?: () => Value[] | undefined;
  listing?: { of: Value; at: Site; withHidden: boolean };
  declared?: () => DeclaredType;
  /** For the `this` of a method: what the methods may have stored under a key by then. */
  stored?: (key: string, at: Site | undefined) => Value;
}

/** What a type annotation says of a thing. A type is never the whole list. */
export interface DeclaredType {
  keys: Lookup<string, Definition>;
  isMap: boolean;
}

/** Each thing that an expression may be. */
export type Value = readonly AbstractObject[];

/** A function that the platform provides. */
export interface BuiltIn {
  /** It says whether an object has a key. */
  testsKey?: boolean;
  result?(call: Site<Call | t.NewExpression>): Value;
  /** What a call does with the followed thing, given as argument `index`. Nothing, when missing. */
  onArgument?: (visitor: UseVisitor, use: Use, call: Call | t.NewExpression, index: number) => void;
}

/** `branch` is this thing on some paths through the code, and `guess` may never be. */
export type Certainty = 'sure' | 'branch' | 'guess';

/** A place where the followed thing is at hand. */
export interface Use extends Site {
  /** The node is a pattern that takes the thing in, rather than an expression that gives it. */
  isTarget: boolean;
  certainty: Certainty;
  /** What is at hand is a copy, which shares only the thing's values. */
  isCopy: boolean;
}

export interface UseVisitor {
  follow(use: Use): void;
  /** Runs a step that needs other values, once all that the text alone shows is recorded. */
  later(site: Site, step: () => void): void;
  write(use: Use, key: string, definition: Definition): void;
  writeUnknown(use: Use, gap: Gap): void;
  /** `isLost` when the thing goes to code that can't be read, rather than just out of the file or function. */
  escape(use: Use, isLost: boolean): void;
  /** Says where the value under any key comes out. */
  readAny(readersOf: (key: string) => Use[]): void;
  /** From here on, a write may fail. */
  seal(use: Use): void;
}

/** Something that happens to a thing, dated by a node of the frame where its trail starts. */
export interface Effect {
  site: Site;
  /** Missing when it may happen at any time. */
  moment: t.Node | undefined;
  certainty: Certainty;
}

export interface Write extends Effect {
  definition: Definition;
}

export interface UnknownWrite extends Effect {
  gap: Gap;
}

export interface Escape extends Effect {
  isLost: boolean;
  isCopy: boolean;
}

/** All that one trail shows. */
export interface Effects {
  origin: Site;
  /** Set when it was not followed to its end. */
  gap: Gap | undefined;
  writes: ReadonlyMap<string, readonly Write[]>;
  unknownWrites: readonly UnknownWrite[];
  /** A step may ask about the very thing it follows. To it, the steps not yet done are doubts. */
  pending(): Iterable<UnknownWrite>;
  escapes: readonly Escape[];
  seals: readonly Effect[];
  readersOf(key: string): Use[];
  /** Enough keys to find every reader by. */
  keysRead(): string[];
}
