// A file that reaches a bundle with the macro's import would build, and then throw in the browser.
import fs from 'node:fs';
import path from 'node:path';
import { formatDiagnostic, toDiagnostic } from '../../diagnostics/diagnostic';
import { leftUnexpanded, unparsable } from '../../diagnostics/hosts';
import { attempt, Refusal, type Problem } from '../../diagnostics/problem';
import { mayUseMacro } from '../../expand';
import { isScript, parse } from '../../syntax/parse';
import { isComponent, scriptsIn } from './components';

/** Names the file, and says why it wasn't expanded. */
export function unexpandedMessage(file: string, cwd: string): string {
  const isParsed = (isScript(file) || isComponent(file)) && fs.existsSync(file);
  const problem = (isParsed && syntaxProblem(fs.readFileSync(file, 'utf8'), file)) || leftUnexpanded();
  return formatDiagnostic(toDiagnostic(problem, undefined, path.dirname(file)), file, cwd);
}

export function syntaxProblem(text: string, file: string): Problem | undefined {
  const { parsable = text, extension = '' } = scriptsIn(text, file) ?? {};
  const fault = mayUseMacro(text) ? attempt(() => parse(parsable, file + extension)) : undefined;
  return fault instanceof Refusal ? unparsable(fault.problem, file) : undefined;
}
