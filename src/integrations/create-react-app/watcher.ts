// Create React App takes no loaders, but a module can name one in an import. In development the expansion imports
// its own file through this package's loader, which watches what the plan read and touches the file when its
// expansion would change.
import path from 'node:path';
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { PACKAGE_NAME } from '../../calls/imports';
import type { Caller } from '../../config/conditions';
import { relativeSpecifier } from '../../diagnostics/diagnostic';
import { BUNDLER, expand, type Expanded } from '../../expand';
import { isDeclarationFile, isScript } from '../../syntax/parse';
import { digestOf, touch } from '../freshness';

export interface Watcher {
  /** The loader will report the file's error, and go on watching for its fix, which a failed module can't. */
  reportsError: boolean;
  addTo(program: NodePath<t.Program>, types: typeof t): void;
}

export function watcherFor(file: string, text: string, caller: Caller | undefined): Watcher {
  const expanded = expand(text, file, { caller: { ...BUNDLER, target: caller?.target } });
  const request = `!!${PACKAGE_NAME}/webpack?compiledAs=${digestOf(expanded)}!./${path.basename(file)}`;
  const reportsError = (expanded?.plan.errors.length ?? 0) > 0;
  return {
    reportsError,
    addTo(program, types) {
      if (!reportsError && expanded?.plan.script.format === 'module') {
        program.pushContainer('body', types.importDeclaration([], types.stringLiteral(request)));
        return;
      }
      // As CommonJS, a module that is left empty draws no complaints from those that import names from it.
      if (reportsError) for (const statement of program.get('body')) statement.remove();
      for (const specifier of [request, ...(expanded && reportsError ? sourcesOf(expanded, file) : [])]) {
        const load = types.callExpression(types.identifier('require'), [types.stringLiteral(specifier)]);
        program.pushContainer('body', types.expressionStatement(load));
      }
    },
  };
}

/**
 * The app's scripts that a plan read. They are kept in the build while it fails, or ESLint would hold on to the syntax
 * error of one that is mended meanwhile. None is run, since the loader's error is thrown first.
 */
function sourcesOf({ plan }: Expanded, file: string): string[] {
  const src = path.resolve('src') + path.sep;
  return plan
    .reads()
    .files.filter((read) => read !== file && read.startsWith(src) && isScript(read) && !isDeclarationFile(read))
    .map((read) => relativeSpecifier(path.dirname(file), read));
}

export function checkForChange(file: string, compiledAs: string, expanded: Expanded | undefined): void {
  if (digestOf(expanded) !== compiledAs) touch(file);
}
