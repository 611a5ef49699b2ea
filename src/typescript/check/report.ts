// The errors and warnings that `check` prints, in one form for the macro and for every version of TypeScript.
import { append } from '../../compiler/collections';
import type { Span } from '../../compiler/emit/text/pieces';
import { diagnosticsFor } from '../virtual/reports';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';

/** A message and its location. Offsets are in UTF-16 units, and don't count a byte-order mark. */
export interface Note extends Span {
  file: string | undefined;
  /** May have several lines. */
  message: string;
}

export interface Report extends Note {
  code: number;
  isWarning: boolean;
  related: Note[];
}

/** An error with no location. */
export function globalError(code: number, message: string): Report {
  return { file: undefined, start: 0, end: 0, code, message, isWarning: false, related: [] };
}

const indented = (message: string): string => message.replace(/\n(?! )/g, '\n  ');

/** Maps the compiler's reports to the user's text, and adds the macro's own for `macroFiles`. */
export function reportsForUser(found: Report[], macroFiles: VirtualFile[], virtualFiles: VirtualFiles): Report[] {
  const virtualFileOf = (file?: string): VirtualFile | undefined =>
    file === undefined ? undefined : virtualFiles.of(file);
  const byFile = new Map<string | undefined, Report[]>(macroFiles.map(({ file }) => [file, []]));
  for (const report of found) {
    const related = report.related.map((note) => ({
      ...note,
      ...virtualFileOf(note.file)?.positions.toOriginal(note),
    }));
    append(byFile, report.file, { ...report, related });
  }

  return [...byFile].flatMap(([file, reports]) => {
    const virtual = virtualFileOf(file);
    if (!virtual) return reports;
    return diagnosticsFor(virtual, reports, {
      read: (report) => report,
      update(report, shown) {
        const related = shown.message === report.message ? report.related : [];
        return { ...report, ...shown, message: indented(shown.message), related };
      },
      create: (report) => ({ ...report, file, message: indented(report.message), related: [] }),
    });
  });
}

function compareTexts(a = '', b = ''): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** In tsc's order. */
export const sorted = (reports: Report[]): Report[] =>
  reports.toSorted(
    (a, b) =>
      compareTexts(a.file, b.file) ||
      a.start - b.start ||
      a.end - b.end ||
      a.code - b.code ||
      compareTexts(a.message, b.message),
  );
