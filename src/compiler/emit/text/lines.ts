// Lines and indentation of a text.
import { matchAt, withoutByteOrderMark } from '../../syntax/text';
import type { Piece, Span } from './pieces';

const OPENS_A_BLOCK = /(\{|^\s*(case\b.*|default):)$/;

const leadingSpace = (text: string): string => text.replace(/[^ \t].*/s, '');

/** The white space at the start of the line that holds an offset. */
export const indentAt = (text: string, offset: number): string => leadingSpace(lineBefore(text, offset));

export const lineBefore = (text: string, offset: number): string =>
  text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);

export const lineEndOf = (text: string): string => /\r?\n/.exec(text)?.[0] ?? '\n';

export function restOfLine(text: string, offset: number): string {
  const end = text.indexOf('\n', offset);
  return text.slice(offset, end === -1 ? undefined : end + 1);
}

/** The span to remove for a statement: its whole line if it is alone there, and otherwise it and the space after it. */
export function withLine(text: string, { start, end }: Span): Span {
  const indent = indentAt(text, start);
  const rest = restOfLine(text, end);
  const startsLine = /^$|[\n\uFEFF]/.test(text.charAt(start - indent.length - 1));
  if (startsLine && rest.trim() === '') return { start: start - indent.length, end: end + rest.length };
  return { start, end: end + leadingSpace(rest).length };
}

/** Splits a copied piece into lines, and takes `excess` off the indentation of all but the first. */
export function dedented(copy: Piece, excess: string): Piece[] {
  let start = copy.start;
  return copy.text.split(/(?<=\n)/).map((whole, index) => {
    const text = index > 0 && whole.startsWith(excess) ? whole.slice(excess.length) : whole;
    start += whole.length;
    return { ...copy, text, start: start - text.length, end: start };
  });
}

/** Widens removals of whole lines, given in order, to leave no blank line doubled or at either end of a block. */
export function absorbBlankLines(text: string, removals: Span[]): void {
  let previous: Span | undefined;
  /** The first of the removals that touch each other. */
  let first: Span | undefined;
  for (const removal of removals) {
    if (!first || previous?.end !== removal.start) first = removal;
    previous = removal;

    let codeEnd = first.start;
    while (/\s/.test(text.charAt(codeEnd - 1))) codeEnd -= 1;
    const firstLine = text.length - withoutByteOrderMark(text).length;
    const lineAfterCode = codeEnd === 0 ? firstLine : text.indexOf('\n', codeEnd) + 1;
    const isAtStart = codeEnd === 0 || OPENS_A_BLOCK.test(lineBefore(text, codeEnd));
    const end = removal.end + (matchAt(text, removal.end, /([ \t]*\r?\n)*/y)?.length ?? 0);
    const isAtEnd = matchAt(text, end, /[ \t]*(\}|$)/y) !== undefined;

    if (isAtStart || isAtEnd || lineAfterCode < first.start) removal.end = end;
    if (isAtEnd) first.start = Math.min(first.start, lineAfterCode);
  }
}
