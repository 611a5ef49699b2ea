// Adds the names that a plan binds to ESLint's scopes. The text and the tree keep their shape, so positions and fixes
// apply to the user's text.
import type * as t from '@babel/types';
import type { Scope } from 'eslint';
import type { MacroCall } from '../../compiler/calls/call';
import type { Script } from '../../compiler/calls/script';
import { spanOf } from '../../compiler/emit/text/pieces';
import type { Plan } from '../../compiler/plan/plan';
import type { Reference } from '../../compiler/syntax/scope';
import type * as Removal from '../../typescript/editing/removal';
import type { Node, NodeAt } from './node-finder';

interface Name {
  name: string;
  /** Where problems with the name are reported. */
  node: t.Node;
  references: readonly Reference[];
}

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
      const variable = declare(bound, callee, declaratorOf(plan.script, bound, statement, init));
      for (const { node } of bound.references) {
        const reference = references.get(spanOf(node).start);
        if (reference) resolve(reference, variable);
      }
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

/** The names that `use` lists are declared even if the call has an error, so that `no-undef` doesn't repeat it. */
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

interface Declarator {
  id: object;
  parent: object;
}

function declare({ name, references }: Name, callee: Scope.Reference, node: Declarator): Scope.Variable {
  const scope = callee.from;
  // Each parser has its own class for variables, and its rules rely on that class.
  const Variable = callee.resolved?.constructor as new (name: string, scope: Scope.Scope) => Scope.Variable;
  const variable = Object.assign(new Variable(name, scope), {
    identifiers: [node.id],
    defs: [
      {
        type: 'Variable',
        name: node.id,
        node,
        parent: node.parent,
        isVariableDefinition: true,
        isTypeDefinition: true,
      },
    ],
    // Not every parser counts JSX tags and types as references.
    eslintUsed: references.some(({ role }) => role !== 'write'),
  });
  scope.variables.push(variable);
  scope.set.set(name, variable);
  return variable;
}

/**
 * Builds the declaration that rules find in a bound name's `defs`. It is synthetic, and is not in the tree:
 *   use(point, 'x')   ->   const x = use(point, 'x')
 */
function declaratorOf(script: Script, { name, node, references }: Name, statement: Node, init: Node): Declarator {
  // The name's range is put before the call, as in `const { stop } = watch(() => stop())`, so that a use inside the
  // call doesn't come before the definition. Reports use `loc`, not the range.
  const [start = 0] = init.range ?? [];
  const position = { range: [start, start], loc: node.loc };
  const declaration = {
    ...statement,
    type: 'VariableDeclaration',
    kind: 'const',
    declarations: [] as unknown[],
    // ESLint links parents after the parser has run.
    get parent() {
      return statement.parent;
    },
  };
  const id = { ...position, type: 'Identifier', name };
  const declarator = { ...position, type: 'VariableDeclarator', id, init, parent: declaration };
  declaration.declarations.push(declarator);
  Object.assign(id, references.length > 0 ? { parent: declarator } : positionForRemoval(script, node, declarator));
  return declarator;
}

/**
 * The range and parent that make `no-unused-vars` suggest the right fix for an unused name. The rule deletes the
 * statement of a sole declarator, deletes an argument with its comma, and has no fix for the sole property of a pattern
 * that declares nothing. With `x` unused:
 *   use(point, 'x')        ->   a declarator, so the statement is deleted
 *   use(point, 'x', 'y')   ->   an argument, giving use(point, 'y')
 *   use(load(), 'x')       ->   a property, so there is no fix
 */
function positionForRemoval(
  script: Script,
  name: t.Node,
  declarator: { init: Node },
): { range: number[]; parent: object } {
  const { removalOf } = require('../../typescript/editing/removal') as typeof Removal;
  const [edit] = removalOf(script, script.text, [name]) ?? [];
  const { init: call } = declarator;
  const { start, end } = spanOf(name);
  const range = [start, end];
  const [callStart = 0] = call.range ?? [];
  if (edit?.text === '') return { range, parent: edit.start <= callStart ? declarator : call };

  // A plain deletion would lose a comment, or the source's side effects.
  const pattern = { type: 'ObjectPattern', range, properties: [] as unknown[], parent: call };
  const property = { type: 'Property', range, parent: pattern };
  pattern.properties.push(property);
  return { range, parent: property };
}
