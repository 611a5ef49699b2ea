// What is known of a type, and the ways in which two types combine.
import type * as t from '@babel/types';
import { lazy, LazyMap, type Lookup } from '../../collections';
import { childAt, childrenAt, isFunction, isThisParameter, parametersOf, withoutDefault } from '../../syntax/nodes';
import type { DeclaredType, Definition, Site } from '../model/domain';

/** A type as it is written. */
export interface TypeSite extends Site {
  /** What each type parameter in scope stands for. */
  arguments: ReadonlyMap<t.Node, TypeArgument>;
  /** Set while the type of an expression is being inferred. */
  inference: Inference | undefined;
}

/** Written, or inferred from a call's arguments when it is first needed. */
export type TypeArgument = TypeSite | (() => Members);

/** What infer/ adds to the reading of written types. */
export interface Inference {
  typeOf(expression: Site): Members;
  /** Reads the types that depend on expressions or on the platform. Undefined for any other. */
  read(type: TypeSite): Members | undefined;
}

export interface TypedKey extends Definition {
  type?: () => Members;
}

/** What is known of a type. */
export interface Members extends DeclaredType {
  keys: Lookup<string, TypedKey>;
  /** No part was skipped, and there is no index signature. */
  isWhole: boolean;
  /** The call signatures, one for each overload. */
  signatures?: TypeSite[] | undefined;
  /** What an index signature gives. */
  indexed?: (() => Members) | undefined;
  /** For a union of string literals. */
  strings?: string[] | undefined;
  /** The type arguments of the generic types that this is made of: for `Context<User>`, its `T` is `User`. */
  applied?: TypeSite['arguments'] | undefined;
}

/** A type that can't be read. */
export const UNREAD: Members = { keys: new Map(), isMap: false, isWhole: false };

/** The type of `null`, which adds nothing to a union. */
export const EMPTY: Members = { ...UNREAD, isWhole: true };

export const inPart = (members: Members): Members => ({ ...members, isWhole: false });

/** The members of a generic type, with the type arguments that they were read under. */
export const withArguments = (members: Members, given: TypeSite['arguments']): Members => ({
  ...members,
  applied: new Map([...(members.applied ?? []), ...given]),
});

export const inside = (type: TypeSite, node: t.Node): TypeSite => ({ ...type, node });

export const typeAt = ({ node, frame }: Site, inference?: Inference): TypeSite => ({
  node,
  frame,
  arguments: new Map(),
  inference,
});

export const typeUnder = ({ keys, indexed }: Members, key: string): Members =>
  (keys.get(key)?.type ?? indexed)?.() ?? UNREAD;

/** `A & B` */
export function merge(parts: Members[]): Members {
  const sources = parts.map(({ keys }) => keys);
  return {
    keys: new LazyMap(sources, (name) => mergeKeys(sources.map((keys) => keys.get(name)))),
    isMap: parts.some((part) => part.isMap),
    isWhole: parts.length > 0 && parts.every((part) => part.isWhole),
    signatures: parts.flatMap(({ signatures }) => signatures ?? []),
    indexed: parts.find(({ indexed }) => indexed)?.indexed,
    applied: new Map(parts.flatMap(({ applied }) => [...(applied ?? [])])),
  };
}

/** One key from two parts of a type, or from two overloads, has the members of both. */
export function mergeKeys(keys: (TypedKey | undefined)[]): TypedKey | undefined {
  return keys.reduce((earlier, later) => {
    if (!earlier || !later || earlier.type === later.type) return later ?? earlier;
    return { ...later, type: lazyType(() => unite([earlier.type?.() ?? UNREAD, later.type?.() ?? UNREAD])) };
  }, undefined);
}

/** `A | B`, which has the keys of both, since a star may bind a key that only one of them has. */
export function unite(parts: Members[]): Members {
  const strings = parts.every((part) => part.strings) ? parts.flatMap((part) => part.strings ?? []) : undefined;
  const filled = parts.filter((part) => part !== EMPTY);
  return { ...merge(parts), isMap: filled.length > 0 && filled.every((part) => part.isMap), strings };
}

/** A type that needs itself to be worked out is not known. */
export const lazyType = (compute: () => Members): (() => Members) => lazy(compute, () => UNREAD);

/** A declaration, with its type parameters bound to the arguments of `use`: `Box<User>` -> `Box`, with `T` = `User`. */
export function applied({ node, frame }: Site, use: TypeSite): TypeSite {
  const given = argumentsOf(use);
  const bound = new Map(node.type === 'TSTypeParameter' ? use.arguments : []);
  const declared = { node, frame, arguments: bound, inference: use.inference };
  for (const [index, parameter] of typeParametersOf(node).entries()) {
    const argument = given[index] ?? (parameter.default && inside(declared, parameter.default));
    if (argument) bound.set(parameter, argument);
  }
  return declared;
}

export const typeParametersOf = (declaration: t.Node): t.TSTypeParameter[] =>
  childrenAt(declaration, 'typeParameters').flatMap((list) => childrenAt(list, 'params')) as t.TSTypeParameter[];

export function argumentsOf(type: TypeSite): TypeSite[] {
  const list = childUnder(type.node, 'typeArguments', 'typeParameters');
  return (list ? childrenAt(list, 'params') : []).map((argument) => inside(type, argument));
}

/** The type that a class extends, as a reference to it. */
export function heritageOf(node: t.Class): t.Node {
  const typeArguments = childUnder(node, 'superTypeArguments', 'superTypeParameters');
  return { type: 'TSTypeReference', typeName: node.superClass, typeArguments } as t.Node;
}

export function parameterType(signature: TypeSite, index: number): TypeSite | undefined {
  const parameter = parametersOf(signature.node)[index];
  const named = parameter && withoutDefault(parameter);
  if (!named || named.type === 'RestElement') return undefined;
  const annotation = childUnder(named, 'typeAnnotation');
  return annotation && inside(signature, annotation);
}

/** A signature's return type, or the annotation of anything else. */
export function returnType(signature: TypeSite): TypeSite | undefined {
  const annotation = childUnder(signature.node, 'returnType', 'typeAnnotation');
  return annotation && inside(signature, annotation);
}

/** A node's one child under `key`, or else under `otherKey`, where another kind of node or another Babel keeps it. */
export function childUnder(node: t.Node, key: string, otherKey = key): t.Node | undefined {
  return (childAt(node, key) ?? childAt(node, otherKey) ?? undefined) as t.Node | undefined;
}

/** The `this` of `function (this: Box)`. */
export function thisParameterOf(node: t.Node): t.Node | undefined {
  const first = isFunction(node) ? node.params[0] : undefined;
  return isThisParameter(first) ? first : undefined;
}
