// Completion, and the auto-import edits of a completion item.
import type * as lsp from 'vscode-languageserver-protocol';
import { completionsAt, IN_SCOPE_SORT_TEXT as sortText } from '../editing/completions';
import { changesInUsersText } from '../editing/edits';
import { runAsync } from '../task';
import type { Context } from './context';

const KIND = { variable: 6, keyword: 14, constant: 21 } as const;

export async function completion(context: Context, params: lsp.CompletionParams): Promise<lsp.CompletionList | null> {
  const { virtual, user, server } = context.textsOf();
  if (!virtual) return context.send(params);
  const at = user.offset(params.position);
  const task = completionsAt<lsp.CompletionList>(context.session.projects, virtual, at, {
    async listAt(offset) {
      if (offset === undefined) return undefined;
      const found = await context.send<lsp.CompletionList>({ ...params, position: server.position(offset) });
      if (!found) return undefined;
      const items = found.items.map((item) => withEditsMoved(context, item));
      return { ...context.toUser({ ...found, items: [] }), items };
    },
    entriesOf: ({ items }) =>
      items.map(({ label, kind, data }) => ({
        name: label,
        isKeyword: kind === KIND.keyword,
        isImport: (data as { source?: string } | undefined)?.source !== undefined,
      })),
    update(list, variables, isHidden) {
      const added = variables.map((label) => ({ label, kind: KIND.variable, sortText }));
      return { ...list, items: [...added, ...list.items.filter(({ label }) => !isHidden(label))] };
    },
    create: (keys, span) => ({
      isIncomplete: false,
      items: keys.map((label) => ({ label, kind: KIND.constant, textEdit: user.toEdit({ ...span, text: label }) })),
    }),
  });
  return (await runAsync(task)) ?? null;
}

export async function resolveCompletion(context: Context, item: lsp.CompletionItem): Promise<lsp.CompletionItem> {
  // An item without `data` was added by `completion` above, and the server doesn't know it.
  if (item.data === undefined) return item;
  const resolved = (await context.send({ ...item, additionalTextEdits: undefined })) as lsp.CompletionItem;
  const { additionalTextEdits = item.additionalTextEdits } = withEditsMoved(context, resolved);
  return { ...resolved, textEdit: item.textEdit, additionalTextEdits };
}

function withEditsMoved(context: Context, item: lsp.CompletionItem): lsp.CompletionItem {
  const { file, virtualFiles } = context;
  const { user, server } = context.textsOf();
  const edits = item.additionalTextEdits && server.fromEdits(item.additionalTextEdits);
  const moved = edits && changesInUsersText(virtualFiles, new Map([[file, edits]]), item.label);
  const additionalTextEdits = moved?.get(file)?.map((edit) => user.toEdit(edit));
  return { ...item, textEdit: context.toUser(item.textEdit), additionalTextEdits };
}
