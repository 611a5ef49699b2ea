import type * as ts from 'typescript';
import { mayUseMacro } from '../../expand';
import { isMissingName, isNoise } from './noise';
import { macroReports, missingAssumedName, type TypedReport } from './reports';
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
  return diagnostics.flatMap((original) => {
    const diagnostic = { ...moved(original), relatedInformation: original.relatedInformation?.map(moved) };
    const { code, start = 0 } = diagnostic;
    if (!view) return isPastRepair && isMissingName(code) ? [] : [diagnostic];
    const missing = missingAssumedName(view.expanded.plan, code, view.positions.pieceAt(original.start ?? 0));
    if (missing) return missing.map((report) => ({ ...diagnostic, ...fieldsOf(report) }));
    return isNoise(view.expanded.plan, view.text, code, start) ? [] : [diagnostic];
  });
}

export function macroDiagnostics(
  fileName: string,
  views: Views,
  program: ts.Program | undefined,
  categories: typeof ts.DiagnosticCategory,
): ts.Diagnostic[] {
  const plan = views.of(fileName)?.expanded.plan;
  return (plan ? macroReports(plan) : []).map((report) => ({
    ...fieldsOf(report),
    file: program?.getSourceFile(fileName),
    category: report.isWarning ? categories.Warning : categories.Error,
    source: 'destructure.macro',
  }));
}

function fieldsOf({
  start,
  end,
  code,
  message,
}: TypedReport): Pick<ts.Diagnostic, 'start' | 'length' | 'code' | 'messageText'> {
  return { start, length: end - start, code, messageText: message };
}
