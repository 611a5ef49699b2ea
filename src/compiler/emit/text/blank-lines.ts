// Removes the blank lines that only separated a removed statement from its neighbours.
import type { Span } from './pieces';

/**
 * Widens removals of whole lines, given in order, so that no blank line is left doubled or at either end of a block.
 */
export function absorbBlankLines(text: string, removals: Span[]): void {
  const [blanks, blockEnd] = [/([ \t]*\r?\n)*/y, /[ \t]*(\}|$)/y];
  const matchAt = (pattern: RegExp, offset: number): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0];
  };

  let previous: Span | undefined;
  /** The first of the removals that touch each other. */
  let first: Span | undefined;
  for (const removal of removals) {
    if (!first || previous?.end !== removal.start) first = removal;
    previous = removal;

    let codeEnd = first.start;
    while (/\s/.test(text.charAt(codeEnd - 1))) codeEnd -= 1;
    const lineAfterCode = codeEnd === 0 ? Number(text.startsWith('\uFEFF')) : text.indexOf('\n', codeEnd) + 1;
    const lastLine = text.slice(text.lastIndexOf('\n', codeEnd - 1) + 1, codeEnd);
    const isAtStart = codeEnd === 0 || /(\{|^\s*(case\b.*|default):)$/.test(lastLine);
    const end = removal.end + (matchAt(blanks, removal.end)?.length ?? 0);
    const isAtEnd = matchAt(blockEnd, end) !== undefined;

    if (isAtStart || isAtEnd || lineAfterCode < first.start) removal.end = end;
    if (isAtEnd) first.start = Math.min(first.start, lineAfterCode);
  }
}
