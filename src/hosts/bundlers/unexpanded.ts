// Errors for a file that still imports the macro after it has been transformed. Without them the bundle would build,
// and then throw in the browser.
import fs from 'node:fs';
import path from 'node:path';
import { formatDiagnostic, toDiagnostic } from '../../compiler/diagnostics/diagnostic';
import { macroError } from '../../compiler/diagnostics/error';
import { attempt, CompileError, type Problem } from '../../compiler/diagnostics/problem';
import { locator } from '../../compiler/emit/text/source-map';
import { mayUseMacro } from '../../compiler/expand';
import { isScript } from '../../compiler/syntax/file-names';
import { parse, ParseError } from '../../compiler/syntax/parse';
import { isComponent, scriptsIn } from './components';
import { leftUnexpanded, unparsable } from './messages';

const MACRO_IMPORT = /\b(from|require\()\s*['"]destructure\.macro['"]/;

const isParsable = (file: string): boolean => isScript(file) || isComponent(file);

/** Names the file, and says why it wasn't expanded. */
export function unexpandedMessage(file: string, cwd: string): string {
  const isParsed = isParsable(file) && fs.existsSync(file);
  const problem = (isParsed && syntaxProblem(fs.readFileSync(file, 'utf8'), file)) || leftUnexpanded();
  return formatDiagnostic(toDiagnostic(problem, undefined, path.dirname(file)), file, cwd);
}

/** The error for a script that seems to import the macro but doesn't parse. For hosts whose bundle can't be checked. */
export function syntaxError(text: string, file: string, cwd: string): Error | undefined {
  const error = isParsable(file) && MACRO_IMPORT.test(text) ? parseErrorIn(text, file) : undefined;
  if (!error) return undefined;
  const index = error instanceof ParseError ? error.offset : 0;
  const [line, column] = locator(text)(index);
  const start = { line: line + 1, column, index };
  const diagnostic = toDiagnostic(unparsable(error.problem, file), undefined, path.dirname(file));
  return macroError({ ...diagnostic, range: { start, end: start } }, { file, text, cwd, highlightCode: false });
}

export function syntaxProblem(text: string, file: string): Problem | undefined {
  const error = parseErrorIn(text, file);
  return error && unparsable(error.problem, file);
}

function parseErrorIn(text: string, file: string): CompileError | undefined {
  const { parsable = text, extension = '' } = scriptsIn(text, file) ?? {};
  const parsed = mayUseMacro(text) ? attempt(() => parse(parsable, file + extension)) : undefined;
  return parsed instanceof CompileError ? parsed : undefined;
}
