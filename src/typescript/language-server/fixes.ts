// Code actions and file moves. An action whose edits have no safe equivalent in the user's text is left out.
import type * as lsp from 'vscode-languageserver-protocol';
import { quickFixes } from '../editing/diagnostics';
import { changesInUsersText } from '../editing/edits';
import { changesForMoves } from '../editing/moves';
import { runAsync } from '../task';
import type { Context } from './context';
import { reportOf, serverDiagnostics } from './diagnostics';
import { fileOf } from './workspace';

export function codeActions(context: Context, params: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
  const { virtual, user, server } = context.textsOf();
  const requests = params.context.diagnostics.map((diagnostic) => ({
    span: user.span(diagnostic.range),
    codes: [Number(diagnostic.code)],
    diagnostic,
  }));
  const task = quickFixes(virtual, requests, {
    reports: async () => (await serverDiagnostics(context)).map((each) => reportOf(context, each)),
    async fixesFor(moved) {
      if (!virtual) return (await context.send<lsp.CodeAction[]>(params)) ?? [];
      const range = server.range({ start: 0, end: virtual.trailerStart });
      const diagnostics = moved.map(({ diagnostic, span }) => ({ ...diagnostic, range: server.range(span) }));
      const inExpansion = { ...params, range, context: { ...params.context, diagnostics } };
      return (await context.send<lsp.CodeAction[]>(inExpansion)) ?? [];
    },
    toUser({ edit, ...action }) {
      if (!edit) return context.toUser(action);
      const moved = !changesFiles(edit) && changesInUsersText(context.virtualFiles, context.changesOf(edit));
      return moved ? { ...context.toUser(action), edit: context.workspaceEditOf(moved) } : undefined;
    },
    create: (title, edit, { diagnostic }) => ({
      title,
      kind: 'quickfix',
      diagnostics: [diagnostic],
      edit: { changes: { [params.textDocument.uri]: [user.toEdit(edit)] } },
    }),
  });
  return runAsync(task);
}

export async function willRenameFiles(context: Context, params: lsp.RenameFilesParams): Promise<lsp.WorkspaceEdit> {
  const moves = params.files.map(({ oldUri, newUri }) => ({ from: fileOf(oldUri), to: fileOf(newUri) }));
  const found = context.changesOf(await context.send(params));
  return context.workspaceEditOf(changesForMoves(context.session.projects, found, moves));
}

/** Whether an edit creates, renames or deletes a file. Such an edit can't be mapped. */
export const changesFiles = (edit: lsp.WorkspaceEdit | null): boolean =>
  edit?.documentChanges?.some((change) => 'kind' in change) ?? false;
