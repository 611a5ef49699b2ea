// Shows ESLint the names that a plan binds. The text and the tree keep their shape, so positions and fixes are the user's.
import type * as t from '@babel/types';
import type { Scope } from 'eslint';
import type { MacroCall } from '../../calls/call';
import type { Plan } from '../../plan/plan';
import { definitionOf, type Definition, type Name, type Node } from './definitions';

/** The node of ESLint's tree, of a type, that stands where one of the plan's does. */
export type NodeAt = (node: t.Node, type: string) => Node | undefined;

export function showNames(plan: Plan, manager: Scope.ScopeManager, nodeAt: NodeAt): void {
  const references = new Map(
    manager.scopes.flatMap((scope) =>
      scope.references.map((reference) => [reference.identifier.range?.[0], reference]),
    ),
  );
  const resolved = new Set<Scope.Reference>();

  for (const call of plan.script.calls) {
    const callee = references.get(call.node.callee.start ?? 0);
    const [statement, init] = [
      call.statement && nodeAt(call.statement, 'ExpressionStatement'),
      nodeAt(call.node, 'CallExpression'),
    ];
    if (!callee?.resolved) continue;
    // The rules of hooks go by the callee's name alone.
    if (callee.identifier.name.startsWith('use')) callee.identifier.name = `$${callee.identifier.name}`;
    if (!statement || !init) continue;

    for (const bound of namesOf(plan, call)) {
      const variable = declare(bound, callee, definitionOf(plan.script, bound, statement, init));
      for (const reference of bound.references.flatMap(({ node }) => references.get(node.start ?? 0) ?? [])) {
        if (reference.resolved)
          reference.resolved.references = reference.resolved.references.filter((other) => other !== reference);
        reference.resolved = variable;
        variable.references.push(reference);
        resolved.add(reference);
      }
    }
  }

  for (const scope of manager.scopes) {
    scope.through = scope.through.filter(
      (reference) => !resolved.has(reference) || !isOutside(scope, reference.resolved?.scope),
    );
  }
}

const isOutside = (scope: Scope.Scope, inner: Scope.Scope | null | undefined): boolean =>
  inner === scope || (Boolean(inner) && isOutside(scope, inner?.upper));

/** What `use` lists is declared even when its call has an error, so that one fault gives one message. */
function namesOf({ boundNames, script }: Plan, call: MacroCall): Name[] {
  if (call.macro !== 'use')
    return boundNames
      .filter((bound) => bound.call === call)
      .map(({ binding, references }) => ({ ...binding, references }));
  return call.bindings.map((binding) => ({
    name: binding.name,
    node: binding.declarations[0] ?? call.node,
    references: script.syntax.referencesTo(binding),
  }));
}

function declare({ name, references }: Name, callee: Scope.Reference, definition: Definition): Scope.Variable {
  const scope = callee.from;
  // Each parser has a class of its own for variables, and its rules rely on that.
  const Variable = callee.resolved?.constructor as new (name: string, scope: Scope.Scope) => Scope.Variable;
  const variable = Object.assign(new Variable(name, scope), {
    identifiers: [definition.name],
    defs: [definition],
    // Not every parser counts JSX tags and types as references.
    eslintUsed: references.some(({ role }) => role !== 'write'),
  });
  scope.variables.push(variable);
  scope.set.set(name, variable);
  return variable;
}
