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
  const found = editsByFile(await context.send<lsp.WorkspaceEdit | null>(params));
  const changes = [...new Set([...found.keys(), ...workspace.files])].flatMap((file) => {
    const view = context.views.of(file);
    let edits = found.get(file) ?? [];
    if (view) {
      const { user, server } = context.sidesOf(file);
      edits = editsForMoves(
        view,
        file,
        edits.map((edit) => server.fromEdit(edit)),
        moves,
      ).map((edit) => user.toEdit(edit));
    }
    return edits.length > 0 ? [[workspace.uriOf(file), edits] as const] : [];
  });
  return { changes: Object.fromEntries(changes) };
}

/** `imported` is the name that the edits import, if that is what they are for. */
export function editsForUser(
  context: Context,
  byFile: Map<string, lsp.TextEdit[]>,
  imported?: string,
): Map<string, lsp.TextEdit[]> | undefined {
  const changes = [...byFile].map(
    ([file, edits]) => [file, edits.map((edit) => context.sidesOf(file).server.fromEdit(edit))] as const,
  );
  const moved = changesInUsersText(context.views, new Map(changes), imported);
  return (
    moved &&
    new Map([...moved].map(([file, edits]) => [file, edits.map((edit) => context.sidesOf(file).user.toEdit(edit))]))
  );
}

/** Missing when any part of it can't be given, as a change to the files themselves can't. */
function workspaceEditForUser(context: Context, edit: lsp.WorkspaceEdit): lsp.WorkspaceEdit | undefined {
  const moved = edit.documentChanges?.some((change) => 'kind' in change)
    ? undefined
    : editsForUser(context, editsByFile(edit));
  return (
    moved && {
      changes: Object.fromEntries([...moved].map(([file, edits]) => [context.session.workspace.uriOf(file), edits])),
    }
  );
}

/** The versions in `documentChanges` are those that the server was told, and mean nothing to the editor. */
export function editsByFile(edit: lsp.WorkspaceEdit | null): Map<string, lsp.TextEdit[]> {
  const versioned = edit?.documentChanges?.flatMap((change) =>
    'edits' in change ? [[change.textDocument.uri, change.edits as lsp.TextEdit[]] as const] : [],
  );
  return new Map(
    [...Object.entries(edit?.changes ?? {}), ...(versioned ?? [])].map(([uri, edits]) => [fileOf(uri), edits]),
  );
}
