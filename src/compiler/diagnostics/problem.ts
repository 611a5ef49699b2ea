import type { Node } from '@babel/types';

export type ErrorCode =
  | 'misplaced-call'
  | 'bad-argument'
  | 'missing-name'
  | 'unknown-keys'
  | 'duplicate-name'
  | 'ambiguous-name'
  | 'hides-global'
  | 'private-name'
  | 'unbound-method'
  | 'assigned-name'
  | 'used-too-early'
  | 'unresolved-module'
  | 'unreadable-module'
  | 'bad-config'
  | 'over-limit';

export type WarningCode = 'shadowed-key' | 'doubtful-name' | 'empty-source';

export interface Location {
  /** Absolute. Undefined for code that was compiled with no filename. */
  file: string | undefined;
  line?: number | undefined;
}

/** Locations stay data until a message is shown, because each reader needs them relative to its own file. */
export type Text = readonly (string | Location)[];

export interface Problem {
  code: ErrorCode | WarningCode;
  text: Text;
}

type Insert = string | Location | Text;

const isText = (insert: Insert): insert is Text => Array.isArray(insert);

export function text(strings: TemplateStringsArray, ...inserts: Insert[]): Text {
  return strings.flatMap((string, index) => {
    const insert = inserts[index] ?? '';
    return isText(insert) ? [string, ...insert] : [string, insert];
  });
}

/** One line for what is wrong, and one for the fix. */
export const problem = (code: Problem['code'], summary: Text, fix: Text): Problem => ({
  code,
  text: [...summary, '\n', ...fix],
});

/** An error in the user's code. It ends one step of a plan. The planner records it, and goes on with the next call. */
export class CompileError extends Error {
  constructor(
    readonly problem: Problem,
    readonly node?: Node,
  ) {
    super(problem.code);
  }
}

/** An error in a file's text. It can be cached until the file changes, which a failure to read the file can't. */
export class FileError extends CompileError {}

/** The result of a step, or the CompileError that ended it. */
export function attempt<T>(step: () => T): T | CompileError {
  try {
    return step();
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
}

/** The result of a step, or `undefined` if a compile error ends it. */
export function orUndefined<T>(step: () => T): T | undefined {
  const result = attempt(step);
  return result instanceof CompileError ? undefined : result;
}

/** Runs a step, and reports its error at `node` unless it has a place of its own. */
export function reportingAt<T>(node: Node, step: () => T): T {
  const result = attempt(step);
  if (result instanceof CompileError) throw new CompileError(result.problem, result.node ?? node);
  return result;
}
