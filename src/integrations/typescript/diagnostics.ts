import type * as ts from 'typescript';
import { mayUseMacro } from '../../expand';
import { isMissingName, isNoise, MACRO_ERROR } from './noise';
import { originalSpan } from './spans';
import type { Views } from './views';

/** `program` is the editor's own, whose files give the lines and columns. */
export function userDiagnostics<D extends ts.Diagnostic>(
  diagnostics: D[],
  fileName: string,
  views: Views,
  program: ts.Program | undefined,
): D[] {
  function moved<R extends ts.DiagnosticRelatedInformation>(diagnostic: R): R {
    const { file, start = 0, length = 0 } = diagnostic;
    const view = file && views.of(file.fileName);
    return view
      ? { ...diagnostic, ...originalSpan(view, { start, length }), file: program?.getSourceFile(file.fileName) ?? file }
      : diagnostic;
  }

  const view = views.of(fileName);
  // Past repair there is no telling which names the calls bind, and the syntax error says enough.
  const isPastRepair =
    !view &&
    mayUseMacro(views.textOf(fileName)) &&
    (program?.getSyntacticDiagnostics(program.getSourceFile(fileName)).length ?? 0) > 0;
  return diagnostics
    .map((diagnostic) => ({ ...moved(diagnostic), relatedInformation: diagnostic.relatedInformation?.map(moved) }))
    .filter(({ code, start = 0 }) =>
      view ? !isNoise(view.expanded.plan, view.text, code, start) : !(isPastRepair && isMissingName(code)),
    );
}

export function macroDiagnostics(
  fileName: string,
  views: Views,
  program: ts.Program | undefined,
  category: ts.DiagnosticCategory,
): ts.Diagnostic[] {
  return (views.of(fileName)?.expanded.plan.diagnostics ?? []).map(({ code, message, range }) => ({
    file: program?.getSourceFile(fileName),
    start: range?.start.index ?? 0,
    length: range ? range.end.index - range.start.index : 0,
    messageText: `[${code}] ${message}`,
    category,
    code: MACRO_ERROR,
    source: 'destructure.macro',
  }));
}
