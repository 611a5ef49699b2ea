// Maps a request for quick fixes from the diagnostic that the user sees to the span that TypeScript reported.
import { covers, type Span, type TextEdit } from '../../compiler/emit/text/pieces';
import { suggestionIn, type TypedReport } from '../virtual/reports';
import type { VirtualFile } from '../virtual/virtual-file';
import { reportsInEditor } from './mapping';

interface FixTarget {
  /** Where in the expansion to ask TypeScript for fixes. */
  span: Span;
  /** The fix, in the user's text, for a "Did you mean" that came from reports.ts and not from TypeScript. */
  spelling?: { title: string; edit: TextEdit } | undefined;
}

/** `reports` are TypeScript's diagnostics for the expansion, and `requested` is a span of the user's text. */
export function fixTargetOf(
  virtual: VirtualFile,
  reports: TypedReport[],
  requested: Span,
  codes: readonly number[],
): FixTarget | undefined {
  const { report, shown } =
    reports
      .flatMap((each) => reportsInEditor(virtual, each).map((moved) => ({ report: each, shown: moved })))
      .find(({ shown: moved }) => codes.includes(moved.code) && covers(moved, requested)) ?? {};
  if (report && report.message === shown?.message) return { span: report };

  const span = virtual.positions.spanOfCopy(shown ?? requested);
  const key = shown && suggestionIn(shown);
  const spelling =
    shown && key
      ? { title: `Change spelling to '${key}'`, edit: { start: shown.start, end: shown.end, text: key } }
      : undefined;
  return span && { span, spelling };
}
