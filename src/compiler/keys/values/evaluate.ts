// Reads an expression backwards, to the objects that it may be:
//   flag ? { a: 1 } : make()   -> the literal, and whatever `make` returns
import type * as t from '@babel/types';
import { isFunction, wrapped } from '../../syntax/nodes';
import { globalValue } from '../built-ins/globals';
import { nested } from '../model/budget';
import type { AbstractObject, Site, Value } from '../model/domain';
import { constantAt, gapAt, markUnordered, soleConstant, union, unknown, unknownAt, valueAt } from '../model/values';
import { memberOf } from '../shape';
import { annotated } from '../types/annotations';
import { track } from '../writes/track';
import { bindingFor, isLogicalAssignment } from './assignments';
import { valueOfBinding } from './bindings';
import { awaited, valueOfCall } from './calls';
import { anyInstanceOf, classValue } from './classes';
import { truthOf } from './dead-code';
import { enumValue, namespaceValue } from './enums-and-namespaces';
import { requiredAt } from './imports';
import { keyNames } from './key-names';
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
      return joined(
        site,
        node.quasis.flatMap((quasi, index) => [quasi.value.cooked ?? '', ...node.expressions.slice(index, index + 1)]),
      );
    case 'BinaryExpression':
      return node.operator === '+' ? joined(site, [node.left, node.right]) : unknownAt(site, 'expression');
    case 'UnaryExpression': {
      const truth = node.operator === '!' ? truthOf(frame.unit.script, node) : undefined;
      return node.operator === 'void' || truth !== undefined ? constantAt(site, truth) : unknownAt(site, 'expression');
    }
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const names = keyNames(node.property, node.computed, frame);
      if (!names?.length)
        return unknownAt(site, node.property.type === 'PrivateName' ? 'private-member' : 'computed-key');
      return union(names.map((name) => memberOf(valueAt(node.object, frame), name, site)));
    }
    case 'TSQualifiedName':
      return memberOf(valueAt(node.left, frame), node.right.name, site);
    case 'ConditionalExpression': {
      const truth = truthOf(frame.unit.script, node.test);
      const branches =
        truth === undefined ? [node.consequent, node.alternate] : [truth ? node.consequent : node.alternate];
      return union(branches.map((branch) => valueAt(branch, frame)));
    }
    case 'LogicalExpression':
      return either(site, node.operator, node.left, node.right);
    case 'AssignmentExpression':
      if (node.operator === '=') return valueAt(node.right, frame);
      return isLogicalAssignment(node)
        ? union([unknownAt(site, 'expression'), valueAt(node.right, frame)])
        : unknownAt(site, 'expression');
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
  const binding = bindingFor(frame.unit.script, node);
  if (binding) return valueOfBinding(binding, frame, frame.unit.script.syntax.references.has(node) ? node : undefined);
  if (node.name === 'undefined') return constantAt(site, undefined);
  return frame.unit.macros.valueAt(site) ?? globalValue(site) ?? unknown({ ...gapAt(site, 'global'), name: node.name });
}

/** `'on' + 'Click'` -> `'onClick'`. It is unknown unless all the parts are strings or numbers, and one is a string. */
function joined(site: Site, parts: (string | t.Node)[]): Value {
  const constants = parts.map((part) => (typeof part === 'string' ? part : soleConstant(valueAt(part, site.frame))));
  const isText =
    constants.every((part) => typeof part === 'string' || typeof part === 'number') &&
    constants.some((part) => typeof part === 'string');
  return isText ? constantAt(site, constants.join('')) : unknownAt(site, 'expression');
}

/** `cached || { a: 1 }` -> the objects of both sides, without those on the left that are falsy. */
function either(site: Site, operator: t.LogicalExpression['operator'], left: t.Node, right: t.Node): Value {
  // What `&&` can give from its left is falsy, and has no keys.
  if (operator === '&&') return union([constantAt(site, undefined), valueAt(right, site.frame)]);
  const yields = ({ kind, constant }: AbstractObject): boolean =>
    kind === 'constant' && (operator === '||' ? !constant : constant === null || constant === undefined);
  const first = valueAt(left, site.frame);
  const kept = first.filter((object) => !yields(object));
  // A left side that seems never to be falsy may only be set on some branch, so the right can't be ruled out.
  const looksFilled = kept.length === first.length && kept.every(({ kind }) => kind !== 'unknown');
  return union([kept, markUnordered(valueAt(right, site.frame), looksFilled ? gapAt(site, 'expression') : undefined)]);
}
