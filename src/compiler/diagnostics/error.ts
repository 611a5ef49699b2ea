// The errors that reach a user by being thrown.
import type * as CodeFrame from '@babel/code-frame';
import type * as Macros from 'babel-plugin-macros';
import { formatDiagnostic, locOf, type Diagnostic, type Position } from './diagnostic';

interface Subject {
  file: string | undefined;
  text: string;
  cwd: string;
  /** Colours the code frame, where the terminal shows colour. */
  highlightCode: boolean;
}

/** Under any other name, babel-plugin-macros would rewrite the message. */
export function macroError(diagnostic: Diagnostic, { file, text, cwd, highlightCode }: Subject): Error {
  const { MacroError } = require('babel-plugin-macros') as typeof Macros;
  const frame = codeFrameOf(diagnostic, text, highlightCode);
  return Object.assign(new MacroError(formatDiagnostic(diagnostic, file, cwd) + (frame && `\n\n${frame}`)), {
    code: diagnostic.code,
    loc: locOf(diagnostic),
  });
}

export function codeFrameOf({ range }: Diagnostic, text: string, highlightCode: boolean): string {
  if (!range || !text) return '';
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  const fromOne = ({ line, column }: Position): Omit<Position, 'index'> => ({ line, column: column + 1 });
  return codeFrameColumns(text, { start: fromOne(range.start), end: fromOne(range.end) }, { highlightCode });
}

/** A command can't run as asked. The program prints the message on one line, and exits with code 2. */
export class UsageError extends Error {}
