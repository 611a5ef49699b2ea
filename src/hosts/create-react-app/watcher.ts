// Create React App's config takes no loaders, but an import can name one. So in development an expansion imports its
// own file through this package's loader, which watches what the plan read, and touches the file when its expansion
// would change:
//   App.js   ->   App.js, ending in `import '!!destructure.macro/webpack?compiledAs=<digest>!./App.js'`
import path from 'node:path';
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { PACKAGE_NAME } from '../../compiler/calls/imports';
import type { Caller } from '../../compiler/config/conditions';
import { relativeSpecifier } from '../../compiler/diagnostics/diagnostic';
import { BUNDLER, expand, type Expanded } from '../../compiler/expand';
import { digestOf, touch } from '../../compiler/freshness';
import { isDeclarationFile, isScript } from '../../compiler/syntax/file-names';

interface Watcher {
  /**
   * The file has an error, which is left to the loader to report. A module that fails in Babel can't watch for a fix.
   */
  reportsError: boolean;
  addTo(program: NodePath<t.Program>, types: typeof t): void;
}

export function watcherFor(file: string, text: string, caller: Caller | undefined): Watcher {
  const expanded = expand(text, file, { caller: { ...BUNDLER, target: caller?.target } });
  const request = `!!${PACKAGE_NAME}/webpack?compiledAs=${digestOf(expanded)}!./${path.basename(file)}`;
  const reportsError = Boolean(expanded?.plan.errors.length);
  return {
    reportsError,
    addTo(program, types) {
      if (!reportsError && expanded?.plan.script.format === 'module') {
        program.pushContainer('body', types.importDeclaration([], types.stringLiteral(request)));
        return;
      }
      // An empty CommonJS module, unlike an empty ES module, causes no "export not found" errors in its importers.
      if (reportsError) for (const statement of program.get('body')) statement.remove();
      for (const specifier of [request, ...(expanded && reportsError ? sourcesOf(expanded, file) : [])]) {
        const load = types.callExpression(types.identifier('require'), [types.stringLiteral(specifier)]);
        program.pushContainer('body', types.expressionStatement(load));
      }
    },
  };
}

/**
 * The app's scripts that a plan read. They are kept in the build while it fails, or ESLint would go on reporting a
 * syntax error that has since been fixed. None of them runs, since the loader's error is thrown first.
 */
function sourcesOf({ plan }: Expanded, file: string): string[] {
  const src = path.resolve('src') + path.sep;
  return plan
    .reads()
    .files.filter((read) => read !== file && read.startsWith(src) && isScript(read) && !isDeclarationFile(read))
    .map((read) => relativeSpecifier(path.dirname(file), read));
}

/** `compiledAs` is the digest of the expansion that Babel compiled. */
export function touchIfChanged(file: string, compiledAs: string, expanded: Expanded | undefined): void {
  if (digestOf(expanded) !== compiledAs) touch(file);
}
