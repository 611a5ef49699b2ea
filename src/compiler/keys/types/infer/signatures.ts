// What a call gives, by the signatures of its callee:
//   declare function read<T>(context: Context<T>): T;
//   read(Auth)   -> the type that `Auth` is a context of
import type * as t from '@babel/types';
import { filterKeys } from '../../../collections';
import { childrenAt, isFunction, parametersOf, type Call } from '../../../syntax/nodes';
import { awaited, containerOf } from '../../built-ins/types';
import { nested } from '../../model/budget';
import type { Site } from '../../model/domain';
import { returnsOf } from '../../model/frames';
import { staticKey } from '../../model/values';
import { membersOfType } from '../members';
import {
  argumentsOf,
  inPart,
  inside,
  lazyType,
  parameterType,
  returnType,
  typeAt,
  typeParametersOf,
  typeUnder,
  unite,
  UNREAD,
  type Inference,
  type Members,
  type TypeArgument,
  type TypeSite,
} from '../type-model';

export const resultOfCall = (call: Site<Call>, inference: Inference): Members =>
  common(signaturesAt(call, inference).map(resultOfSignature));

/** The keys that several overloads all give. Only the number of arguments chooses one, so several may fit. */
export function common(types: Members[]): Members {
  if (types.length <= 1) return types[0] ?? UNREAD;
  const all = unite(types);
  const keys = filterKeys(all.keys, (name) => types.every((type) => type.keys.has(name)));
  return { ...all, keys, isWhole: all.isWhole && keys.size === all.keys.size };
}

/** The overloads that fit a call, each with its type parameters bound. */
export function signaturesAt(call: Site<Call>, inference: Inference): TypeSite[] {
  const { signatures = [] } = inference.typeOf({ ...call, node: call.node.callee });
  // The body that follows a list of overloads is not one of them.
  const declared = signatures.filter(({ node }) => !isFunction(node));
  const overloads = declared.length > 0 ? declared : signatures;
  const fitting = overloads.length > 1 ? overloads.filter(({ node }) => fits(node, call.node)) : overloads;
  return fitting.map((signature) => instantiate(signature, typeAt(call, inference), call.node.arguments));
}

function fits(signature: t.Node, call: Call): boolean {
  const parameters = parametersOf(signature);
  const required = parameters.filter(
    (parameter) =>
      !/^(RestElement|AssignmentPattern)$/.test(parameter.type) && !('optional' in parameter && parameter.optional),
  );
  const count = call.arguments.length;
  return count >= required.length && (count <= parameters.length || parameters.at(-1)?.type === 'RestElement');
}

export function resultOfSignature(signature: TypeSite): Members {
  const { node, frame, inference } = signature;
  const written = returnType(signature);
  if (written || !inference || !isFunction(node) || node.generator) return membersOfType(written);

  const returned =
    node.body.type === 'BlockStatement'
      ? returnsOf({ node, frame }).flatMap(({ argument }) => argument ?? [])
      : [node.body];
  const result = (): Members => {
    const members = unite(returned.map((expression) => inference.typeOf({ node: expression, frame })));
    // A body is read once for all calls, so it knows nothing of this one's type arguments.
    return typeParametersOf(node).length > 0 ? inPart(members) : members;
  };
  return node.async ? containerOf('Promise', signature, inference, () => awaited(result())) : result();
}

/** Binds each type parameter to the call's type argument, or else to what the call's arguments show. */
function instantiate(signature: TypeSite, call: TypeSite, args: t.Node[]): TypeSite {
  const given = argumentsOf(call);
  const bound = new Map(signature.arguments);
  const instance = { ...signature, arguments: bound };

  function isParameter(index: number, parameter: t.Node): boolean {
    const [written] = childrenAt(parameterType(signature, index)?.node ?? parameter, 'typeAnnotation');
    return written !== undefined && parameterNamedBy(inside(signature, written)) === parameter;
  }

  function infer(parameter: t.TSTypeParameter): Members {
    for (const [index, node] of args.entries()) {
      const actual = (): Members => call.inference?.typeOf({ node, frame: call.frame }) ?? UNREAD;
      const found = match(parameter, parameterType(signature, index), actual);
      if (!found) continue;
      // In `or<T>(a: T, b: T)`, a later argument may add keys.
      const recurs = args.some((_, later) => later > index && isParameter(later, parameter));
      return recurs ? inPart(found) : found;
    }
    const fallback = (args.length === 0 ? parameter.default : undefined) ?? parameter.constraint;
    return fallback ? inPart(membersOfType(inside(instance, fallback))) : UNREAD;
  }

  for (const [index, parameter] of typeParametersOf(signature.node).entries()) {
    const fallback = given.length > 0 && parameter.default ? inside(instance, parameter.default) : undefined;
    bound.set(parameter, given[index] ?? fallback ?? lazyType(() => infer(parameter)));
  }
  return instance;
}

/** Infers a type parameter: for `T` in `Box<T>`, given a `Box<User>` -> `User`. Undefined if `expected` has no `T`. */
function match(parameter: t.Node, expected: TypeArgument | undefined, actual: () => Members): Members | undefined {
  if (!expected || typeof expected === 'function') return undefined;
  const { node } = expected;
  const within = (inner: TypeArgument | undefined, part = actual): Members | undefined =>
    nested(
      () => {
        expected.frame.unit.budget.spend(expected);
        return match(parameter, inner, part);
      },
      () => undefined,
    );

  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSTypeOperator':
      if ('operator' in node && node.operator === 'keyof') return undefined;
      return within(inside(expected, node.typeAnnotation));
    case 'TSUnionType': {
      // In `T | (() => T)`, the bare `T` would take anything.
      const parts = node.types.map((part) => inside(expected, part));
      const bare = parts.filter(parameterNamedBy);
      const others = parts.filter((part) => !bare.includes(part));
      return firstOf(others, within) ?? firstOf(bare, within);
    }
    case 'TSFunctionType': {
      const [signature] = actual().signatures ?? [];
      return signature && within(returnType(expected), () => resultOfSignature(signature));
    }
    case 'TSTypeLiteral':
      return firstOf(node.members, (member) => {
        if (member.type === 'TSMethodSignature') return undefined;
        const key = 'key' in member ? staticKey(member) : undefined;
        return within(returnType(inside(expected, member)), () => typeUnder(actual(), key ?? ''));
      });
    default: {
      const named = parameterNamedBy(expected);
      if (named) return named === parameter ? actual() : within(expected.arguments.get(named));
      if (childrenAt(node, 'elementType').length + argumentsOf(expected).length === 0) return undefined;
      const { applied = [], signatures = [] } = membersOfType(expected);
      const inArguments = firstOf([...applied], ([shared, argument]) => {
        const given = actual().applied?.get(shared);
        return given && within(argument, () => membersOfType(given));
      });
      return inArguments ?? firstOf(signatures, within);
    }
  }
}

function parameterNamedBy({ node, frame }: TypeSite): t.Node | undefined {
  if (node.type !== 'TSTypeReference' || node.typeName.type !== 'Identifier') return undefined;
  const declaration = frame.syntax.bindingAt(node.typeName)?.declarations[0];
  return declaration?.type === 'TSTypeParameter' ? declaration : undefined;
}

function firstOf<T>(items: readonly T[], find: (item: T) => Members | undefined): Members | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
