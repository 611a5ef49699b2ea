// The written types that lead to an expression's type, or to one of the platform's:
//   ReturnType<typeof useUser>   -> what that function's body returns        User[]   -> the built-in Array<User>
import type * as t from '@babel/types';
import { overlay } from '../../../collections';
import { childrenAt, parametersOf } from '../../../syntax/nodes';
import { awaited, builtInType, containerOf } from '../../built-ins/types';
import { bindingOfName } from '../declarations';
import { membersOfType, typedKey } from '../members';
import {
  argumentsOf,
  childUnder,
  inPart,
  inside,
  parameterType,
  typeUnder,
  unite,
  UNREAD,
  type Inference,
  type Members,
  type TypeSite,
} from '../type-model';
import { instanceType } from './classes';
import { resultOfSignature } from './signatures';

/** Undefined for a type that needs no inference. */
export function readInferring(type: TypeSite, inference: Inference): Members | undefined {
  const { node, frame } = type;
  const read = (inner: t.Node): Members => membersOfType(inside(type, inner));
  switch (node.type) {
    case 'TSTypeQuery':
      return inference.typeOf({ node: node.exprName, frame });
    case 'ClassDeclaration':
    case 'ClassExpression':
      return instanceType(type, node, inference);
    case 'TSArrayType':
      return containerOf('Array', type, inference, () => read(node.elementType));
    case 'TSTupleType':
      return tupleOf(
        type,
        inference,
        node.elementTypes.map((item) => () => read(childrenAt(item, 'elementType')[0] ?? item)),
      );
    case 'TSConditionalType':
      return inPart(unite([node.trueType, node.falseType].map(read)));
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? read(node.typeAnnotation) : undefined;
    case 'TSIndexedAccessType': {
      const object = read(node.objectType);
      const index = read(node.indexType);
      const literal = node.indexType.type === 'TSLiteralType' ? node.indexType.literal : undefined;
      const keys = index.strings ?? [literal?.type === 'NumericLiteral' ? String(literal.value) : ''];
      const members = unite(keys.map((key) => typeUnder(object, key)));
      return index.strings && !index.isWhole ? inPart(members) : members;
    }
    default: {
      const name = childUnder(node, 'typeName', 'expression');
      const isGlobal = name?.type === 'Identifier' && !bindingOfName({ node: name, frame });
      return isGlobal ? globalType(name.name, type, inference) : undefined;
    }
  }
}

function globalType(name: string, type: TypeSite, inference: Inference): Members | undefined {
  const first = (): Members => membersOfType(argumentsOf(type)[0]);
  const signature = (): TypeSite | undefined => first().signatures?.at(-1);
  switch (name) {
    case 'Awaited':
      return awaited(first());
    case 'ReturnType': {
      const last = signature();
      return last ? resultOfSignature(last) : UNREAD;
    }
    case 'Parameters': {
      const last = signature();
      const parameters = last ? parametersOf(last.node) : [];
      return tupleOf(
        type,
        inference,
        parameters.map((_, index) => () => membersOfType(last && parameterType(last, index))),
      );
    }
    default:
      return builtInType(name, type);
  }
}

function tupleOf(type: TypeSite, inference: Inference, items: (() => Members)[]): Members {
  const array = containerOf('Array', type, inference, () => unite(items.map((item) => item())));
  const places = items.map((item, index) => [String(index), typedKey(type, item)] as const);
  return { ...array, keys: overlay(array.keys, new Map(places)) };
}
