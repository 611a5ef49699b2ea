// From a report that the user sees, back to where TypeScript has to be asked for its fixes.
import { covers, type Span, type TextEdit } from '../../../emit/text/pieces';
import { suggestionIn, type TypedReport } from '../reports';
import type { View } from '../view';
import { reportsInEditor } from './places';

export interface FixTarget {
  /** In the expansion. */
  span: Span;
  /** The fix for a "Did you mean" that is ours, in the user's text. */
  spelling?: { title: string; edit: TextEdit } | undefined;
}

/** `made` are TypeScript's reports on the expansion, and `asked` is in the user's text. */
export function fixTargetOf(
  view: View,
  made: TypedReport[],
  asked: Span,
  codes: readonly number[],
): FixTarget | undefined {
  const { report, shown } =
    made
      .flatMap((each) => reportsInEditor(view, each).map((moved) => ({ report: each, shown: moved })))
      .find(({ shown: moved }) => codes.includes(moved.code) && covers(moved, asked)) ?? {};
  if (report && report.message === shown?.message) return { span: report };

  const span = view.positions.spanOfCopy(shown ?? asked);
  const key = shown && suggestionIn(shown);
  const spelling =
    shown && key
      ? { title: `Change spelling to '${key}'`, edit: { start: shown.start, end: shown.end, text: key } }
      : undefined;
  return span && { span, spelling };
}
