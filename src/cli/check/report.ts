import type { Span } from '../../emit/text/pieces';
import { inUsersText, macroReports } from '../../integrations/typescript/reports';
import type { View } from '../../integrations/typescript/view';
import type { Views } from '../../integrations/typescript/views';

/** Offsets are in UTF-16 units, and don't count a byte-order mark. */
export interface Note extends Span {
  file: string | undefined;
  /** With any lines that continue it. */
  message: string;
}

export interface Report extends Note {
  code: number;
  isWarning: boolean;
  related: Note[];
}

/** An error that is about no place in any file. */
export function unplaced(code: number, message: string): Report {
  return { file: undefined, start: 0, end: 0, code, message, isWarning: false, related: [] };
}

const indented = (message: string): string => message.replace(/\n(?! )/g, '\n  ');

/** `others` are the compiler's reports, in the user's text. */
export function reportsOfMacro(file: string, view: View, others: Report[]): Report[] {
  const shown = others.filter((report) => report.file === file);
  return macroReports(view, shown).map((report) => ({
    ...report,
    file,
    message: indented(report.message),
    related: [],
  }));
}

/** Takes one of the compiler's reports from the expansions to the user's text. */
export function moved(report: Report, views: Views): Report[] {
  const viewOf = ({ file }: Note): View | undefined => (file === undefined ? undefined : views.of(file));
  const related = report.related.map((note) => ({ ...note, ...viewOf(note)?.positions.toOriginal(note) }));
  const view = viewOf(report);
  if (!view) return [{ ...report, related }];
  return inUsersText(view, report).map((each) => ({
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
