// The plugin's diagnostics.
import type * as ts from 'typescript';
import { diagnosticsInEditor } from '../editing/diagnostics';
import type { DiagnosticFormat, TypedReport } from '../virtual/reports';
import { toTextSpan, type ExpandedProject } from './project';

export function diagnostics(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, virtualFiles } = project;
  const { DiagnosticCategory } = typescript;
  // tsserver works out lines and columns from a diagnostic's `file`, so that has to hold the user's text.
  const sourceFileOf = (file: string): ts.SourceFile | undefined => original.getProgram()?.getSourceFile(file);

  function moved(related: ts.DiagnosticRelatedInformation): ts.DiagnosticRelatedInformation {
    const { file, start = 0, length = 0 } = related;
    const virtual = file && virtualFiles.of(file.fileName);
    if (!virtual) return related;
    // A file that only a macro call names is not in the original program.
    const usersFile =
      sourceFileOf(file.fileName) ?? typescript.createSourceFile(file.fileName, virtual.text, file.languageVersion);
    return { ...related, ...project.toUser({ start, length }, file.fileName), file: usersFile };
  }

  function inUsersFile<D extends ts.Diagnostic>(file: string, found: D[], create?: DiagnosticFormat<D>['create']): D[] {
    const all = found.map((each) => ({ ...each, relatedInformation: each.relatedInformation?.map(moved) }));
    return diagnosticsInEditor<D>(virtualFiles, file, all, {
      read: (diagnostic) => reportOf(typescript, diagnostic),
      update(diagnostic, report) {
        const placed = { ...diagnostic, ...toTextSpan(report), file: sourceFileOf(file) };
        const isReworded = report.message !== reportOf(typescript, diagnostic).message;
        return isReworded ? { ...placed, code: report.code, messageText: report.message } : placed;
      },
      create,
    });
  }

  return {
    getSemanticDiagnostics: (file) =>
      inUsersFile(file, expanded.getSemanticDiagnostics(file), (report) => ({
        ...toTextSpan(report),
        code: report.code,
        messageText: report.message,
        file: sourceFileOf(file),
        category: report.isWarning ? DiagnosticCategory.Warning : DiagnosticCategory.Error,
        source: 'destructure.macro',
      })),
    getSuggestionDiagnostics: (file) => inUsersFile(file, expanded.getSuggestionDiagnostics(file)),
  };
}

export function reportOf(typescript: typeof ts, diagnostic: ts.Diagnostic): TypedReport {
  const { start = 0, length = 0, code, messageText } = diagnostic;
  return { start, end: start + length, code, message: typescript.flattenDiagnosticMessageText(messageText, '\n') };
}
