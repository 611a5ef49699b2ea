// The macro's part of what `destructure check` and the editor report.
import { innermost } from '../../calls/call';
import { labelOf } from '../../calls/label';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { spanOf, type PlacedPiece, type Span } from '../../emit/text/pieces';
import type { Plan } from '../../plan/plan';

/** A report in the user's text, under a number as TypeScript's are. */
export interface TypedReport extends Span {
  code: number;
  message: string;
  isWarning: boolean;
}

const MACRO_ERROR = 99001;
const MACRO_WARNING = 99002;
const CANNOT_FIND_NAME = 2304;

/** A type lacks a property, or a module an export. */
const NO_SUCH_KEY = new Set([2305, 2339, 2459, 2460, 2551, 2614, 2724]);

export function macroReports({ errors, warnings }: Plan): TypedReport[] {
  const typed = ({ code, message, range }: Diagnostic, isWarning: boolean): TypedReport => ({
    start: range?.start.index ?? 0,
    end: range?.end.index ?? 0,
    code: isWarning ? MACRO_WARNING : MACRO_ERROR,
    message: `[${code}] ${message}`,
    isWarning,
  });
  return [...errors.map((error) => typed(error, false)), ...warnings.map((warning) => typed(warning, true))];
}

/**
 * An assumed name that the type lacks is at fault where it is used, as it would be without the star.
 * `code` is TypeScript's for a piece of the expansion. Missing when that is about anything else.
 */
export function missingAssumedName(
  plan: Plan,
  code: number,
  piece: PlacedPiece | undefined,
): TypedReport[] | undefined {
  if (!NO_SUCH_KEY.has(code) || piece?.kind !== 'name') return undefined;
  const { item, references = [] } =
    plan.bindings.find(
      ({ item: { isAssumed, name, node } }) => isAssumed && name === piece.text && node.start === piece.start,
    ) ?? {};
  if (!item) return undefined;
  const { name, source } = item;
  const hint = `The type of ${labelOf(innermost(source).node)} has no such key. For a global, write globalThis.${name}.`;
  const message = `Cannot find name '${name}'.\n${hint}`;
  return references.map(({ node }) => ({ ...spanOf(node), code: CANNOT_FIND_NAME, message, isWarning: false }));
}
