import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { createMacro, type MacroParams } from 'babel-plugin-macros';
import { CONFIG_NAME } from './compiler/config/options';
import { runMacro } from './hosts/babel/run-macro';

export * from './api';

export default createMacro(({ references, state, babel, source }: MacroParams) => {
  const options = state.opts as Record<string, unknown>;
  const statement = importBehind(Object.values(references).find((paths) => paths.length > 0)?.[0]);
  const script = runMacro(state.file, babel.types, options[CONFIG_NAME], source);
  // babel-plugin-macros would now search every node for other macros, which takes as long as much of our own work.
  const mayHaveOthers =
    'isMacrosName' in options || script.syntax.mentions('require') || state.file.path.node.body.some(importsAnyMacro);
  if (!mayHaveOthers) statement?.stop();
  // The whole file is done, every import of the macro included.
  return { keepImports: true };
}) as unknown;

function importBehind(reference: NodePath | undefined): NodePath | undefined {
  const statement = reference?.scope.getBinding((reference.node as t.Identifier).name)?.path.parentPath;
  return statement?.isImportDeclaration() ? statement : undefined;
}

const importsAnyMacro = (statement: t.Statement): boolean =>
  statement.type === 'ImportDeclaration' && statement.source.value.includes('macro');
