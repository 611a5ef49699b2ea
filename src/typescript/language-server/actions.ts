// Code actions and file moves. An action whose edits have no safe equivalent in the user's text is left out.
import type * as lsp from 'vscode-languageserver-protocol';
import { changesInUsersText } from '../editing/edits';
import { fixTargetOf } from '../editing/fixes';
import { editsForMoves } from '../editing/moves';
import type { Context } from './context';
import { reportOf, serverDiagnostics } from './diagnostics';
import { fileOf } from './workspace';

export async function codeActions(context: Context, params: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
  const { file } = context;
  const { virtual, user, server } = context.textsOf(file);
  const asked = params.context.diagnostics;
  const fromTypeScript =
    virtual && asked.length > 0 ? (await serverDiagnostics(context)).map((each) => reportOf(context, each)) : [];
  const targets = asked.flatMap((diagnostic) => {
    const target =
      virtual && fixTargetOf(virtual, fromTypeScript, user.span(diagnostic.range), [Number(diagnostic.code)]);
    return target ? { ...target, diagnostic } : [];
  });

  const diagnostics = targets.map(({ diagnostic, span }) => ({ ...diagnostic, range: server.range(span) }));
  const whole = virtual && server.range({ start: 0, end: virtual.trailerStart });
  const moved = virtual ? { ...params, range: whole, context: { ...params.context, diagnostics } } : params;
  const found = (await context.send<lsp.CodeAction[] | null>(moved)) ?? [];

  const spellings = targets.flatMap(({ spelling, diagnostic }) => {
    if (!spelling) return [];
    const edit = { changes: { [params.textDocument.uri]: [user.toEdit(spelling.edit)] } };
    return { title: spelling.title, kind: 'quickfix', diagnostics: [diagnostic], edit };
  });
  const actions = found.flatMap((action) => {
    const edit = action.edit && workspaceEditForUser(context, action.edit);
    return action.edit && !edit ? [] : { ...context.toUser({ ...action, edit: undefined }, file), edit };
  });
  return [...spellings, ...actions];
}

export async function willRenameFiles(context: Context, params: lsp.RenameFilesParams): Promise<lsp.WorkspaceEdit> {
  const { workspace } = context.session;
  const moves = params.files.map(({ oldUri, newUri }) => ({ from: fileOf(oldUri), to: fileOf(newUri) }));
  const found = context.changesOf(editsByFile(await context.send<lsp.WorkspaceEdit | null>(params)));
  const changes = [...new Set([...found.keys(), ...workspace.files])].flatMap((file) => {
    const virtual = context.virtualFiles.of(file);
    const fromTypeScript = found.get(file) ?? [];
    const edits = virtual ? editsForMoves(virtual, file, fromTypeScript, moves) : fromTypeScript;
    return edits.length > 0 ? [[file, edits] as const] : [];
  });
  return context.workspaceEditOf(new Map(changes));
}

/** Returns `undefined` if any part of the edit can't be mapped to the user's text. */
function workspaceEditForUser(context: Context, edit: lsp.WorkspaceEdit): lsp.WorkspaceEdit | undefined {
  const moved = changesFiles(edit)
    ? undefined
    : changesInUsersText(context.virtualFiles, context.changesOf(editsByFile(edit)));
  return moved && context.workspaceEditOf(moved);
}

/** Whether an edit creates, renames or deletes a file. Such an edit can't be mapped. */
export const changesFiles = (edit: lsp.WorkspaceEdit | null): boolean =>
  edit?.documentChanges?.some((change) => 'kind' in change) ?? false;

/** Drops the versions in `documentChanges`. They are the server's, and differ from the editor's. */
export function editsByFile(edit: lsp.WorkspaceEdit | null): Map<string, lsp.TextEdit[]> {
  const versioned = edit?.documentChanges?.flatMap((change) =>
    'edits' in change ? [[change.textDocument.uri, change.edits as lsp.TextEdit[]] as const] : [],
  );
  return new Map(
    [...Object.entries(edit?.changes ?? {}), ...(versioned ?? [])].map(([uri, edits]) => [fileOf(uri), edits]),
  );
}
