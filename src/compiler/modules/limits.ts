// Limits on the size of the input, which turn a crash or a hang into a compile error.
import type * as V8 from 'node:v8';
import { nestedTooDeeply, overLimit } from '../diagnostics/catalogue';
import { CompileError } from '../diagnostics/problem';

type File = string | undefined;

/** The bytes that a syntax tree and its analysis can take for each token, in the densest code. */
const HEAP_PER_TOKEN = 400;
const COMMENT_STRING_OR_TOKEN = /\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|'[^'\n]*'|`[^`]*`|[\w$]+|\S/g;

function check(isWithin: boolean, file: File, limit: string): void {
  if (!isWithin) throw new CompileError(overLimit({ file }, limit));
}

export function checkSize(bytes: number, file: File): void {
  check(bytes <= 64 * 1024 * 1024, file, '64 MB for a source file');
}

export function checkModuleCount(count: number, file: File): void {
  check(count <= 50_000, file, '50,000 modules');
}

export function checkDepth(distance: number, file: File): void {
  check(distance <= 5000, file, '5,000 re-exports in a chain');
}

/** Running out of heap kills the host's whole process, so the need is estimated before parsing. */
export function checkRoomToParse(text: string, file: File): void {
  if (text.length < 100_000) return;
  const most = (require('node:v8') as typeof V8).getHeapStatistics().heap_size_limit / HEAP_PER_TOKEN;
  if (text.length < most) return;
  const tokens = new RegExp(COMMENT_STRING_OR_TOKEN);
  let count = 0;
  while (count <= most && tokens.test(text)) count += 1;
  check(count <= most, file, "what can be parsed in Node's heap (--max-old-space-size)");
}

/** Runs a step, and reports a stack overflow as a compile error. */
export function withinStack<T>(step: () => T, file: File): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof RangeError ? new CompileError(nestedTooDeeply({ file })) : error;
  }
}
