// A file's diagnostics: the server's for the expansion, mapped to the user's text, and the macro's own.
import type * as lsp from 'vscode-languageserver-protocol';
import { reportsInEditor } from '../editing/mapping';
import { macroReports, type TypedReport } from '../virtual/reports';
import { isMissingName } from '../virtual/suppression';
import type { Context } from './context';

const [ERROR, WARNING] = [1, 2] as const;

export async function diagnostics(context: Context): Promise<lsp.FullDocumentDiagnosticReport> {
  const { file, virtualFiles } = context;
  const { virtual, user } = context.textsOf(file);
  const found = await serverDiagnostics(context);
  if (!virtual) {
    const items = found.filter(({ code }) => !isMissingName(Number(code)) || !virtualFiles.isBeyondRepair(file));
    return { kind: 'full', items: context.toUser(items, file) };
  }

  const shown = found.flatMap((diagnostic) =>
    reportsInEditor(virtual, reportOf(context, diagnostic)).map((report) => ({
      ...report,
      fields: context.toUser(diagnostic, file),
    })),
  );
  const own = macroReports(virtual, shown).map((report) => ({
    ...report,
    fields: { severity: report.isWarning ? WARNING : ERROR, source: 'destructure.macro' },
  }));
  const items = [...own, ...shown].map(({ fields, code, message, ...span }) => ({
    ...fields,
    range: user.range(span),
    code,
    message,
  }));
  return { kind: 'full', items };
}

export async function serverDiagnostics(context: Context): Promise<lsp.Diagnostic[]> {
  const textDocument = { uri: context.session.workspace.uriOf(context.file) };
  const report = await context.send<lsp.FullDocumentDiagnosticReport | null>(
    { textDocument },
    'textDocument/diagnostic',
  );
  return report?.items ?? [];
}

export function reportOf(context: Context, { range, code, message }: lsp.Diagnostic): TypedReport {
  const text = typeof message === 'string' ? message : message.value;
  return { ...context.textsOf(context.file).server.span(range), code: Number(code), message: text };
}
