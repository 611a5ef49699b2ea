import path from 'node:path';
import type { Node } from '@babel/types';
import type { ErrorCode, Location, Problem } from './problem';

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
  code: ErrorCode;
  /** What is wrong, then the cure on a line of its own. */
  message: string;
  /** Missing when the node at fault was made by another plugin. */
  range: Range | undefined;
}

export function toDiagnostic(problem: Problem, node: Node | undefined, folder: string): Diagnostic {
  const message = problem.text.map((part) => (typeof part === 'string' ? part : showLocation(part, folder))).join('');
  return { code: problem.code, message, range: node?.loc ? { start: node.loc.start, end: node.loc.end } : undefined };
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
