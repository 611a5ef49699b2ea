// A variable as the places that assign it and the places that read it.
import type * as t from '@babel/types';
import { memo } from '../collections';
import { wrapped } from '../syntax/nodes';
import { reaching, type Assignment, type Reaching } from '../syntax/reaching';
import type { Binding, Reference } from '../syntax/scope';
import type { Syntax } from '../syntax/syntax';

/** Past this, comparing every assignment with every other costs more than the answer is worth. */
const MOST_ASSIGNMENTS = 40;

export interface VariableAssignment extends Assignment {
  target: t.Node;
}

export interface Variable {
  binding: Binding;
  assignments: VariableAssignment[];
  reads: t.Node[];
}

const variables = new WeakMap<Binding, Variable>();

export function variableOf(syntax: Syntax, binding: Binding): Variable {
  return memo(variables, binding, () => {
    const references = syntax.referencesTo(binding);
    const written = references.filter(({ role }) => role === 'write').map(({ node }) => node);
    return {
      binding,
      assignments: [...binding.declarations, ...written].flatMap((target) => assignmentTo(syntax, target)),
      reads: references.filter((reference) => givesValue(syntax, reference)).map(({ node }) => node),
    };
  });
}

/** The assignments whose value a read may see. Missing when there are too many to tell. */
export function assignmentsAt(
  syntax: Syntax,
  variable: Variable,
  at: t.Node | undefined,
): Reaching<VariableAssignment> | undefined {
  const { assignments, binding } = variable;
  const [only] = assignments;
  const readsItself =
    only?.node && at && syntax.functionOf(at) === syntax.functionOf(only.node) && syntax.contains(only.node, at);
  if (assignments.length <= 1 && !readsItself) return { assignments, unsure: undefined };
  return assignments.length > MOST_ASSIGNMENTS ? undefined : reaching(syntax, assignments, at, binding.scope.node);
}

export const isLogicalAssignment = (node: t.Node | undefined): node is t.AssignmentExpression =>
  node?.type === 'AssignmentExpression' && ['||=', '&&=', '??='].includes(node.operator);

/** The declarator, assignment, loop or function that fills a pattern. */
export function fillerOf(syntax: Syntax, target: t.Node): t.Node | undefined {
  return syntax.enclosing(
    target,
    (node) => !wrapped(node) && !/Pattern$|^(ObjectProperty|RestElement|TSParameterProperty)$/.test(node.type),
  );
}

function givesValue(syntax: Syntax, { node, role }: Reference): boolean {
  return role === 'read' || role === 'export' || (role === 'write' && isLogicalAssignment(syntax.parentOf(node)));
}

function assignmentTo(syntax: Syntax, target: t.Node): VariableAssignment[] {
  const filler = fillerOf(syntax, target);
  switch (filler?.type) {
    case 'TSDeclareFunction':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return [];
    case 'VariableDeclarator': {
      const declaration = syntax.parentOf(filler) as t.VariableDeclaration;
      const isFilledByLoop = syntax.parentOf(declaration)?.type.match(/^For(In|Of)/);
      return filler.init || isFilledByLoop || declaration.declare ? [{ target, node: filler, certain: true }] : [];
    }
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return [{ target, node: filler, certain: !isLogicalAssignment(filler) }];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [{ target, node: target, certain: false }];
    default:
      return [{ target, node: undefined, certain: true }];
  }
}
