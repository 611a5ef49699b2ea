// What `destructure check` and the editors report of a file that uses the macro.
import { innermost } from '../../calls/call';
import { labelOf } from '../../calls/label';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { rankByLikeness } from '../../diagnostics/suggest';
import { spanOf, type Span } from '../../emit/text/pieces';
import { wordAt } from '../../syntax/names';
import { isMissingName, isNoise } from './noise';
import type { View } from './view';

/** A diagnostic, under a number as TypeScript's are. */
export interface TypedReport extends Span {
  code: number;
  message: string;
}

const MACRO_ERROR = 99001;
const MACRO_WARNING = 99002;
const CANNOT_FIND_NAME = 2304;
const DID_YOU_MEAN = 2552;
const LAST_SYNTAX_ERROR = 1999;

/** A type lacks a property, or a module an export. */
const NO_SUCH_KEY = new Set([2305, 2339, 2459, 2460, 2551, 2614, 2724]);

/** The macro's own errors and warnings. `shown` are TypeScript's, in the user's text. */
export function macroReports(view: View, shown: readonly TypedReport[]): (TypedReport & { isWarning: boolean })[] {
  const { errors, warnings, isStrict } = view.plan;
  const typed = (diagnostics: Diagnostic[], isWarning: boolean): ReturnType<typeof macroReports> =>
    diagnostics.map(({ code, message, range }) => ({
      start: range?.start.index ?? 0,
      end: range?.end.index ?? 0,
      code: isWarning ? MACRO_WARNING : MACRO_ERROR,
      message: `[${code}] ${message}`,
      isWarning,
    }));
  // There is no doubt left about a name that TypeScript can't find.
  const missing = new Set(shown.filter(({ code }) => isMissingName(code)).map(({ start }) => start));
  const stands = ({ code, range }: Diagnostic): boolean =>
    code !== 'doubtful-name' || !missing.has(range?.start.index ?? -1);
  return [
    ...typed(errors.filter(stands), false),
    ...typed([...warnings.filter(stands), ...view.typeWarnings()], !isStrict),
  ];
}

/** What one of TypeScript's reports on the expansion comes to: none, itself at the user's text, or others. */
export function inUsersText(
  view: View,
  report: TypedReport,
  move = (span: Span): Span => view.positions.toOriginal(span),
): TypedReport[] {
  const { code, start } = report;
  // Of what is said about the mentions, only a syntax error is the user's: a bracket is still open.
  if (start >= view.end && (code > LAST_SYNTAX_ERROR || view.positions.pieceAt(start)?.kind === 'copy')) return [];
  const moved = { ...report, ...move(withoutPunctuation(view, report)) };
  const reports = missingAssumedName(view, report) ?? (isNoise(view, code, moved.start) ? [] : [moved]);
  return reports.map((each) => {
    const key = likelyKey(view, each);
    if (key === undefined) return each;
    const message = `Cannot find name '${wordAt(view.text, each.start)}'. Did you mean '${key}'?`;
    return { ...each, code: DID_YOU_MEAN, message };
  });
}

/** The name that a "Did you mean" report offers. */
export const suggestionIn = ({ code, message }: Pick<TypedReport, 'code' | 'message'>): string | undefined =>
  code === DID_YOU_MEAN ? /'([^']+)'[^']*$/.exec(message)?.[1] : undefined;

/** The key that a name which can't be found is a slip for. TypeScript knows only of the keys that are bound. */
function likelyKey(view: View, { code, start, message }: TypedReport): string | undefined {
  if (code !== CANNOT_FIND_NAME && code !== DID_YOU_MEAN) return undefined;
  const name = wordAt(view.text, start);
  const keys = view.bindableAt(start);
  const guess = suggestionIn({ code, message });
  const [best] = keys.length > 0 ? rankByLikeness(name, guess === undefined ? keys : [...keys, guess]) : [];
  // About as far as TypeScript goes.
  const isClose = best && best.name !== name && best.cost <= name.length * 0.4;
  return isClose && best.name !== guess ? best.name : undefined;
}

/** A report on a generated pattern or import is about its names. */
function withoutPunctuation({ positions }: View, span: Span): Span {
  const pieces = positions.piecesIn(span);
  const names = pieces.filter(({ kind }) => kind === 'name');
  const [first, last] = [names[0], names.at(-1)];
  return first && last && pieces.every(({ kind }) => kind !== 'copy')
    ? { start: first.offset, end: last.offset + last.text.length }
    : span;
}

/** An assumed name that is still bound, and that the type lacks, is at fault where it is used. */
function missingAssumedName({ plan, positions }: View, { code, start }: TypedReport): TypedReport[] | undefined {
  const piece = NO_SUCH_KEY.has(code) ? positions.pieceAt(start) : undefined;
  const bound =
    piece &&
    plan.boundNames.find(
      ({ binding }) => binding.isAssumed && binding.key === piece.text && binding.node === piece.origin,
    );
  if (!bound) return undefined;
  const { name, source } = bound.binding;
  const hint = `The type of ${labelOf(innermost(source).node)} has no such key.`;
  const message = `Cannot find name '${name}'.\n${hint}`;
  return bound.references.map(({ node }) => ({ ...spanOf(node), code: CANNOT_FIND_NAME, message }));
}
