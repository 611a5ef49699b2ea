// Create React App's config takes no loaders, but an import can name one. So in development an expansion imports its
// own file through this package's loader, which watches what the plan read, and touches the file when its expansion
// would change:
//   App.js   ->   App.js, ending in `import '!!destructure.macro/webpack?compiledAs=<digest>!./App.js'`
import path from 'node:path';
import type { BabelFile } from '@babel/core';
import type * as t from '@babel/types';
import { PACKAGE_NAME } from '../../compiler/calls/imports';
import type { Caller } from '../../compiler/config/conditions';
import { relativeSpecifier } from '../../compiler/diagnostics/diagnostic';
import { BUNDLER, expand, type Expanded } from '../../compiler/expand';
import { digestOf } from '../../compiler/freshness';
import { isDeclarationFile, isScript } from '../../compiler/syntax/file-names';

/** `apply` rewrites Babel's tree. */
export function applyAndWatch(babelFile: BabelFile, types: typeof t, file: string, apply: () => void): void {
  const { path: program, code: text } = babelFile;
  const caller: Caller | undefined = babelFile.opts.caller;
  const expanded = expand(text, file, { caller: { ...BUNDLER, target: caller?.target } });
  const request = `!!${PACKAGE_NAME}/webpack?compiledAs=${digestOf(expanded)}!./${path.basename(file)}`;
  function addRequire(specifier: string): void {
    const load = types.callExpression(types.identifier('require'), [types.stringLiteral(specifier)]);
    program.pushContainer('body', types.expressionStatement(load));
  }

  // A module that fails in Babel can't watch for a fix, so an error is left to the loader to report. An empty CommonJS
  // module, unlike an empty ES module, causes no "export not found" errors in its importers.
  if (expanded?.plan.errors.length) {
    for (const statement of program.get('body')) statement.remove();
    for (const specifier of [request, ...sourcesOf(expanded, file)]) addRequire(specifier);
    return;
  }
  apply();
  if (expanded?.plan.script.format === 'module')
    program.pushContainer('body', types.importDeclaration([], types.stringLiteral(request)));
  else addRequire(request);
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
