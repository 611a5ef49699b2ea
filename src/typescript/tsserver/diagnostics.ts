// The plugin's diagnostics: TypeScript's for the expansion, mapped to the user's text, and the macro's own.
import type * as ts from 'typescript';
import { reportsInEditor } from '../editing/mapping';
import { macroReports, type TypedReport } from '../virtual/reports';
import { isMissingName } from '../virtual/suppression';
import type { ExpandedProject } from './project';
import { inOriginal, toTextSpan } from './spans';

export function diagnostics(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, virtualFiles } = project;
  // tsserver works out lines and columns from a diagnostic's `file`, so that has to hold the user's text.
  const sourceFileOf = (file: string): ts.SourceFile | undefined => original.getProgram()?.getSourceFile(file);

  function moved(related: ts.DiagnosticRelatedInformation): ts.DiagnosticRelatedInformation {
    const { file, start = 0, length = 0 } = related;
    const virtual = file && virtualFiles.of(file.fileName);
    if (!virtual) return related;
    // A file that only a macro call names is not in the original program.
    const usersFile =
      sourceFileOf(file.fileName) ?? typescript.createSourceFile(file.fileName, virtual.text, file.languageVersion);
    return { ...related, ...inOriginal({ start, length }, file.fileName, virtualFiles), file: usersFile };
  }

  function inUsersFile<D extends ts.Diagnostic>(file: string, found: D[]): D[] {
    const virtual = virtualFiles.of(file);
    const all = found.map((each) => ({ ...each, relatedInformation: each.relatedInformation?.map(moved) }));
    if (!virtual) return all.filter(({ code }) => !isMissingName(code) || !virtualFiles.isBeyondRepair(file));

    return all.flatMap((diagnostic) => {
      const before = reportOf(typescript, diagnostic);
      return reportsInEditor(virtual, before).map((after) => ({
        ...diagnostic,
        ...toTextSpan(after),
        ...(after.message !== before.message && { code: after.code, messageText: after.message }),
        file: sourceFileOf(file),
      }));
    });
  }

  function macroDiagnostics(file: string, shown: ts.Diagnostic[]): ts.Diagnostic[] {
    const virtual = virtualFiles.of(file);
    if (!virtual) return [];
    const others = shown.map((each) => reportOf(typescript, each));
    return macroReports(virtual, others).map((report) => ({
      ...toTextSpan(report),
      code: report.code,
      messageText: report.message,
      file: sourceFileOf(file),
      category: report.isWarning ? typescript.DiagnosticCategory.Warning : typescript.DiagnosticCategory.Error,
      source: 'destructure.macro',
    }));
  }

  return {
    getSemanticDiagnostics(file) {
      const shown = inUsersFile(file, expanded.getSemanticDiagnostics(file));
      return [...macroDiagnostics(file, shown), ...shown];
    },
    getSuggestionDiagnostics: (file) => inUsersFile(file, expanded.getSuggestionDiagnostics(file)),
  };
}

export function reportOf(
  typescript: typeof ts,
  { start = 0, length = 0, code, messageText }: ts.Diagnostic,
): TypedReport {
  return { start, end: start + length, code, message: typescript.flattenDiagnosticMessageText(messageText, '\n') };
}
