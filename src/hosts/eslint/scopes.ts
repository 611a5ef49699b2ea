// Adds the names that a plan binds to ESLint's scopes. The text and the tree keep their shape, so positions and fixes
// apply to the user's text.
import type { Scope } from 'eslint';
import type { MacroCall } from '../../compiler/calls/call';
import { spanOf } from '../../compiler/emit/text/pieces';
import type { Plan } from '../../compiler/plan/plan';
import { definitionOf, type Definition, type Name } from './definitions';
import type { NodeAt } from './node-finder';

export function declareNames(plan: Plan, manager: Scope.ScopeManager, nodeAt: NodeAt): void {
  const references = new Map(
    manager.scopes.flatMap((scope) =>
      scope.references.map((reference) => [reference.identifier.range?.[0], reference]),
    ),
  );
  const resolved = new Set<Scope.Reference>();
  function resolve(reference: Scope.Reference, variable: Scope.Variable): void {
    if (reference.resolved)
      reference.resolved.references = reference.resolved.references.filter((other) => other !== reference);
    reference.resolved = variable;
    variable.references.push(reference);
    resolved.add(reference);
  }

  for (const call of plan.script.calls) {
    const callee = references.get(spanOf(call.node.callee).start);
    // ESLint 8 resolves a reference to a global `var` only after parsing, and by the name that is changed below.
    const global = callee && !callee.resolved ? manager.globalScope?.set.get(callee.identifier.name) : undefined;
    if (callee && global) resolve(callee, global);
    if (!callee?.resolved) continue;
    // The rules of hooks look only at the callee's name, so `use` is renamed to `$use`.
    if (callee.identifier.name.startsWith('use')) callee.identifier.name = `$${callee.identifier.name}`;

    const statement = call.statement && nodeAt(call.statement, 'ExpressionStatement');
    const init = nodeAt(call.node, 'CallExpression');
    if (!statement || !init) continue;

    for (const bound of namesOf(plan, call)) {
      const variable = declare(bound, callee, definitionOf(plan.script, bound, statement, init));
      for (const reference of bound.references.flatMap(({ node }) => references.get(spanOf(node).start) ?? []))
        resolve(reference, variable);
    }
  }

  for (const scope of manager.scopes) {
    scope.through = scope.through.filter(
      (reference) => !resolved.has(reference) || !contains(scope, reference.resolved?.scope),
    );
  }
}

/** Whether `inner` is `scope`, or is nested in it. */
const contains = (scope: Scope.Scope, inner: Scope.Scope | null | undefined): boolean =>
  inner === scope || (Boolean(inner) && contains(scope, inner?.upper));

/**
 * The names that `use` lists are declared even if the call has an error, so that `no-undef` doesn't repeat the error.
 */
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
  // Each parser has its own class for variables, and its rules rely on that class.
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
