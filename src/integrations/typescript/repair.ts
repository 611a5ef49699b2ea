import { attempt } from '../../diagnostics/problem';
import { parse, SyntaxFault } from '../../syntax/parse';

const MOST_ROUNDS = 4;
const CLOSERS = ['}', ')', '}}', ')}', '})', '}}}'];

/** Half-typed text made to parse, with every offset kept, by blanking what dangles. Missing when that fails. */
export function repaired(text: string, file: string): string | undefined {
  const faultIn = (candidate: string): number | undefined => {
    const result = attempt(() => parse(candidate, file));
    return result instanceof SyntaxFault ? result.offset : undefined;
  };
  let current = text;
  for (let round = 0; round < MOST_ROUNDS; round += 1) {
    const fault = faultIn(current);
    if (fault === undefined) return current;
    const last = current.slice(0, fault).trimEnd().length - 1;
    // `name.` takes the first word of the next line for a key, so the fault shows up a line late.
    const dot = [...current.slice(0, fault).matchAll(/\??\.(?=[ \t]*\r?\n)/g)].at(-1);
    const candidates = [
      ...(dot ? [blank(current, dot.index, dot.index + dot[0].length)] : []),
      blank(current, last, last + 1),
      ...(fault >= current.trimEnd().length ? CLOSERS.map((closer) => `${current}\n${closer}`) : []),
      ...[last, fault].map((offset) => blankLine(current, offset)),
      blankLine(current, current.lastIndexOf('\n', last) - 1),
    ];
    const ranked = candidates.map((candidate) => ({ candidate, reach: faultIn(candidate) ?? Infinity }));
    current = ranked.reduce((best, next) => (next.reach > best.reach ? next : best)).candidate;
  }
  return faultIn(current) === undefined ? current : undefined;
}

const blank = (text: string, start: number, end: number): string =>
  text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);

function blankLine(text: string, offset: number): string {
  const end = text.indexOf('\n', Math.max(offset, 0));
  return blank(text, text.lastIndexOf('\n', Math.max(offset, 0) - 1) + 1, end === -1 ? text.length : end);
}
