// Errors for a file that still imports the macro after it has been transformed. Without them the bundle would build,
// and then throw in the browser.
import fs from 'node:fs';
import path from 'node:path';
import { formatDiagnostic, macroError, toDiagnostic } from '../../compiler/diagnostics/diagnostic';
import { attempt, CompileError, problem, text, type Problem, type Text } from '../../compiler/diagnostics/problem';
import { locator } from '../../compiler/emit/text/source-map';
import { mayUseMacro } from '../../compiler/package';
import { isComponent, isScript } from '../../compiler/syntax/file-names';
import { parse, ParseError } from '../../compiler/syntax/parse';
import { scriptsIn } from './components';

const MACRO_IMPORT = /\b(from|require\()\s*['"]destructure\.macro['"]/;

const isParsable = (file: string): boolean => isScript(file) || isComponent(file);

export const stillImported = (fix: Text): Problem =>
  problem(
    'misplaced-call',
    text`This file still imports destructure.macro in the bundle, where its functions would throw. Nothing expanded it.`,
    fix,
  );

const IMPORT_BY_NAME = text`Import them by name, in a script, Vue or Svelte file that the plugin or the loader's rule covers.`;

/** `file` is named in place of whatever the parser was told, which for a component has another extension. */
function unparsable({ text: cause }: Problem, file: string): Problem {
  const summary = cause
    .slice(0, cause.indexOf('\n'))
    .map((part) => (typeof part === 'string' ? part : { ...part, file }));
  return problem(
    'unreadable-module',
    text`This file still imports destructure.macro, since ${summary}`,
    text`Write that line in standard syntax, or move the macro's calls to another file.`,
  );
}

/** The message for a problem with a whole file, which has no line or column. */
export const messageAbout = (file: string, found: Problem, cwd: string): string =>
  formatDiagnostic(toDiagnostic(found, undefined, path.dirname(file)), file, cwd);

/** Names the file, and says why it wasn't expanded. */
export function unexpandedMessage(file: string, cwd: string): string {
  const canParse = isParsable(file) && fs.existsSync(file);
  const cause = canParse ? syntaxProblem(fs.readFileSync(file, 'utf8'), file) : undefined;
  return messageAbout(file, cause ?? stillImported(IMPORT_BY_NAME), cwd);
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
