// The diagnostics that an editor shows, and their quick fixes.
import { covers, type Span, type TextEdit } from '../../compiler/emit/text/pieces';
import { wait, type Answer, type Task } from '../task';
import {
  diagnosticsFor,
  inUsersText,
  isMissingName,
  suggestionIn,
  type DiagnosticFormat,
  type TypedReport,
} from '../virtual/reports';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { spanInUsersText } from './mapping';

/** `found` are TypeScript's diagnostics for any file. Unlike in `check`, a listed name's span leaves out its quotes. */
export function diagnosticsInEditor<D>(
  virtualFiles: VirtualFiles,
  file: string,
  found: D[],
  format: DiagnosticFormat<D>,
): D[] {
  const virtual = virtualFiles.of(file);
  if (virtual) return diagnosticsFor(virtual, found, format, spanInUsersText);
  return found.filter((each) => !isMissingName(format.read(each).code) || !virtualFiles.isBeyondRepair(file));
}

/** Asks for the fixes of the diagnostics at a span that have one of the codes. */
interface FixRequest {
  span: Span;
  codes: readonly number[];
}

interface Fixer<Request, Fix> {
  /** TypeScript's diagnostics for the expansion. */
  reports(): Answer<TypedReport[]>;
  /** TypeScript's fixes. The requests' spans are in the expansion. */
  fixesFor(requests: Request[]): Answer<Fix[]>;
  /** Returns `undefined` for a fix that has no safe equivalent in the user's text. */
  toUser(fix: Fix): Fix | undefined;
  create(title: string, edit: TextEdit, request: Request): Fix;
}

/** The requests are about what the user sees, so each is first traced back to the span that TypeScript reported. */
export function* quickFixes<Request extends FixRequest, Fix>(
  virtual: VirtualFile | undefined,
  requests: Request[],
  fixer: Fixer<Request, Fix>,
): Task<Fix[]> {
  const reports = virtual && requests.length > 0 ? yield* wait(fixer.reports()) : [];
  const moved: Request[] = [];
  const own: Fix[] = [];
  for (const request of requests) {
    const { span, spelling }: FixTarget = virtual ? targetOf(virtual, reports, request) : request;
    if (!span) continue;
    moved.push({ ...request, span });
    if (spelling) own.push(fixer.create(`Change spelling to '${spelling.text}'`, spelling, request));
  }
  const found = yield* wait(fixer.fixesFor(moved));
  return [...own, ...found.flatMap((fix) => fixer.toUser(fix) ?? [])];
}

interface FixTarget {
  /** Where in the expansion to ask TypeScript for fixes. */
  span: Span | undefined;
  /** The fix, in the user's text, for a "Did you mean" that came from reports.ts and not from TypeScript. */
  spelling?: TextEdit | undefined;
}

function targetOf(virtual: VirtualFile, reports: TypedReport[], { span, codes }: FixRequest): FixTarget {
  for (const report of reports) {
    const shown = inUsersText(virtual, report, spanInUsersText).find(
      (each) => codes.includes(each.code) && covers(each, span),
    );
    if (!shown) continue;
    if (shown.message === report.message) return { span: report };
    const key = suggestionIn(shown);
    const spelling = key ? { start: shown.start, end: shown.end, text: key } : undefined;
    return { span: virtual.positions.spanOfCopy(shown), spelling };
  }
  return { span: virtual.positions.spanOfCopy(span) };
}
