// Dispatches each of the editor's requests to its handler.
import crypto from 'node:crypto';
import path from 'node:path';
import type { CancellationToken } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { completion, resolveCompletion } from './completions';
import { Context } from './context';
import { diagnostics } from './diagnostics';
import { codeActions, willRenameFiles } from './fixes';
import { definition, inlayHints, semanticTokens } from './navigation';
import { highlights, prepareRename, references, renameSymbol } from './references';
import type { Session } from './session';
import { fileOf, languageOf, normalise } from './workspace';

type Handler = (context: Context, params: never) => Promise<unknown>;

const HANDLERS: Partial<Record<string, Handler>> = {
  'textDocument/diagnostic': diagnostics,
  'textDocument/completion': completion,
  'completionItem/resolve': resolveCompletion,
  'textDocument/definition': definition,
  'textDocument/references': references,
  'textDocument/documentHighlight': highlights,
  'textDocument/prepareRename': prepareRename,
  'textDocument/rename': renameSymbol,
  'textDocument/codeAction': codeActions,
  'workspace/willRenameFiles': willRenameFiles,
  'textDocument/inlayHint': inlayHints,
  'textDocument/semanticTokens/full': semanticTokens,
  'textDocument/semanticTokens/range': semanticTokens,
  'textDocument/formatting': syntacticRequest,
  'textDocument/rangeFormatting': syntacticRequest,
  'textDocument/onTypeFormatting': syntacticRequest,
  'textDocument/foldingRange': syntacticRequest,
  'textDocument/selectionRange': syntacticRequest,
  'textDocument/linkedEditingRange': syntacticRequest,
  'textDocument/documentSymbol': syntacticRequest,
};

const SEARCHES_PROJECTS = /\/(references|rename|implementation|incomingCalls|willRenameFiles|symbol)$/;

interface Params {
  textDocument?: lsp.TextDocumentIdentifier;
  position?: lsp.Position;
  range?: lsp.Range;
  item?: lsp.CallHierarchyItem;
  data?: { uri?: string; fileName?: string };
}

export function handleRequest(
  session: Session,
  method: string,
  params: Params | undefined,
  token: CancellationToken,
): Promise<unknown> {
  const uri = params?.textDocument?.uri ?? params?.item?.uri ?? params?.data?.uri;
  const file = uri === undefined ? params?.data?.fileName && normalise(params.data.fileName) : fileOf(uri);
  const handler = HANDLERS[method] ?? defaultHandler;
  const request = (): Promise<unknown> => handler(new Context(session, file ?? '', method, token), params as never);
  return SEARCHES_PROJECTS.test(method) ? session.runAcrossProjects(file, request) : session.run(file, request);
}

/**
 * The default handler maps the request's position to the expansion, and the response back. For a macro file it returns
 * `null` if the position isn't in the expansion, or if the response has edits, which nothing has checked.
 */
async function defaultHandler(context: Context, params: Params | undefined): Promise<unknown> {
  if (!params || !context.virtualFiles.of(context.file)) return context.toUser(await context.send(params));

  const { position, range, item } = params;
  const place = position ?? range?.start ?? item?.selectionRange.start;
  const moved = { ...params };
  if (place) {
    const start = context.toServer(place);
    if (!start) return null;
    const at = { start, end: start };
    if (position) moved.position = start;
    else if (range) moved.range = at;
    else if (item) moved.item = { ...item, range: at, selectionRange: at };
  }
  const result = await context.send(moved);
  return JSON.stringify(result).includes('"newText":') ? null : context.toUser(result);
}

/**
 * Formatting, folding and the outline are about the text as the user wrote it, and need no types. So that text is
 * opened in the server as a temporary untitled document, for the one request.
 */
async function syntacticRequest(context: Context, params: lsp.DocumentSymbolParams): Promise<unknown> {
  const { file, session } = context;
  const virtual = context.virtualFiles.of(file);
  if (!virtual) return context.send(params);

  const uri = `untitled:${crypto.randomUUID()}${path.extname(file)}`;
  await session.server.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: languageOf(file), version: 0, text: virtual.text },
  });
  try {
    const result = await context.send({ ...params, textDocument: { uri } });
    return JSON.parse(JSON.stringify(result), (_, value: unknown) => (value === uri ? params.textDocument.uri : value));
  } finally {
    await session.server.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }
}
