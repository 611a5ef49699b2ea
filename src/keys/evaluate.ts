// Reads an expression backwards, to the things that it may be.
import type * as t from '@babel/types';
import { isFunction, stringOf, wrapped } from '../syntax/nodes';
import { valueOfBinding } from './bindings';
import { track } from './flow';
import { keyNames } from './key-names';
import { arrayLiteral, functionLiteral, objectLiteral } from './literals';
import { propertyOf } from './shape';
import { constantAt, gapAt, rivals, union, unknownAt, valueAt, type Site, type Thing, type Value } from './value';
import { isLogicalAssignment } from './variables';

/** Keeps the recursion well inside the call stack. */
const MOST_DEPTH = 300;

export function evaluate(site: Site): Value {
  const { values, unit } = site.frame;
  const known = values.get(site.node);
  if (known) return known;
  if (unit.budget.depth > MOST_DEPTH) return unknownAt(site, 'too-deep');

  values.set(site.node, unknownAt(site, 'circular'));
  unit.budget.depth += 1;
  try {
    const value = compute(site);
    values.set(site.node, value);
    return value;
  } finally {
    unit.budget.depth -= 1;
  }
}

function compute(site: Site): Value {
  const { node, frame } = site;
  const inner = wrapped(node);
  if (inner) return valueAt(inner, frame);
  if (isFunction(node)) return track([functionLiteral(site)], site);

  switch (node.type) {
    case 'Identifier':
      return valueOfName({ node, frame });
    case 'ObjectExpression':
      return track([objectLiteral({ node, frame })], site);
    case 'ArrayExpression':
      return track([arrayLiteral({ node, frame })], site);
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return constantAt(site, node.value);
    case 'NullLiteral':
      return constantAt(site, null);
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? constantAt(site, stringOf(node)) : unknownAt(site, 'expression');
    case 'UnaryExpression':
      return node.operator === 'void' ? constantAt(site, undefined) : unknownAt(site, 'expression');
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const names = keyNames(node.property, node.computed, frame);
      if (!names?.length) return unknownAt(site, 'computed-key');
      return union(names.map((name) => propertyOf(valueAt(node.object, frame), name, site)));
    }
    case 'ConditionalExpression':
      return union([valueAt(node.consequent, frame), valueAt(node.alternate, frame)]);
    case 'LogicalExpression':
      return either(site, node.operator, node.left, node.right);
    case 'AssignmentExpression':
      if (node.operator === '=') return valueAt(node.right, frame);
      return isLogicalAssignment(node)
        ? union([unknownAt(site, 'expression'), valueAt(node.right, frame)])
        : unknownAt(site, 'expression');
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return unknownAt(site, 'call');
    default:
      return unknownAt(site, 'expression');
  }
}

function valueOfName(site: Site<t.Identifier>): Value {
  const { node, frame } = site;
  const binding = frame.unit.script.syntax.bindingAt(node);
  if (binding) return valueOfBinding(binding, frame, node);
  return (
    frame.unit.bound(site) ?? (node.name === 'undefined' ? constantAt(site, undefined) : unknownAt(site, 'global'))
  );
}

function either(site: Site, operator: t.LogicalExpression['operator'], left: t.Node, right: t.Node): Value {
  // What `&&` can give from its left is falsy, and has no keys.
  if (operator === '&&') return union([constantAt(site, undefined), valueAt(right, site.frame)]);
  const yields = ({ kind, constant }: Thing): boolean =>
    kind === 'constant' && (operator === '||' ? !constant : constant === null || constant === undefined);
  const first = valueAt(left, site.frame);
  const kept = first.filter((thing) => !yields(thing));
  // A left side that looks filled may only be filled on some branch, so the right can't be ruled out either.
  const looksFilled = kept.length === first.length && kept.every(({ kind }) => kind !== 'unknown');
  return union([kept, rivals(valueAt(right, site.frame), looksFilled ? gapAt(site, 'expression') : undefined)]);
}
