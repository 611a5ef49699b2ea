// Error recovery for an editor, where the code is often half-typed.
import { attempt } from '../../compiler/diagnostics/problem';
import { parse, ParseError } from '../../compiler/syntax/parse';

const MAX_ROUNDS = 4;
const CLOSERS = ['}', ')', '}}', ')}', '})', '}}}'];

/**
 * Makes text parse by blanking out broken code or closing brackets, without moving any offset. Returns `undefined` if
 * that fails. Each round keeps the candidate that lets the parser get furthest.
 *   user.;        -> user ;
 *   if (a) { b;   -> if (a) { b; }
 */
export function repaired(text: string, file: string): string | undefined {
  const errorOffsetIn = (candidate: string): number | undefined => {
    const result = attempt(() => parse(candidate, file));
    return result instanceof ParseError ? result.offset : undefined;
  };
  let current = text;
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const errorAt = errorOffsetIn(current);
    if (errorAt === undefined) return current;
    let furthest = -1;
    for (const candidate of repairsOf(current, errorAt)) {
      const parsedTo = errorOffsetIn(candidate) ?? Infinity;
      if (parsedTo <= furthest) continue;
      furthest = parsedTo;
      current = candidate;
    }
  }
  return errorOffsetIn(current) === undefined ? current : undefined;
}

/** The repairs to try, the most likely first. */
function repairsOf(text: string, errorAt: number): string[] {
  const before = text.slice(0, errorAt);
  const last = before.trimEnd().length - 1;
  const repairs: string[] = [];
  // `name.` takes the first word of the next line as its property, so the error shows up a line late.
  const dot = [...before.matchAll(/\??\.(?=[ \t]*\r?\n)/g)].at(-1);
  if (dot) repairs.push(blank(text, dot.index, dot.index + dot[0].length));
  repairs.push(blank(text, last, last + 1));
  if (errorAt >= text.trimEnd().length) repairs.push(...CLOSERS.map((closer) => `${text}\n${closer}`));
  const lineBefore = text.lastIndexOf('\n', last) - 1;
  return [...repairs, ...[last, errorAt, lineBefore].map((offset) => blankLine(text, offset))];
}

const blank = (text: string, start: number, end: number): string =>
  text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);

function blankLine(text: string, offset: number): string {
  const end = text.indexOf('\n', Math.max(offset, 0));
  return blank(text, text.lastIndexOf('\n', Math.max(offset, 0) - 1) + 1, end === -1 ? text.length : end);
}
