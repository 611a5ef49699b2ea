// Builds the declaration that rules find in a bound name's `defs`. It is synthetic, and is not in the tree:
//   use(point, 'x')   ->   const x = use(point, 'x')
import type * as t from '@babel/types';
import type { Script } from '../../compiler/calls/script';
import { spanOf } from '../../compiler/emit/text/pieces';
import type { Reference } from '../../compiler/syntax/scope';
import type * as Removal from '../../typescript/editing/removal';
import type { Node } from './node-finder';

export interface Name {
  name: string;
  /** Where problems with the name are reported. */
  node: t.Node;
  references: readonly Reference[];
}

export interface Definition {
  type: 'Variable';
  name: object;
  node: object;
  parent: object;
  isVariableDefinition: true;
  isTypeDefinition: true;
}

export function definitionOf(
  script: Script,
  { name, node, references }: Name,
  statement: Node,
  init: Node,
): Definition {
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

  return {
    type: 'Variable',
    name: id,
    node: declarator,
    parent: declaration,
    isVariableDefinition: true,
    isTypeDefinition: true,
  };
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
  if (edit?.text === '') return { range, parent: edit.start <= (call.range?.[0] ?? 0) ? declarator : call };

  // A plain deletion would lose a comment, or the source's side effects.
  const pattern = { type: 'ObjectPattern', range, properties: [] as unknown[], parent: call };
  const property = { type: 'Property', range, parent: pattern };
  pattern.properties.push(property);
  return { range, parent: property };
}
