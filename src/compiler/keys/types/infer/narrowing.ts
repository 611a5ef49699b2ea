import type * as t from '@babel/types';
import { calleeName, isCall, isMember, unwrap } from '../../../syntax/nodes';
import type { Syntax } from '../../../syntax/syntax';
import { precedes } from '../../../syntax/timing';

const TESTS = /^(IfStatement|WhileStatement|ConditionalExpression|LogicalExpression|UnaryExpression)$/;

/** Whether an earlier type guard may give a variable, or a member of it, more keys: `if (isCircle(shape))`. */
export function mayBeNarrowed(syntax: Syntax, expression: t.Node): boolean {
  const node = unwrap(expression);
  if (isMember(node)) return mayBeNarrowed(syntax, node.object);
  const binding = node.type === 'Identifier' ? syntax.bindingAt(node) : undefined;
  const uses = syntax.referencesTo(binding).map((reference) => reference.node);
  return uses.some((use) => precedes(use, node) && isTested(syntax, use));
}

function isTested(syntax: Syntax, node: t.Node): boolean {
  const parent = syntax.parentOf(syntax.withWrappers(node));
  if (isMember(parent)) return isTested(syntax, parent);
  if (parent?.type === 'BinaryExpression') return parent.operator === 'instanceof' || parent.operator === 'in';
  return (
    isCall(parent) &&
    (TESTS.test(syntax.parentOf(parent)?.type ?? '') || /^(assert|(is|has)[A-Z])/.test(calleeName(parent)))
  );
}
