// Prints reports in tsc's formats, which both people and editors' problem matchers know.
import { memo } from '../../compiler/collections';
import type { Span } from '../../compiler/emit/text/pieces';
import { displayPath } from '../../compiler/paths';
import type { Note, Report } from '../../typescript/check/report';

const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';

export const countOfErrors = (count: number): string => `${count} ${count === 1 ? 'error' : 'errors'}`;

export class Printer {
  constructor(
    private readonly textOf: (file: string) => string,
    private readonly isPretty: boolean,
  ) {}

  reports(reports: Report[]): string {
    const files = new Map<string, Lines>();
    const linesOf = (file: string): Lines => memo(files, file, () => new Lines(this.textOf(file)));
    return reports.map((report) => (this.isPretty ? pretty : plain)(report, linesOf)).join('');
  }

  /** The count of errors, and the files that have them. */
  summary(reports: Report[]): string {
    const errors = reports.filter(({ isWarning }) => !isWarning);
    if (!this.isPretty || errors.length === 0) return '';
    const byFile = new Map<string, { count: number; firstStart: number }>();
    for (const { file, start } of errors)
      if (file !== undefined) memo(byFile, file, () => ({ count: 0, firstStart: start })).count += 1;
    const rows = Array.from(byFile, ([file, { count, firstStart }]) => {
      const [line] = new Lines(this.textOf(file)).locate(firstStart);
      return { count, place: displayPath(file) + styled(STYLES.grey, `:${line + 1}`) };
    });

    const found = `\nFound ${countOfErrors(errors.length)}`;
    const [first] = rows;
    if (!first) return `${found}.\n\n`;
    if (errors.length === 1) return `${found} in ${first.place}\n\n`;
    if (rows.length === 1) return `${found} in the same file, starting at: ${first.place}\n\n`;
    const table = rows.map(({ count, place }) => `${String(count).padStart('Errors'.length)}  ${place}\n`);
    return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join('')}`;
  }

  /** The line that a watch prints before each run. */
  starting(message: string, clearsScreen: boolean): string {
    const line = `${this.timed(message)}\n\n`;
    if (clearsScreen) return CLEAR_SCREEN + line;
    return this.isPretty ? line : `\n${line}`;
  }

  /** The line that a watch prints after each run. */
  finished(message: string): string {
    return this.isPretty ? `${this.timed(message)}\n\n` : `\n${this.timed(message)}\n`;
  }

  private timed(message: string): string {
    const time = new Date().toLocaleTimeString();
    return this.isPretty ? `[${styled(STYLES.grey, time)}] ${message}` : `${time} - ${message}`;
  }
}

/** `src/a.ts(2,14): error TS2322: ...` */
function plain({ file, start, code, message, isWarning }: Report, linesOf: (file: string) => Lines): string {
  const text = `${isWarning ? 'warning' : 'error'} TS${code}: ${message}\n`;
  if (file === undefined) return text;
  const [line, column] = linesOf(file).locate(start);
  return `${displayPath(file)}(${line + 1},${column + 1}): ${text}`;
}

/** `src/a.ts:2:14 - error TS2322: ...` in colour, then the source lines and any related locations. */
function pretty(report: Report, linesOf: (file: string) => Lines): string {
  const placeOf = (file: string, offset: number): string => {
    const numbers = linesOf(file).locate(offset);
    return [
      styled(STYLES.cyan, displayPath(file)),
      ...numbers.map((each) => styled(STYLES.yellow, `${each + 1}`)),
    ].join(':');
  };
  const relatedOf = ({ file, message, ...span }: Note): string => {
    if (file === undefined) return `\n    ${message}`;
    return `\n  ${placeOf(file, span.start)}${frameOf(linesOf(file), span, '    ', STYLES.cyan)}\n    ${message}`;
  };

  const { file, start, code, message, isWarning, related } = report;
  const style = isWarning ? STYLES.yellow : STYLES.red;
  const text = styled(style, isWarning ? 'warning' : 'error') + styled(STYLES.grey, ` TS${code}: `) + message;
  const main =
    file === undefined ? text : `${placeOf(file, start)} - ${text}\n${frameOf(linesOf(file), report, '', style)}`;
  return `${main}${related.length > 0 ? '\n' : ''}${related.map(relatedOf).join('')}\n\n`;
}

const STYLES = { gutter: 7, grey: 90, red: 91, yellow: 93, cyan: 96 };

const styled = (style: number, text: string): string => `\x1b[${style}m${text}\x1b[0m`;

/** A text's lines, as TypeScript counts them. */
class Lines {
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
function frameOf(lines: Lines, { start, end }: Span, indent: string, style: number): string {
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
