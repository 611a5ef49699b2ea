import type * as CodeFrame from '@babel/code-frame';
import type * as Macros from 'babel-plugin-macros';
import { relativeSpecifier, type Diagnostic } from './diagnostic';

export interface Subject {
  file: string | undefined;
  text: string;
  cwd: string;
  /** Colours the code frame, where the terminal shows colour. */
  highlightCode: boolean;
}

/** Under any other name, babel-plugin-macros would rewrite the message. */
export function macroError({ code, message, range }: Diagnostic, { file, text, cwd, highlightCode }: Subject): Error {
  const { MacroError } = require('babel-plugin-macros') as typeof Macros;
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  const name = file === undefined ? 'input' : relativeSpecifier(cwd, file).replace(/^\.\//, '');
  const [start, end] = range ? [range.start, range.end].map(({ line, column }) => ({ line, column: column + 1 })) : [];
  const frame = start && text ? `\n\n${codeFrameColumns(text, { start, end }, { highlightCode })}` : '';
  const error = new MacroError(`${name}${start ? `:${start.line}:${start.column}` : ''} [${code}] ${message}${frame}`);
  return Object.assign(error, { code, loc: range && { line: range.start.line, column: range.start.column } });
}
