// The declaration that rules are shown for a bound name. It is made up, and is not in the tree.
import type * as t from '@babel/types';
import type * as ESTree from 'estree';
import type { Script } from '../../calls/script';
import { spanOf } from '../../emit/text/pieces';
import type * as Removal from '../typescript/removal';

export type Node = ESTree.Node & { parent?: Node | undefined };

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
  { name, node }: { name: string; node: t.Node },
  statement: Node,
  init: Node,
): Definition {
  const { start, end } = spanOf(node);
  const place = { range: [start, end], loc: node.loc };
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
  const id = { ...place, type: 'Identifier', name, parent: {} };
  const declarator = { ...place, type: 'VariableDeclarator', id, init, parent: declaration };
  declaration.declarations.push(declarator);

  // A rule that removes a variable goes by its parent. It deletes a sole declarator's statement, or an argument with
  // its comma, and has no fix for the sole property of a pattern that declares nothing.
  const pattern = { ...place, type: 'ObjectPattern', properties: [] as unknown[], parent: init };
  const property = { ...place, type: 'Property', key: id, value: id, parent: pattern };
  pattern.properties.push(property);
  id.parent = { statement: declarator, argument: init, none: property }[deletionOf(script, node, init)];

  return {
    type: 'Variable',
    name: id,
    node: declarator,
    parent: declaration,
    isVariableDefinition: true,
    isTypeDefinition: true,
  };
}

/** What can be deleted to remove a name. Nothing can, where a comment or a source's effects would go with it. */
function deletionOf(script: Script, name: t.Node, call: Node): 'statement' | 'argument' | 'none' {
  const { removalOf } = require('../typescript/removal') as typeof Removal;
  const [edit] = removalOf(script, script.text, [name]) ?? [];
  if (edit?.text !== '') return 'none';
  return edit.start <= (call.range?.[0] ?? 0) ? 'statement' : 'argument';
}
