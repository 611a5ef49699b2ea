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

/** A file, and what the layers above know about its imports and macro calls. */
export interface Unit extends Owner {
  script: Script;
  evaluate(site: Site): Value;
  /** Records `target[key] = ...` for a key that is not a literal. */
  writeComputed(follower: Follower, lead: Lead, write: ComputedWrite): void;
  /** A compiler's helper, which is known by its name and needn't be read. */
  helperFor(call: Call | t.NewExpression): Value | undefined;
  required(specifier: string, site: Site): Value;
  /** The run of a required file, when that is CommonJS. */
  requiredFrame(specifier: string, site: Site): Frame | undefined;
  /** The file that holds a module's types. */
  typesOf(specifier: string, site: Site): Frame | undefined;
  /** The files that may declare what this one exports under a name, nearest first. */
  typeExportersOf(name: string): ModuleExport[];
  /** The run of a file that is not on disk. */
  frameOf(script: Script): Frame;
  /** The modules from which a macro takes names: one in view of `scope`, or without it an `exportAll`. */
  macroModules(scope: Scope | undefined): MacroModule[];
  /** The file before other plugins changed it, if one may have dropped a name: TypeScript's drops imports of types. */
  asWritten(name: string): Frame | undefined;
  /** `name` is missing for the whole namespace. */
  imported(specifier: string, name: string | undefined, site: Site): Value;
  /** Why every result of an installed package's function is unknown. Missing when its calls have to be read. */
  summaryOf(callee: ImportedFunction, site: Site): Gap[] | undefined;
  /** The value that a macro gives to a listed name, a free reference, a target of the declared form or its own call. */
  bound(site: Site): Value | undefined;
  /** The expression and the key from which a macro takes a listed name, a free reference or a declared target. */
  macroKeyOf(node: t.Node): { source: t.Node; key: string } | undefined;
  /** What a macro does with this source expression. Missing when the node isn't one. */
  macroReads(node: t.Node): MacroReads | undefined;
  /** All the units of a plan share it. */
  budget: Budget;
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
  define(pass: Pass): Definition | undefined;
}

/** One run of a computed write, for one key. */
export interface Pass {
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

export interface Limits {
  /** Set when some keys are not known. */
  gap?: Gap | undefined;
  /** Set when other code could add keys. */
  opening?: Gap | undefined;
}

/** The keys that a thing starts with. */
export interface Layout extends Limits {
  keys: ReadonlyMap<string, readonly Definition[]>;
}

export type Constant = string | number | boolean | null | undefined | symbol;

export interface Thing {
  /** The keys of a `map` are its entries. */
  kind: 'object' | 'instance' | 'map' | 'array' | 'function' | 'constant' | 'unknown';
  location: Location;
  layout(): Layout;
  /** Oldest first. A thing gets a new trail each time it crosses a return, an import or a property. */
  trails: readonly (() => Trail)[];
  /** Other code can't add keys, by `Object.freeze`, or shouldn't, by `as const`. */
  closed?: boolean;
  /** Set when this is one of several candidates, and only unknown timing decides between them. */
  rivalry?: Gap;
  constant?: Constant;
  fn?: Site<t.Function>;
  class?: Site<t.Class>;
  isEnum?: boolean;
  native?: Native;
  /** For an array: its items, or for a list of another object's keys, that object. */
  items?: () => Value[] | undefined;
  listing?: { of: Value; at: Site; withHidden: boolean };
  declared?: () => Declared;
  /** For the `this` of a method: what the methods may have stored under a key by then. */
  stored?: (key: string, at: Site | undefined) => Value;
}

/** What a type annotation says of a thing. A type is never the whole list. */
export interface Declared {
  keys: Lookup<string, Definition>;
  isMap: boolean;
}

/** Each thing that an expression may be. */
export type Value = readonly Thing[];

/** A function that the platform provides. */
export interface Native {
  /** It says whether an object has a key. */
  testsKey?: boolean;
  result?(call: Site<Call | t.NewExpression>): Value;
  /** What a call does with the followed thing, given as argument `index`. Nothing, when missing. */
  receive?: (follower: Follower, lead: Lead, call: Call | t.NewExpression, index: number) => void;
}

/** `branch` is this thing on some paths through the code, and `guess` may never be. */
export type Certainty = 'sure' | 'branch' | 'guess';

/** A place where the followed thing is at hand. */
export interface Lead extends Site {
  /** The node is a pattern that takes the thing in, rather than an expression that gives it. */
  isTarget: boolean;
  certainty: Certainty;
  /** What is at hand is a copy, which shares only the thing's values. */
  isCopy: boolean;
}

export interface Follower {
  follow(lead: Lead): void;
  /** Runs a step that needs other values, once all that the text alone shows is recorded. */
  later(site: Site, step: () => void): void;
  write(lead: Lead, key: string, definition: Definition): void;
  doubt(lead: Lead, gap: Gap): void;
  /** `isLost` when the thing goes to code that can't be read, rather than just out of the file or function. */
  escape(lead: Lead, isLost: boolean): void;
  /** Says where the value under any key comes out. */
  readAny(readersOf: (key: string) => Lead[]): void;
  /** From here on, a write may fail. */
  seal(lead: Lead): void;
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

export interface Doubt extends Effect {
  gap: Gap;
}

export interface Escape extends Effect {
  isLost: boolean;
  isCopy: boolean;
}

/** All that one trail shows. */
export interface Trail {
  origin: Site;
  /** Set when it was not followed to its end. */
  gap: Gap | undefined;
  writes: ReadonlyMap<string, readonly Write[]>;
  doubts: readonly Doubt[];
  /** A step may ask about the very thing it follows. To it, the steps not yet done are doubts. */
  pending(): Iterable<Doubt>;
  escapes: readonly Escape[];
  seals: readonly Effect[];
  readersOf(key: string): Lead[];
  /** Enough keys to find every reader by. */
  keysRead(): string[];
}
