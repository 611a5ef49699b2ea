// A problem with its place in a file, and the ways to show one: as data, as a printed warning, or as a thrown error.
import path from 'node:path';
import type * as CodeFrame from '@babel/code-frame';
import type { Node } from '@babel/types';
import type * as Macros from 'babel-plugin-macros';
import { addNew } from '../collections';
import type { Location, Problem } from './problem';

interface Position {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
  index: number;
}

interface Range {
  start: Position;
  end: Position;
}

export interface Diagnostic {
  code: Problem['code'];
  /** What is wrong, then the fix on a line of its own. */
  message: string;
  /** Undefined when the node was made by another plugin, and so has no place in the text. */
  range: Range | undefined;
}

export function toDiagnostic(problem: Problem, node: Node | undefined, folder: string): Diagnostic {
  const message = problem.text.map((part) => (typeof part === 'string' ? part : showLocation(part, folder))).join('');
  return { code: problem.code, message, range: node?.loc ? { start: node.loc.start, end: node.loc.end } : undefined };
}

/** Where a diagnostic starts, in the shape that Babel's errors have. */
export const locOf = ({ range }: Diagnostic): Omit<Position, 'index'> | undefined =>
  range && { line: range.start.line, column: range.start.column };

/** A diagnostic as the public API gives it. */
export interface Warning {
  code: string;
  message: string;
  /** The line counts from 1, and the column from 0. */
  loc: { line: number; column: number } | undefined;
}

export const warningOf = (diagnostic: Diagnostic): Warning => ({
  code: diagnostic.code,
  message: diagnostic.message,
  loc: locOf(diagnostic),
});

/** `src/app.js:3:1 [code] message`, with the file as seen from `cwd`. */
export function formatDiagnostic({ code, message, range }: Diagnostic, file: string | undefined, cwd: string): string {
  const name = file === undefined ? 'input' : relativeSpecifier(cwd, file).replace(/^\.\//, '');
  return `${name}${range ? `:${range.start.line}:${range.start.column + 1}` : ''} [${code}] ${message}`;
}

/** A path as a relative specifier would spell it. */
export function relativeSpecifier(folder: string, file: string): string {
  const relative = path.relative(folder, file).replaceAll(path.sep, '/');
  return relative.startsWith('../') ? relative : `./${relative}`;
}

function showLocation({ file, line }: Location, folder: string): string {
  if (file === undefined) return line === undefined ? 'this file' : `line ${line}`;
  const shown = path.isAbsolute(file) ? relativeSpecifier(folder, file) : file;
  return line === undefined ? shown : `${shown}:${line}`;
}

/** A host may compile one file many times, and through more than one adapter. */
const printed = new Set<string>();

/** For a host that has no place of its own for warnings. Each is printed once in a process. */
export function printWarnings(warnings: readonly Diagnostic[], file: string | undefined, cwd: string): void {
  for (const warning of warnings) {
    const key = formatDiagnostic(warning, file, '/');
    if (addNew(printed, key)) console.warn(`warning: ${formatDiagnostic(warning, file, cwd)}`);
  }
}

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

/** For a host that draws no colours of its own. */
export const firstError = ([first]: Diagnostic[], subject: Omit<Subject, 'highlightCode'>): Error | undefined =>
  first && macroError(first, { ...subject, highlightCode: false });

export function codeFrameOf({ range }: Diagnostic, text: string, highlightCode: boolean): string {
  if (!range || !text) return '';
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  const fromOne = ({ line, column }: Position): Omit<Position, 'index'> => ({ line, column: column + 1 });
  return codeFrameColumns(text, { start: fromOne(range.start), end: fromOne(range.end) }, { highlightCode });
}

/** A command can't run as asked. The program prints the message on one line, and exits with code 2. */
export class UsageError extends Error {}
