// The answers that change the user's text. One that has no safe equivalent there is left out.
import type * as lsp from 'vscode-languageserver-protocol';
import { changesInUsersText } from '../../integrations/typescript/editor/edits';
import { fixTargetOf } from '../../integrations/typescript/editor/fixes';
import { editsForMoves } from '../../integrations/typescript/editor/moves';
import type { Context } from './context';
import { reportOf, serverDiagnostics } from './diagnostics';
import { fileOf } from './workspace';

export async function codeActions(context: Context, params: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
  const { file } = context;
  const { view, user, server } = context.sidesOf(file);
  const asked = params.context.diagnostics;
  const made =
    view && asked.length > 0 ? (await serverDiagnostics(context)).map((each) => reportOf(context, each)) : [];
  const targets = asked.flatMap((diagnostic) => {
    const target = view && fixTargetOf(view, made, user.span(diagnostic.range), [Number(diagnostic.code)]);
    return target ? { ...target, diagnostic } : [];
  });

  const diagnostics = targets.map(({ diagnostic, span }) => ({ ...diagnostic, range: server.range(span) }));
  const whole = view && server.range({ start: 0, end: view.end });
  const moved = view ? { ...params, range: whole, context: { ...params.context, diagnostics } } : params;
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
    const view = context.views.of(file);
    const made = found.get(file) ?? [];
    const edits = view ? editsForMoves(view, file, made, moves) : made;
    return edits.length > 0 ? [[file, edits] as const] : [];
  });
  return context.workspaceEditOf(new Map(changes));
}

/** Missing when any part of it can't be given. */
function workspaceEditForUser(context: Context, edit: lsp.WorkspaceEdit): lsp.WorkspaceEdit | undefined {
  const moved = changesFiles(edit)
    ? undefined
    : changesInUsersText(context.views, context.changesOf(editsByFile(edit)));
  return moved && context.workspaceEditOf(moved);
}

/** Whether it creates, renames or deletes any, which can't be mapped. */
export const changesFiles = (edit: lsp.WorkspaceEdit | null): boolean =>
  edit?.documentChanges?.some((change) => 'kind' in change) ?? false;

/** The versions in `documentChanges` are those that the server was told, and mean nothing to the editor. */
export function editsByFile(edit: lsp.WorkspaceEdit | null): Map<string, lsp.TextEdit[]> {
  const versioned = edit?.documentChanges?.flatMap((change) =>
    'edits' in change ? [[change.textDocument.uri, change.edits as lsp.TextEdit[]] as const] : [],
  );
  return new Map(
    [...Object.entries(edit?.changes ?? {}), ...(versioned ?? [])].map(([uri, edits]) => [fileOf(uri), edits]),
  );
}
