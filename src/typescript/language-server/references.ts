// References, highlights and renaming.
import { ResponseError } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { nameAt } from '../editing/mapping';
import { listEntryAt } from '../editing/name-flow';
import { highlightsAt, idOf, OccurrenceSearch, type Hit } from '../editing/occurrences';
import { rename, renameEdits } from '../editing/rename';
import type { Place } from '../star-types/star-types';
import { runAsync } from '../task';
import type { Context } from './context';
import { changesFiles } from './fixes';

const REQUEST_FAILED = -32803;
const WRITE = 3;
/** A stand-in new name. The server's edits then show the prefix and suffix that it would put around any name. */
const MARKER = 'Ωrenamed';

export async function references(context: Context, params: lsp.ReferenceParams): Promise<lsp.Location[]> {
  const { workspace, projects } = context.session;
  async function ask(place: Place, includeDeclaration: boolean): Promise<Hit<never>[]> {
    const request = { ...context.positionParams(place), context: { includeDeclaration } };
    const locations = await context.send<lsp.Location[]>(request);
    return locations?.map((location) => context.spanAt(location)) ?? [];
  }
  // The search needs the declarations, even if the editor didn't ask for them.
  const search = new OccurrenceSearch(projects, 'references', async (place) => {
    const all = await ask(place, true);
    const wanted = params.context.includeDeclaration ? all : await ask(place, false);
    const ids = new Set(wanted.map(idOf));
    return all.map((hit) => ({ ...hit, detail: { isUnwanted: !ids.has(idOf(hit)) } }));
  });

  const offset = context.textsOf().user.offset(params.position);
  const found = await runAsync(search.from(context.file, offset));
  return found
    .filter(({ detail }) => !detail?.isUnwanted)
    .map((each) => ({ uri: workspace.uriOf(each.file), range: context.textsOf(each.file).user.range(each) }));
}

export async function highlights(context: Context, params: lsp.DocumentHighlightParams): Promise<unknown> {
  const { file, session } = context;
  const { virtual, user, server } = context.textsOf();
  if (!virtual) return context.send(params);
  const offset = user.offset(params.position);
  const task = highlightsAt(session.projects, file, offset, [file], async (place) => {
    if (place.file !== file) return [];
    const found = await context.send<lsp.DocumentHighlight[]>(context.positionParams(place));
    return found?.map(({ range, kind }) => ({ file, ...server.span(range), detail: kind }));
  });
  const occurrences = await runAsync(task);
  return occurrences.map((each) => ({ range: user.range(each), kind: each.detail ?? WRITE }));
}

export async function prepareRename(context: Context, params: lsp.PrepareRenameParams): Promise<unknown> {
  const { virtual, user } = context.textsOf();
  const word = nameAt(context.virtualFiles, context.file, user.offset(params.position));
  if (virtual && listEntryAt(virtual, word.start)) return { range: user.range(word), placeholder: word.text };
  const position = context.toServer(params.position);
  return position ? context.toUser(await context.send({ ...params, position })) : null;
}

export async function renameSymbol(context: Context, params: lsp.RenameParams): Promise<lsp.WorkspaceEdit | null> {
  const { newName, position } = params;
  const offset = context.textsOf().user.offset(position);
  const renaming = { file: context.file, offset, newName, splitsShorthand: true };
  const task = rename(context.session.projects, renaming, async (place) => {
    const edit = await context.send<lsp.WorkspaceEdit>({ ...context.positionParams(place), newName: MARKER });
    if (changesFiles(edit)) throw new ResponseError(REQUEST_FAILED, 'To rename a file, move it in the editor.');
    return [...context.changesOf(edit)].flatMap(([file, edits]) =>
      edits.map(({ start, end, text }) => {
        const [prefix, suffix] = text.split(MARKER).map((part) => (part === '' ? undefined : part));
        return { file, start, end, prefix, suffix };
      }),
    );
  });
  const result = await runAsync(task);
  if (typeof result === 'string') throw new ResponseError(REQUEST_FAILED, result);
  return result.length > 0 ? context.workspaceEditOf(renameEdits(result, newName)) : null;
}
