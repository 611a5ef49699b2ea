// Reads an expression backwards, to the objects that it may be:
//   flag ? { a: 1 } : make()   -> the literal, and whatever `make` returns
import type * as t from '@babel/types';
import { declaredBy, hasValue } from '../../syntax/exports';
import { childrenAt, isFunction, nameOf, wrapped, type Member } from '../../syntax/nodes';
import { globalValue } from '../built-ins/globals';
import { truthOf } from '../dead-code';
import { nested } from '../model/budget';
import type { AbstractObject, Definition, Site, Value } from '../model/domain';
import {
  constantAt,
  definitionAt,
  gapAt,
  keyNames,
  markUnordered,
  objectAt,
  requiredAt,
  soleConstant,
  union,
  unknown,
  unknownAt,
  valueAt,
} from '../model/values';
import { memberOf } from '../shape';
import { annotated } from '../types/annotations';
import { childUnder } from '../types/type-model';
import { track } from '../writes/track';
import { bindingFor, isLogicalAssignment } from './assignments';
import { valueOfBinding } from './bindings';
import { awaited, valueOfCall } from './calls';
import { anyInstanceOf, classValue } from './classes';
import { arrayLiteral, functionLiteral, objectLiteral } from './literals';
import { valueOfThis } from './this';

/** Marks an expression while it is being evaluated, so that a cycle comes to an end. */
const UNDER_WAY: Value = [];

export function evaluate(site: Site): Value {
  const { values, unit } = site.frame;
  const known = values.get(site.node);
  if (known) return known === UNDER_WAY ? unknownAt(site, 'circular') : known;
  return nested(
    () => {
      unit.budget.spend(site);
      values.set(site.node, UNDER_WAY);
      const value = compute(site);
      values.set(site.node, value);
      return value;
    },
    (reason) => {
      values.delete(site.node);
      return unknownAt(site, reason);
    },
  );
}

function compute(site: Site): Value {
  const { node, frame } = site;
  const inner = wrapped(node);
  if (inner) return annotated(valueAt(inner, frame), site);
  if (isFunction(node)) return track([functionLiteral({ node, frame })], site);

  switch (node.type) {
    case 'Identifier':
      return valueOfName({ node, frame });
    case 'ThisExpression':
      return valueOfThis(site);
    case 'ObjectExpression':
      return objectLiteral({ node, frame });
    case 'ArrayExpression':
      return track([arrayLiteral({ node, frame })], site);
    case 'ClassExpression':
      return track(classValue({ node, frame }), site);
    case 'ClassDeclaration':
      return classValue({ node, frame });
    case 'ClassBody':
      return anyInstanceOf({ node, frame });
    case 'TSEnumDeclaration':
      return enumValue({ node, frame });
    case 'TSModuleDeclaration':
      return namespaceValue({ node, frame });
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return constantAt(site, node.value);
    case 'NullLiteral':
      return constantAt(site, null);
    case 'TemplateLiteral':
      return joined(site, partsOf(node));
    case 'BinaryExpression':
      return node.operator === '+' ? joined(site, [node.left, node.right]) : unknownAt(site, 'expression');
    case 'UnaryExpression':
      return valueOfUnary({ node, frame });
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return valueOfMember({ node, frame });
    case 'TSQualifiedName':
      return memberOf(valueAt(node.left, frame), node.right.name, site);
    case 'ConditionalExpression':
      return valueOfConditional({ node, frame });
    case 'LogicalExpression':
      return valueOfLogical({ node, frame });
    case 'AssignmentExpression':
      return valueOfAssignment({ node, frame });
    case 'AwaitExpression':
      return awaited({ node: node.argument, frame });
    case 'TSExternalModuleReference':
      return requiredAt(site, node.expression.value);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return frame.unit.macros.valueAt(site) ?? valueOfCall({ node, frame });
    default:
      return unknownAt(site, 'expression');
  }
}

function valueOfName(site: Site<t.Identifier>): Value {
  const { node, frame } = site;
  const binding = bindingFor(frame.script, node);
  if (binding) return valueOfBinding(binding, frame, frame.syntax.references.has(node) ? node : undefined);
  if (node.name === 'undefined') return constantAt(site, undefined);
  return frame.unit.macros.valueAt(site) ?? globalValue(site) ?? unknown({ ...gapAt(site, 'global'), name: node.name });
}

function valueOfMember(site: Site<Member>): Value {
  const { node, frame } = site;
  const names = keyNames(node, frame);
  if (!names?.length) return unknownAt(site, node.property.type === 'PrivateName' ? 'private-member' : 'computed-key');
  return union(names.map((name) => memberOf(valueAt(node.object, frame), name, site)));
}

function valueOfUnary(site: Site<t.UnaryExpression>): Value {
  const { node, frame } = site;
  if (node.operator === 'void') return constantAt(site, undefined);
  const truth = node.operator === '!' ? truthOf(frame.script, node) : undefined;
  return truth === undefined ? unknownAt(site, 'expression') : constantAt(site, truth);
}

function valueOfConditional({ node, frame }: Site<t.ConditionalExpression>): Value {
  const truth = truthOf(frame.script, node.test);
  if (truth !== undefined) return valueAt(truth ? node.consequent : node.alternate, frame);
  return union([valueAt(node.consequent, frame), valueAt(node.alternate, frame)]);
}

function valueOfAssignment(site: Site<t.AssignmentExpression>): Value {
  const { operator, right } = site.node;
  if (operator === '=') return valueAt(right, site.frame);
  const earlier = unknownAt(site, 'expression');
  return isLogicalAssignment(site.node) ? union([earlier, valueAt(right, site.frame)]) : earlier;
}

const partsOf = ({ quasis, expressions }: t.TemplateLiteral): (string | t.Node)[] =>
  quasis.flatMap((quasi, index) => [quasi.value.cooked ?? '', ...expressions.slice(index, index + 1)]);

/** `'on' + 'Click'` -> `'onClick'`. It is unknown unless all the parts are strings or numbers, and one is a string. */
function joined(site: Site, parts: (string | t.Node)[]): Value {
  const constants = parts.map((part) => (typeof part === 'string' ? part : soleConstant(valueAt(part, site.frame))));
  const isText =
    constants.every((part) => typeof part === 'string' || typeof part === 'number') &&
    constants.some((part) => typeof part === 'string');
  return isText ? constantAt(site, constants.join('')) : unknownAt(site, 'expression');
}

/** `cached || { a: 1 }` -> the objects of both sides, without those on the left that are falsy. */
function valueOfLogical(site: Site<t.LogicalExpression>): Value {
  const { operator, left, right } = site.node;
  // What `&&` can give from its left is falsy, and has no keys.
  if (operator === '&&') return union([constantAt(site, undefined), valueAt(right, site.frame)]);
  const yields = ({ kind, constant }: AbstractObject): boolean =>
    kind === 'constant' && (operator === '||' ? !constant : constant === null || constant === undefined);
  const first = valueAt(left, site.frame);
  const kept = first.filter((object) => !yields(object));
  // A left side that seems never to be falsy may only be set on some branch, so the right can't be ruled out.
  const looksFilled = kept.length === first.length && kept.every(({ kind }) => kind !== 'unknown');
  const unorderedAt = looksFilled ? gapAt(site, 'expression') : undefined;
  return union([kept, markUnordered(valueAt(right, site.frame), unorderedAt)]);
}

function closedObject(site: Site, entries: [string, Definition][]): Value {
  const keys = new Map(entries.map(([name, definition]) => [name, [definition]]));
  const isEnum = site.node.type === 'TSEnumDeclaration';
  return [objectAt(site, 'object', () => ({ keys }), { closed: true, isEnum })];
}

/** `enum Size { Small }` -> `{ Small }` */
function enumValue({ node, frame }: Site<t.TSEnumDeclaration>): Value {
  // Babel 8 puts the members in a body of their own.
  const members = childrenAt(childUnder(node, 'body') ?? node, 'members') as t.TSEnumMember[];
  const entryOf = (member: t.TSEnumMember): [string, Definition] => {
    const site = { node: member, frame };
    return [nameOf(member.id), definitionAt(site, member.initializer ?? (() => unknownAt(site, 'expression')))];
  };
  return closedObject({ node, frame }, members.map(entryOf));
}

/** `namespace Units { export const cm = 1; }` -> `{ cm }` */
function namespaceValue(site: Site<t.TSModuleDeclaration>): Value {
  const { body, declare } = site.node;
  const { frame } = site;
  if (declare || !body) return unknownAt(site, 'expression');
  const entryOf = (id: t.Identifier): [string, Definition] => {
    // In `namespace A.B {}`, the body of `A` is the namespace `B`.
    if (body.type === 'TSModuleDeclaration') return [id.name, definitionAt({ node: body, frame }, body)];
    return [id.name, definitionAt({ node: id, frame }, () => valueAt(id, frame))];
  };
  const exported = body.type === 'TSModuleDeclaration' ? declaredBy(body) : body.body.flatMap(valuesExportedBy);
  return closedObject(site, exported.map(entryOf));
}

const valuesExportedBy = (statement: t.Statement): t.Identifier[] =>
  statement.type === 'ExportNamedDeclaration' && hasValue(statement.declaration)
    ? declaredBy(statement.declaration)
    : [];
