// Create React App's config takes no loaders, but an import can name one. So in development an expansion imports its
// own file through this package's loader, which watches what the plan read, and touches the file when its expansion
// would change:
//   App.js   ->   App.js, ending in `import '!!destructure.macro/webpack?compiledAs=<digest>!./App.js'`
import path from 'node:path';
import type { BabelFile } from '@babel/core';
import type * as t from '@babel/types';
import type { Script } from '../../compiler/calls/script';
import { BUNDLER, type Caller } from '../../compiler/config/conditions';
import { relativeSpecifier } from '../../compiler/diagnostics/diagnostic';
import { readsOf, type Reads } from '../../compiler/modules/disk/snapshot';
import { PACKAGE_NAME } from '../../compiler/package';
import { digestOf } from '../../compiler/store/expansion';
import { isDeclarationFile, isScript } from '../../compiler/syntax/file-names';
import { expandByRules } from '../bundlers/expansion';
import type { Job } from '../bundlers/planning';

/** Babel and the loader expand a file alike, so the second finds it in the store. */
export function watchJobFor(text: string, file: string, cwd: string, target: unknown): Job {
  return { text, file, cwd, settings: { host: 'create-react-app', caller: { ...BUNDLER, target }, hasMap: false } };
}

/** `apply` rewrites Babel's tree. */
export function applyAndWatch(
  babelFile: BabelFile,
  types: typeof t,
  { file = '', format }: Script,
  apply: () => void,
): void {
  const { path: program, code: text } = babelFile;
  const caller: Caller | undefined = babelFile.opts.caller;
  const { value: expansion, observations } = expandByRules(watchJobFor(text, file, process.cwd(), caller?.target));
  const request = `!!${PACKAGE_NAME}/webpack?compiledAs=${digestOf(expansion)}!./${path.basename(file)}`;
  function addRequire(specifier: string): void {
    const load = types.callExpression(types.identifier('require'), [types.stringLiteral(specifier)]);
    program.pushContainer('body', types.expressionStatement(load));
  }

  // A module that fails in Babel can't watch for a fix, so an error is left to the loader to report. An empty CommonJS
  // module, unlike an empty ES module, causes no "export not found" errors in its importers.
  if (expansion?.errors.length) {
    for (const statement of program.get('body')) statement.remove();
    for (const specifier of [request, ...sourcesOf(readsOf(observations), file)]) addRequire(specifier);
    return;
  }
  apply();
  if (format === 'module') program.pushContainer('body', types.importDeclaration([], types.stringLiteral(request)));
  else addRequire(request);
}

/**
 * The app's scripts that a plan read. They are kept in the build while it fails, or ESLint would go on reporting a
 * syntax error that has since been fixed. None of them runs, since the loader's error is thrown first.
 */
function sourcesOf({ files }: Reads, file: string): string[] {
  const src = path.resolve('src') + path.sep;
  return files
    .filter((read) => read !== file && read.startsWith(src) && isScript(read) && !isDeclarationFile(read))
    .map((read) => relativeSpecifier(path.dirname(file), read));
}
