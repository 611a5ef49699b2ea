// The abstract domain of key analysis. An expression is read backwards to the objects that it may be (values/). Each
// object is then walked forwards, from use to use, to find the writes to it (writes/). shape.ts combines the two:
//   const o = { a: 1 };  o.b = 2;   -> one object, whose layout has `a`, and whose walk finds a write of `b`
//
// These types refer to each other in a circle, so they share a file.
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import type { Lookup, Owner } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import type { Location } from '../../diagnostics/problem';
import type { Call } from '../../syntax/nodes';
import type { Scope } from '../../syntax/scope';
import type { Syntax } from '../../syntax/syntax';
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
  /** `name` is undefined for the whole namespace. */
  importedValue(specifier: string, name: string | undefined, importer: Location): Value;
  /** A module that `isOptional` may be missing, which is then no error. */
  requiredValue(specifier: string, importer: Location, isOptional: boolean): Value;
  /** The top-level frame of a required file, when that is CommonJS. */
  requiredFrame(specifier: string, importer: Location): Frame | undefined;
  /** Why every result of an installed package's function is unknown. Undefined when its calls have to be read. */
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
  /** The value of a name that a macro binds, or of a `keysOf` or `mapOf` call. Undefined for any other node. */
  valueAt(site: Site): Value | undefined;
  /** For the `b` of `use(point, 'a as b')`: the expression `point` and the key `a`. */
  keyBehind(node: t.Node): { source: t.Node; key: string } | undefined;
  /** What a macro reads from a source expression. Undefined when the node isn't one. */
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
  helperFor(call: CallOrNew): Value | undefined;
}

/** A callee that is an import, or with `member` a key of one. `name` is undefined for the whole namespace. */
export interface ImportedFunction {
  specifier: string;
  name: string | undefined;
  member: string | undefined;
}

export interface ModuleExport {
  frame: Frame;
  name: string;
}

/** `target[key] = ...`, or `Object.defineProperty(target, key, ...)`. */
export interface ComputedWrite {
  target: t.Node;
  key: t.Node;
  /** What one iteration stores. Undefined when that isn't known. */
  define(iteration: Iteration): Definition | undefined;
}

/** A computed write, for one of the keys that its loop goes through. */
export interface Iteration {
  site: Site;
  /** The kind of the key that is being copied. */
  kind: KeyKind;
  /** The value of an expression, with this iteration's key in any `source[key]`. */
  valueOf(node: t.Node): Value;
}

export interface MacroModule {
  specifier: string;
  /** The export behind a name. Undefined when a modifier rules the name out. */
  keyOf: (name: string) => string | undefined;
}

export interface MacroReads {
  /** Where the value of a key goes: the references to its name, or its pattern in a declared form. */
  readersOf(key: string): { node: t.Node; isTarget: boolean }[];
  /** `exportAll` and `mapOf` hand the values to other code. */
  sharesValues: boolean;
}

/** A calling context: a file's top level, or a function as one call runs it. Each has its own values. */
export interface Frame {
  unit: Unit;
  /** The unit's script and its syntax, which nearly every step needs. */
  script: Script;
  syntax: Syntax;
  call: Activation | undefined;
  /** The values of the expressions that have been read. */
  values: Map<t.Node, Value>;
  /** The values of the assignment targets that have been read. */
  stored: Map<t.Node, Value>;
}

/** The call that a frame stands for. */
export interface Activation {
  callee: t.Function;
  /** The frame in which the callee was created. */
  closure: Frame;
  site: Site;
  arguments: t.Node[];
  tree: CallTree;
  /** The calls that share this frame, if several do. `site` is then the outermost call, during which they all run. */
  sharedBy: Site[] | undefined;
}

/** The calls that run during one outermost call. */
export interface CallTree {
  root: Site;
  /** By the function, and by the strings among the arguments. */
  calls: Map<t.Function, Map<string, AlikeCalls>>;
}

/** The calls of one function that have the same string arguments. */
interface AlikeCalls {
  nodes: Set<t.Node>;
  /** One for each closure. */
  sharedFrames: Map<Site, Frame>;
}

/** A node in a calling context. */
export interface Site<N extends t.Node = t.Node> {
  node: N;
  frame: Frame;
}

export type CallOrNew = Call | t.NewExpression;

/**
 * How a key is held, which decides who sees it:
 *   field     own and enumerable, so a spread copies it
 *   accessor  a class's getter: `keysOf` lists it, but a spread doesn't copy it
 *   hidden    not enumerable, or only shown by a type: a star can bind it, but it isn't listed
 *   method    a class's method: a star won't bind it, since it would lose its `this`
 */
export type KeyKind = 'field' | 'hidden' | 'accessor' | 'method';

/** One place that gives a key a value. */
export interface Definition {
  kind: KeyKind;
  location: Location;
  /** The expression that is stored. */
  node?: t.Node | undefined;
  value(): Value;
}

/** How a list of keys may fall short of the keys at run time. */
export interface Imprecision {
  /** Set when the code gives the object keys that analysis can't name, as `{ ...props }` does. */
  gap?: Gap | undefined;
  /** Set when the object escapes to other code, which could add keys, as after `register(o)`. */
  escapedAt?: Gap | undefined;
}

/** The keys that an object is created with. */
export interface Layout extends Imprecision {
  keys: ReadonlyMap<string, readonly Definition[]>;
}

export type Constant = string | number | boolean | null | undefined | symbol;

/** Stands for whatever one expression creates in one frame. Primitives and unknown values take this form too. */
export interface AbstractObject {
  /** The keys of a `map` are its entries. */
  kind: 'object' | 'instance' | 'map' | 'array' | 'function' | 'constant' | 'unknown';
  location: Location;
  layout(): Layout;
  /**
   * The forward walks over its uses, oldest first. Each runs when it is first called. An object gets another walk each
   * time that it passes through a return, an import or a property.
   */
  walks: readonly (() => Effects)[];
  /** Other code can't add keys, by `Object.freeze`, or shouldn't, by `as const`. */
  closed?: boolean;
  /** Set when a variable or key holds either this object or another, by writes whose order isn't known. */
  unorderedAt?: Gap;
  constant?: Constant;
  fn?: Site<t.Function>;
  class?: Site<t.Class>;
  isEnum?: boolean;
  builtIn?: BuiltIn;
  /** For an array literal: its items. */
  items?: () => Value[] | undefined;
  /** For `Object.keys(o)` and the like: the `o`, and the call. */
  listing?: { of: Value; at: Site; withHidden: boolean };
  /** What type annotations say of it. */
  declared?: () => DeclaredType;
  /** For the `this` of a method: what the other methods may have stored under a key. */
  stored?: (key: string, at: Site | undefined) => Value;
}

/** The keys that a type annotation gives. The object may have more. */
export interface DeclaredType {
  keys: Lookup<string, Definition>;
  isMap: boolean;
}

/** The objects that an expression may be. `flag ? { a } : { b }` has two. */
export type Value = readonly AbstractObject[];

/** What a function of the platform does, in place of its source. */
export interface BuiltIn {
  /** The function says whether an object has a key, as `Object.hasOwn` does. */
  testsKey?: boolean;
  /** What a call returns. Without this, the result is unknown. */
  result?(call: Site<CallOrNew>): Value;
  /**
   * Reports what a call does with the walked object, which is its argument number `index`. Without this, the call only
   * reads its arguments, and they don't escape.
   */
  onArgument?: (visitor: UseVisitor, use: Use, call: CallOrNew, index: number) => void;
}

/**
 * Whether a use is of the walked object:
 *   sure    always, as `alias` is after `const alias = o`
 *   branch  on some paths through the code, as `flag ? o : other` is
 *   guess   perhaps never, as `list[index]` is after `list.push(o)`
 */
export type Certainty = 'sure' | 'branch' | 'guess';

/** A node that refers to the walked object, as in a def-use chain. It has nothing to do with the macro `use`. */
export interface Use extends Site {
  /** The node is a pattern that the object is assigned to, rather than an expression that gives the object. */
  isTarget: boolean;
  certainty: Certainty;
  /** The node is a shallow copy, such as `{ ...o }`. A write to it spares the object, but the values are shared. */
  isCopy: boolean;
}

/** Is told what each use does to the walked object. */
export interface UseVisitor {
  /** The object flows on to another use. */
  follow(use: Use): void;
  /** Queues a step that has to evaluate other expressions, to run after the uses that the syntax alone shows. */
  later(site: Site, step: () => void): void;
  write(use: Use, key: string, definition: Definition): void;
  /** Something changes the keys in a way that isn't known, such as `o[name] = 1` or a `delete`. */
  writeUnknown(use: Use, gap: Gap): void;
  /** Other code gets the object, so it may come to have more keys than are known. */
  escape(use: Use, kind: Escape['kind']): void;
  /** For a read by a computed key: `readersOf` gives the uses that get the value of each key. */
  readAny(readersOf: (key: string) => Use[]): void;
  /** The object is frozen or sealed, so a later write may fail. */
  seal(use: Use): void;
}

/** Something that happens to an object. */
export interface Effect {
  site: Site;
  /** The node, in the frame where the walk starts, during which it happens. Undefined when that may be any time. */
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
  /** `shared` if it is exported, returned or passed to code that is read too, and `lost` if that code can't be. */
  kind: 'shared' | 'lost';
  isCopy: boolean;
}

/** All that one walk found. */
export interface Effects {
  /** Where the walk starts. */
  origin: Site;
  /** Set when the walk was cut short. */
  gap: Gap | undefined;
  writes: ReadonlyMap<string, readonly Write[]>;
  unknownWrites: readonly UnknownWrite[];
  /** The queued steps that have yet to run. One that asks about the object in mid-walk has to count them as unknown. */
  pending(): Iterable<UnknownWrite>;
  escapes: readonly Escape[];
  seals: readonly Effect[];
  /** The uses that get the value of a key, such as `o.key`. */
  readersOf(key: string): Use[];
  /** Keys to ask `readersOf` about, to find every reader. One is `''`, which only a read like `list[i]` can match. */
  keysRead(): string[];
}
