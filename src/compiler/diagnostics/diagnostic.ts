import path from 'node:path';
import type { Node } from '@babel/types';
import type { Location, Problem } from './problem';

export interface Position {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
  index: number;
}

export interface Range {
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
