import type * as CodeFrame from '@babel/code-frame';
import type * as Macros from 'babel-plugin-macros';
import { formatDiagnostic, locOf, type Diagnostic } from './diagnostic';

export interface Subject {
  file: string | undefined;
  text: string;
  cwd: string;
  /** Colours the code frame, where the terminal shows colour. */
  highlightCode: boolean;
}

/** Under any other name, babel-plugin-macros would rewrite the message. */
export function macroError(diagnostic: Diagnostic, { file, text, cwd, highlightCode }: Subject): Error {
  const { MacroError } = require('babel-plugin-macros') as typeof Macros;
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  const { code, range } = diagnostic;
  const [start, end] = range ? [range.start, range.end].map(({ line, column }) => ({ line, column: column + 1 })) : [];
  const frame = start && text ? `\n\n${codeFrameColumns(text, { start, end }, { highlightCode })}` : '';
  return Object.assign(new MacroError(formatDiagnostic(diagnostic, file, cwd) + frame), {
    code,
    loc: locOf(diagnostic),
  });
}
