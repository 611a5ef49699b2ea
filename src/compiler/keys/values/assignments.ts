// A variable's assignments and reads, and which assignments reach each read.
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { flatMap, memo, sideTable } from '../../collections';
import { wrapped, type Member } from '../../syntax/nodes';
import { reaching, type Assignment, type Reaching } from '../../syntax/reaching';
import type { Binding, Reference } from '../../syntax/scope';
import type { Syntax } from '../../syntax/syntax';
import { isDead } from '../dead-code';

/** Past this, comparing every assignment with every other costs more than the answer is worth. */
const MAX_ASSIGNMENTS = 40;

interface VariableAssignment extends Assignment {
  target: t.Node;
}

interface Variable {
  binding: Binding;
  assignments: VariableAssignment[];
  reads: t.Node[];
  /** The assignments that reach each read, once that has been worked out. */
  reaching: Map<t.Node | undefined, Reaching<VariableAssignment>> | undefined;
}

const variables = sideTable<Binding, Variable>();

export function variableOf(script: Script, binding: Binding): Variable {
  const { syntax } = script;
  return memo(variables(syntax), binding, () => {
    const wrapper = wrapperVariable(script, binding.name);
    const references =
      binding.declarations.length > 0 ? syntax.referencesTo(binding) : syntax.freeReferences(binding.name);
    const targets = [...binding.declarations];
    if (wrapper?.binding === binding) targets.unshift(wrapper.identifier);
    const reads: t.Node[] = [];
    for (const reference of references) {
      if (reference.role === 'write') targets.push(reference.node);
      if (givesValue(syntax, reference)) reads.push(reference.node);
    }
    const assignments = flatMap(targets, (target) => (isDead(script, target) ? [] : assignmentTo(syntax, target)));
    return { binding, assignments, reads, reaching: undefined };
  });
}

export function bindingFor(script: Script, identifier: t.Identifier | t.JSXIdentifier): Binding | undefined {
  return script.syntax.bindingAt(identifier) ?? wrapperVariable(script, identifier.name)?.binding;
}

/** The part of an import that declares a binding. Undefined for a binding that is not imported. */
export function importSpecifierOf(syntax: Syntax, binding: Binding | undefined): t.Node | undefined {
  const id = binding?.declarations[0];
  const specifier = id && syntax.parentOf(id);
  return specifier?.type.startsWith('Import') ? specifier : undefined;
}

interface WrapperVariable {
  binding: Binding;
  /** Stands for the parameter of the function that Node wraps a CommonJS file in. */
  identifier: t.Identifier;
}

const wrapperVariables = sideTable<string, WrapperVariable>();

/** The `module` or `exports` of a CommonJS file, as if it were declared. */
export function wrapperVariable({ syntax, format }: Script, name: string): WrapperVariable | undefined {
  if (format !== 'commonjs' || (name !== 'module' && name !== 'exports')) return undefined;
  return memo(wrapperVariables(syntax), name, () => {
    const scope = syntax.scopeOf(syntax.program);
    const identifier: t.Identifier = { type: 'Identifier', name };
    syntax.parents.set(identifier, syntax.program);
    return { identifier, binding: scope.own(name, 'value') ?? { name, kind: 'parameter', scope, declarations: [] } };
  });
}

/** The assignments whose value a read may see. Undefined when there are too many to tell. */
export function assignmentsAt(
  syntax: Syntax,
  variable: Variable,
  at: t.Node | undefined,
): Reaching<VariableAssignment> | undefined {
  const { assignments, binding } = variable;
  const [only] = assignments;
  const readsItself =
    only?.node && at && syntax.contains(only.node, at) && syntax.functionOf(at) === syntax.functionOf(only.node);
  if (assignments.length <= 1 && !readsItself) return { assignments, unsure: undefined };
  if (assignments.length > MAX_ASSIGNMENTS) return undefined;
  variable.reaching ??= new Map();
  return memo(variable.reaching, at, () => reaching(syntax, assignments, at, binding.scope.node));
}

export const isLogicalAssignment = (node: t.Node | undefined): node is t.AssignmentExpression =>
  node?.type === 'AssignmentExpression' && ['||=', '&&=', '??='].includes(node.operator);

/** The declarator, assignment, loop or function that fills a pattern: the `a` in `[a] = pair` -> the assignment. */
export function assignerOf(syntax: Syntax, target: t.Node): t.Node | undefined {
  return syntax.enclosing(
    target,
    (node) => !wrapped(node) && !/Pattern$|^(ObjectProperty|RestElement|TSParameterProperty)$/.test(node.type),
  );
}

/** The assignment or the loop that writes to a member. */
export function writerOf(syntax: Syntax, member: Member): t.AssignmentExpression | t.ForXStatement | undefined {
  const assigner = assignerOf(syntax, member);
  const fills =
    assigner?.type === 'AssignmentExpression' ||
    assigner?.type === 'ForInStatement' ||
    assigner?.type === 'ForOfStatement';
  return fills && syntax.contains(assigner.left, member) ? assigner : undefined;
}

function givesValue(syntax: Syntax, { node, role }: Reference): boolean {
  return role === 'read' || role === 'export' || (role === 'write' && isLogicalAssignment(syntax.parentOf(node)));
}

function assignmentTo(syntax: Syntax, target: t.Node): VariableAssignment[] {
  const assigner = assignerOf(syntax, target);
  switch (assigner?.type) {
    case 'TSDeclareFunction':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return [];
    case 'VariableDeclarator': {
      const declaration = syntax.parentOf(assigner) as t.VariableDeclaration;
      const isFilledByLoop = syntax.parentOf(declaration)?.type.match(/^For(In|Of)/);
      return assigner.init || isFilledByLoop || declaration.declare ? [{ target, node: assigner, certain: true }] : [];
    }
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return [{ target, node: assigner, certain: !isLogicalAssignment(assigner) }];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [{ target, node: target, certain: false }];
    default:
      return [{ target, node: undefined, certain: true }];
  }
}
