import type * as t from '@babel/types';
import * as problems from '../diagnostics/catalogue';
import { CompileError } from '../diagnostics/problem';
import { literalKey } from '../syntax/nodes';
import type { Syntax } from '../syntax/syntax';
import type { MacroCall, MacroName, PatternEntry } from './call';

type Placement = Pick<MacroCall, 'statement' | 'declared'>;

const STATEMENT_LISTS = new Set(['Program', 'BlockStatement', 'StaticBlock', 'SwitchCase', 'TSModuleBlock']);

/**
 * Checks that a call is in a position where its expansion is legal.
 *   keysOf, mapOf   any expression
 *   exportAll       a top-level statement
 *   use, useAll     a statement in a block, or the initialiser of an object pattern
 */
export function readPlacement(syntax: Syntax, macro: MacroName, call: t.CallExpression): Placement {
  if (macro === 'keysOf' || macro === 'mapOf') return { statement: undefined, declared: undefined };
  const parent = syntax.parentOf(call);

  if (macro === 'exportAll') {
    if (parent?.type !== 'ExpressionStatement' || syntax.parentOf(parent) !== syntax.program) {
      throw new CompileError(problems.notTopLevel(), call);
    }
    return { statement: parent, declared: undefined };
  }
  if (parent?.type === 'ExpressionStatement' && isInBlock(syntax, parent))
    return { statement: parent, declared: undefined };

  const declarator = syntax.parentOf(syntax.withWrappers(call));
  const declaration = declarator && syntax.parentOf(declarator);
  if (
    declaration?.type !== 'VariableDeclaration' ||
    declarator?.type !== 'VariableDeclarator' ||
    declarator.id.type !== 'ObjectPattern'
  ) {
    throw new CompileError(problems.noBlock(macro), call);
  }
  return {
    statement: declaration,
    declared: { declaration, declarator, entries: declarator.id.properties.map(readEntry) },
  };
}

function isInBlock(syntax: Syntax, statement: t.Node): boolean {
  const block = syntax.parentOf(statement);
  if (!block || !STATEMENT_LISTS.has(block.type)) return false;
  // An earlier plugin may put braces around the body of `while (ok) use(...)`, which must not make the call legal. Such
  // a block is recognised by having no `loc`.
  const bracesWereAdded = block.type === 'BlockStatement' && !block.loc && Boolean(statement.loc);
  return !bracesWereAdded || !/^(If|For|While|DoWhile)/.test(syntax.parentOf(block)?.type ?? '');
}

function readEntry(property: t.ObjectProperty | t.RestElement): PatternEntry {
  const name = property.type === 'ObjectProperty' ? literalKey(property.key, property.computed) : undefined;
  if (property.type === 'RestElement' || name === undefined)
    throw new CompileError(problems.patternNotPlain(), property);
  return { name, node: property.key, target: property.value };
}
