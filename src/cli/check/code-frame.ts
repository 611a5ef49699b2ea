// The source lines under a report, drawn as tsc draws them.
import type { Span } from '../../compiler/emit/text/pieces';

export const STYLES = { gutter: 7, grey: 90, red: 91, yellow: 93, cyan: 96 };

export const styled = (style: number, text: string): string => `\x1b[${style}m${text}\x1b[0m`;

/** A text's lines, as TypeScript counts them. */
export class Lines {
  private readonly starts: number[];

  constructor(private readonly text: string) {
    const ends = text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
    this.starts = [0, ...Array.from(ends, (end) => end.index + end[0].length)];
  }

  /** The line and the column are zero-based. */
  locate(offset: number): [line: number, column: number] {
    const line = this.starts.findLastIndex((start) => start <= offset);
    return [line, offset - (this.starts[line] ?? 0)];
  }

  at(line: number): string {
    return this.text.slice(this.starts[line], this.starts[line + 1]);
  }
}

const ELLIPSIS = '...';

/** The lines of a span, underlined with `~`. Of five lines or more, only the first two and the last two are shown. */
export function frameOf(lines: Lines, { start, end }: Span, indent: string, style: number): string {
  const [first, from] = lines.locate(start);
  const [last, to] = lines.locate(end);
  const isCut = last - first >= 4;
  const width = Math.max(`${last + 1}`.length, isCut ? ELLIPSIS.length : 0);
  const gutter = (label: string): string => `\n${indent}${styled(STYLES.gutter, label.padStart(width))} `;

  function row(line: number): string {
    const text = lines.at(line).trimEnd().replaceAll('\t', ' ');
    const column = line === first ? from : 0;
    const marked = text.slice(column, line === last ? to : undefined);
    const marks = text.slice(0, column).replace(/\S/g, ' ') + '~'.repeat(marked.length);
    return gutter(`${line + 1}`) + text + gutter('') + styled(style, marks);
  }
  if (isCut) return row(first) + row(first + 1) + gutter(ELLIPSIS) + row(last - 1) + row(last);
  return Array.from({ length: last - first + 1 }, (_, index) => row(first + index)).join('');
}
