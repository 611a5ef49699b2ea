// The declaration that rules are shown for a bound name. It is made up, and is not in the tree.
import type * as t from '@babel/types';
import type * as ESTree from 'estree';
import type { Script } from '../../calls/script';
import { spanOf } from '../../emit/text/pieces';
import type { Reference } from '../../syntax/scope';
import type * as Removal from '../typescript/removal';

export type Node = ESTree.Node & { parent?: Node | undefined };

export interface Name {
  name: string;
  /** Where it is reported. */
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
  // A name comes before its source, as in `const { stop } = watch(() => stop())`. Reports go by `loc`.
  const [start = 0] = init.range ?? [];
  const place = { range: [start, start], loc: node.loc };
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
  const id = { ...place, type: 'Identifier', name };
  const declarator = { ...place, type: 'VariableDeclarator', id, init, parent: declaration };
  declaration.declarations.push(declarator);
  Object.assign(id, references.length > 0 ? { parent: declarator } : placeForRemoval(script, node, declarator));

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
 * A rule that removes an unused variable goes by its range and its parent. It deletes a sole declarator's statement, or
 * an argument with its comma, and has no fix for the sole property of a pattern that declares nothing.
 */
function placeForRemoval(
  script: Script,
  name: t.Node,
  declarator: { init: Node },
): { range: number[]; parent: object } {
  const { removalOf } = require('../typescript/removal') as typeof Removal;
  const [edit] = removalOf(script, script.text, [name]) ?? [];
  const { init: call } = declarator;
  const { start, end } = spanOf(name);
  const range = [start, end];
  if (edit?.text === '') return { range, parent: edit.start <= (call.range?.[0] ?? 0) ? declarator : call };

  // A plain deletion would lose a comment, or the source's effects.
  const pattern = { type: 'ObjectPattern', range, properties: [] as unknown[], parent: call };
  const property = { type: 'Property', range, parent: pattern };
  pattern.properties.push(property);
  return { range, parent: property };
}
