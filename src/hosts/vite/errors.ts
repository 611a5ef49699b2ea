// Errors in the shape that Vite and Rollup print.
import path from 'node:path';
import { locOf, type Diagnostic } from '../../compiler/diagnostics/diagnostic';
import { codeFrameOf, macroError } from '../../compiler/diagnostics/error';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { unexpandedMessage } from '../bundlers/unexpanded';

/** Vite prints `loc` as it is, and draws a code frame from it unless it is given one. */
export function errorOf(diagnostic: Diagnostic, text: string, file: string, cwd: string): Error {
  const error = withoutStackFrames(macroError(diagnostic, { file, text: '', cwd, highlightCode: false }));
  const loc = locOf(diagnostic);
  return Object.assign(error, {
    frame: codeFrameOf(diagnostic, text, false),
    loc: loc && { file, line: loc.line, column: loc.column + 1 },
  });
}

export const unexpandedError = (id: string, cwd: string): Error =>
  withoutStackFrames(new Error(unexpandedMessage(path.resolve(withoutQuery(id)), cwd)));

/**
 * The macro's stack frames say nothing about the user's code. The message stays, since Vite 5 prints only the stack.
 */
const withoutStackFrames = (error: Error): Error => Object.assign(error, { stack: String(error) });
