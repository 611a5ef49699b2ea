// The diagnostics that `destructure check` and the editors show for a file that uses the macro.
import type * as t from '@babel/types';
import { innermost, type MacroCall } from '../../compiler/calls/call';
import { labelOf } from '../../compiler/calls/label';
import { rankByLikeness } from '../../compiler/diagnostics/advice';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import { spanOf, type Span } from '../../compiler/emit/text/pieces';
import { groupsIn, type BindingGroup } from '../../compiler/plan/plan';
import { wordAt } from '../../compiler/syntax/names';
import type { VirtualFile } from './virtual-file';

/** A diagnostic with a numeric code, like TypeScript's. */
export interface TypedReport extends Span {
  code: number;
  message: string;
}

const MACRO_ERROR = 99001;
const MACRO_WARNING = 99002;
const CANNOT_FIND_NAME = 2304;
const DID_YOU_MEAN = 2552;
const LAST_SYNTAX_ERROR = 1999;
const JSON_NEEDS_ATTRIBUTE = 1543;
const TYPE_IMPORT_AS_VALUE = 1361;
const NEVER_READ = new Set([6133, 6192, 6198]);
const MISSING_NAME = new Set([CANNOT_FIND_NAME, DID_YOU_MEAN, 2662, 2663, 18004]);
/** The codes for a property that a type lacks, or an export that a module lacks. */
const NO_SUCH_KEY = new Set([2305, 2339, 2459, 2460, 2551, 2614, 2724]);

export const isMissingName = (code: number): boolean => MISSING_NAME.has(code);

/** How to read and write one tool's diagnostics. */
export interface DiagnosticFormat<D> {
  read(diagnostic: D): TypedReport;
  /** A copy of a diagnostic, with the report's span. The report may also have another code and message. */
  update(diagnostic: D, report: TypedReport): D;
  /** Left out where the macro's own errors and warnings aren't wanted. */
  create?: (report: MacroReport) => D;
}

interface MacroReport extends TypedReport {
  isWarning: boolean;
}

type MapSpan = (virtual: VirtualFile, span: Span) => Span;

/** The macro's own diagnostics, then those that TypeScript `found` in the expansion, mapped to the user's text. */
export function diagnosticsFor<D>(
  virtual: VirtualFile,
  found: D[],
  format: DiagnosticFormat<D>,
  mapSpan: MapSpan = ({ positions }, span) => positions.toOriginal(span),
): D[] {
  const shown = found.flatMap((diagnostic) =>
    inUsersText(virtual, format.read(diagnostic), mapSpan).map((report) => ({ ...report, diagnostic })),
  );
  const own = format.create ? macroReports(virtual, shown).map(format.create) : [];
  return [...own, ...shown.map(({ diagnostic, ...report }) => format.update(diagnostic, report))];
}

function macroReports(virtual: VirtualFile, shown: TypedReport[]): MacroReport[] {
  const { errors, warnings, isStrict } = virtual.plan;
  const typed = (diagnostics: Diagnostic[], isWarning: boolean): MacroReport[] =>
    diagnostics.map(({ code, message, range }) => ({
      start: range?.start.index ?? 0,
      end: range?.end.index ?? 0,
      code: isWarning ? MACRO_WARNING : MACRO_ERROR,
      message: `[${code}] ${message}`,
      isWarning,
    }));
  // A `doubtful-name` warning adds nothing where TypeScript already says that it can't find the name.
  const missing = new Set(shown.filter(({ code }) => isMissingName(code)).map(({ start }) => start));
  const isStillNeeded = ({ code, range }: Diagnostic): boolean =>
    code !== 'doubtful-name' || !missing.has(range?.start.index ?? -1);
  return [
    ...typed(errors.filter(isStillNeeded), false),
    ...typed([...warnings.filter(isStillNeeded), ...virtual.typeWarnings()], !isStrict),
  ];
}

/** Maps one of TypeScript's diagnostics from the expansion to the user's text. It may be dropped, or become several. */
export function inUsersText(virtual: VirtualFile, report: TypedReport, mapSpan: MapSpan): TypedReport[] {
  const { code, start } = report;
  // In the trailer, only a syntax error in generated code matters: it means that the user left a bracket open.
  if (start >= virtual.trailerStart) {
    const isGenerated = virtual.positions.pieceAt(start)?.kind !== 'copy';
    if (code > LAST_SYNTAX_ERROR || !isGenerated) return [];
  }
  const moved = { ...report, ...mapSpan(virtual, withoutPunctuation(virtual, report)) };
  const atUses = missingAssumedName(virtual, report);
  if (!atUses && isSuppressed(virtual, code, moved.start)) return [];
  return (atUses ?? [moved]).map((each) => {
    const key = likelyKey(virtual, each);
    if (key === undefined) return each;
    const message = `Cannot find name '${wordAt(virtual.text, each.start)}'. Did you mean '${key}'?`;
    return { ...each, code: DID_YOU_MEAN, message };
  });
}

/** Hides a diagnostic at an offset of the user's text, if the expansion or one of the macro's own errors causes it. */
function isSuppressed(virtual: VirtualFile, code: number, offset: number): boolean {
  const { plan, text } = virtual;
  const { calls, macroImports } = plan.script;
  const isAround = (node: t.Node): boolean => contains(node, offset);
  // A `require` of the macro stays in the expansion for the calls that aren't expanded. If it is inside a function, the
  // trailer can't refer to it, so it may look unused.
  if (NEVER_READ.has(code)) return macroImports.some(isAround);
  // useAll('./data.json')   -> the real output has `with { type: 'json' }`, which TypeScript isn't shown
  if (code === JSON_NEEDS_ATTRIBUTE) return calls.some(({ node }) => isAround(node));
  // A module source that yields only types is erased, so it may be an `import type * as` namespace.
  const givesOnlyTypes = ({ root, bindings }: BindingGroup): boolean =>
    root.kind === 'module' && isAround(root.node) && bindings.every(({ access }) => access === 'type');
  if (code === TYPE_IMPORT_AS_VALUE) return groupsIn(plan).some(givesOnlyTypes);

  // useAll('./nowhere'); a;   -> only the macro's error: nothing more in the call, and no "Cannot find name 'a'"
  const errorStarts = plan.errors
    .filter((error) => error.code !== 'doubtful-name')
    .flatMap((error) => error.range?.start.index ?? []);
  const failedCalls = calls.filter(({ node }) => errorStarts.some((start) => contains(node, start)));
  if (errorStarts.includes(offset) || failedCalls.some(({ node }) => isAround(node))) return true;
  if (!isMissingName(code)) return false;

  const name = wordAt(text, offset);
  const mayBind = ({ macro, bindings, scope }: MacroCall): boolean =>
    isAround(scope.node) && (macro === 'useAll' || bindings.some((binding) => binding.name === name));
  if (failedCalls.some(mayBind)) return true;
  // The macro may report a name only at its first use. It never sees a name on a line that repair blanked out.
  const isReported = errorStarts.some((start) => wordAt(text, start) === name);
  if (isReported && plan.bindableAt(offset).includes(name)) return true;
  return virtual.isRepaired && virtual.bindableAt(offset).includes(name);
}

const contains = (node: t.Node, offset: number): boolean => spanOf(node).start <= offset && offset < spanOf(node).end;

/** The name that a "Did you mean" report offers. */
export const suggestionIn = ({ code, message }: Pick<TypedReport, 'code' | 'message'>): string | undefined =>
  code === DID_YOU_MEAN ? /'([^']+)'[^']*$/.exec(message)?.[1] : undefined;

/**
 * The key that a missing name is probably a typo for. TypeScript can suggest only the keys that are already bound.
 *   useAll({ radius: 2 }); radiu;   -> Did you mean 'radius'?
 */
function likelyKey(virtual: VirtualFile, { code, start, message }: TypedReport): string | undefined {
  if (code !== CANNOT_FIND_NAME && code !== DID_YOU_MEAN) return undefined;
  const name = wordAt(virtual.text, start);
  const keys = virtual.bindableAt(start);
  if (keys.length === 0) return undefined;
  const guess = suggestionIn({ code, message });
  const [best] = rankByLikeness(name, guess === undefined ? keys : [...keys, guess]);
  // Roughly TypeScript's own threshold for a spelling suggestion.
  const isClose = best && best.name !== name && best.cost <= name.length * 0.4;
  return isClose && best.name !== guess ? best.name : undefined;
}

/** Narrows a span of generated code to the names in it: `{ a, b }` -> `a, b`. */
function withoutPunctuation({ positions }: VirtualFile, span: Span): Span {
  const pieces = positions.piecesIn(span);
  const names = pieces.filter(({ kind }) => kind === 'name');
  const first = names[0];
  const last = names.at(-1);
  if (!first || !last || pieces.some(({ kind }) => kind === 'copy')) return span;
  return { start: first.offset, end: last.offset + last.text.length };
}

/**
 * Moves "no such property" for an assumed name from the generated pattern to each use of the name:
 *   useAll(props); return titel;   -> Cannot find name 'titel', at `titel`
 */
function missingAssumedName({ plan, positions }: VirtualFile, { code, start }: TypedReport): TypedReport[] | undefined {
  const piece = NO_SUCH_KEY.has(code) ? positions.pieceAt(start) : undefined;
  if (!piece) return undefined;
  const bound = plan.boundNames.find(
    ({ binding }) => binding.isAssumed && binding.key === piece.text && binding.node === piece.origin,
  );
  if (!bound) return undefined;
  const { name, source } = bound.binding;
  const hint = `The type of ${labelOf(innermost(source).node)} has no such key.`;
  const message = `Cannot find name '${name}'.\n${hint}`;
  return bound.references.map(({ node }) => ({ ...spanOf(node), code: CANNOT_FIND_NAME, message }));
}
