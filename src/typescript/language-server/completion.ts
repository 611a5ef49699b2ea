// Completion, and the auto-import edits of a completion item.
import type * as lsp from 'vscode-languageserver-protocol';
import { IN_SCOPE_SORT_TEXT, keyCompletionAt, withBindable } from '../editing/completions';
import { changesInUsersText } from '../editing/edits';
import type { Context } from './context';

const [VARIABLE, KEYWORD, CONSTANT] = [6, 14, 21] as const;

export async function completion(context: Context, params: lsp.CompletionParams): Promise<lsp.CompletionList | null> {
  const { file, session } = context;
  const { virtual, user, server } = context.textsOf(file);
  if (!virtual) return context.send(params);
  const offset = user.offset(params.position);

  const choice = keyCompletionAt(virtual, offset);
  const keys = choice?.select((await session.projects.queryTypes(file, (types) => types.keysOf(choice.source))) ?? []);
  if (choice && keys?.length) {
    const range = user.range(choice.span);
    return {
      isIncomplete: false,
      items: keys.map((label) => ({ label, kind: CONSTANT, textEdit: { range, newText: label } })),
    };
  }

  const moved = virtual.positions.offsetOfCopy(offset);
  const found =
    moved === undefined
      ? null
      : await context.send<lsp.CompletionList | null>({ ...params, position: server.position(moved) });
  if (!found) return null;
  const entries = found.items.map((item) => ({
    item: withEditsMoved(context, item),
    name: item.label,
    isKeyword: item.kind === KEYWORD,
    isImport: (item.data as { source?: string } | undefined)?.source !== undefined,
  }));
  const items = withBindable(virtual, offset, entries, (label): lsp.CompletionItem => ({
    label,
    kind: VARIABLE,
    sortText: IN_SCOPE_SORT_TEXT,
  }));
  return { ...context.toUser({ ...found, items: [] }, file), items };
}

export async function resolveCompletion(context: Context, item: lsp.CompletionItem): Promise<lsp.CompletionItem> {
  // An item without `data` was added by `completion` above, and the server doesn't know it.
  if (item.data === undefined) return item;
  const resolved = await context.send<lsp.CompletionItem>({ ...item, additionalTextEdits: undefined });
  const { additionalTextEdits = item.additionalTextEdits } = withEditsMoved(context, resolved);
  return { ...resolved, textEdit: item.textEdit, additionalTextEdits };
}

function withEditsMoved(
  context: Context,
  { additionalTextEdits: edits, ...item }: lsp.CompletionItem,
): lsp.CompletionItem {
  const { file, virtualFiles } = context;
  const moved = edits && changesInUsersText(virtualFiles, context.changesOf(new Map([[file, edits]])), item.label);
  const additionalTextEdits = moved?.get(file)?.map((edit) => context.textsOf(file).user.toEdit(edit));
  return { ...item, textEdit: context.toUser(item.textEdit, file), additionalTextEdits };
}
