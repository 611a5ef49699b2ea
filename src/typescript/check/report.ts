// The errors and warnings that `check` prints, in one form for the macro and for every version of TypeScript.
import type { Span } from '../../compiler/emit/text/pieces';
import { inUsersText, macroReports } from '../virtual/reports';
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

/** The macro's own reports for a file. `others` are the compiler's reports, already mapped to the user's text. */
export function reportsOfMacro(file: string, virtual: VirtualFile, others: Report[]): Report[] {
  const inFile = others.filter((report) => report.file === file);
  return macroReports(virtual, inFile).map((report) => ({
    ...report,
    file,
    message: indented(report.message),
    related: [],
  }));
}

/** Maps a compiler report from the expanded code to the user's text. It may be dropped or reworded on the way. */
export function toOriginal(report: Report, virtualFiles: VirtualFiles): Report[] {
  const virtualFileOf = ({ file }: Note): VirtualFile | undefined =>
    file === undefined ? undefined : virtualFiles.of(file);
  const related = report.related.map((note) => ({ ...note, ...virtualFileOf(note)?.positions.toOriginal(note) }));
  const virtual = virtualFileOf(report);
  if (!virtual) return [{ ...report, related }];
  return inUsersText(virtual, report).map((each) => ({
    ...report,
    ...each,
    message: indented(each.message),
    related: each.message === report.message ? related : [],
  }));
}

const compareTexts = (a = '', b = ''): number => Number(a > b) - Number(a < b);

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

export const distinct = (reports: Report[]): Report[] => [
  ...new Map(reports.map((each) => [JSON.stringify([each.file, each.start, each.code, each.message]), each])).values(),
];
