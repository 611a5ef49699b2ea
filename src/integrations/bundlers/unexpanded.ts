// A file that reaches a bundle with the macro's import would build, and then throw in the browser.
import fs from 'node:fs';
import path from 'node:path';
import { formatDiagnostic, toDiagnostic } from '../../diagnostics/diagnostic';
import { macroError } from '../../diagnostics/error';
import { leftUnexpanded, unparsable } from '../../diagnostics/hosts';
import { attempt, Refusal, type Problem } from '../../diagnostics/problem';
import { mayUseMacro } from '../../expand';
import { isScript, parse } from '../../syntax/parse';
import { isComponent, scriptsIn } from './components';

const MACRO_IMPORT = /\b(from|require\()\s*['"]destructure\.macro['"]/;

const isParsable = (file: string): boolean => isScript(file) || isComponent(file);

/** Names the file, and says why it wasn't expanded. */
export function unexpandedMessage(file: string, cwd: string): string {
  const isParsed = isParsable(file) && fs.existsSync(file);
  const problem = (isParsed && syntaxProblem(fs.readFileSync(file, 'utf8'), file)) || leftUnexpanded();
  return formatDiagnostic(toDiagnostic(problem, undefined, path.dirname(file)), file, cwd);
}

/** For a host whose bundle can't be checked: the error of a script that seems to import the macro, and doesn't parse. */
export function syntaxError(text: string, file: string, cwd: string): Error | undefined {
  const problem = isParsable(file) && MACRO_IMPORT.test(text) ? syntaxProblem(text, file) : undefined;
  return (
    problem &&
    macroError(toDiagnostic(problem, undefined, path.dirname(file)), { file, text, cwd, highlightCode: false })
  );
}

export function syntaxProblem(text: string, file: string): Problem | undefined {
  const { parsable = text, extension = '' } = scriptsIn(text, file) ?? {};
  const fault = mayUseMacro(text) ? attempt(() => parse(parsable, file + extension)) : undefined;
  return fault instanceof Refusal ? unparsable(fault.problem, file) : undefined;
}
