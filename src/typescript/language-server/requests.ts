// Dispatches each of the editor's requests to its handler.
import type { CancellationToken } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { codeActions, willRenameFiles } from './actions';
import { inlayHints, semanticTokens } from './annotations';
import { completion, resolveCompletion } from './completion';
import { Context } from './context';
import { diagnostics } from './diagnostics';
import { definition, highlights, prepareRename, references, renameSymbol } from './navigation';
import type { Session } from './session';
import { syntacticRequest } from './syntactic';
import { fileOf, normalise } from './workspace';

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
  const request = (): Promise<unknown> =>
    (HANDLERS[method] ?? defaultHandler)(new Context(session, file ?? '', method, token), params as never);
  return SEARCHES_PROJECTS.test(method) ? session.runAcrossProjects(file, request) : session.run(file, request);
}

/**
 * The default handler maps the request's position to the expansion, and the response back. For a macro file it returns
 * `null` if the position isn't in the expansion, or if the response has edits, which nothing has checked.
 */
async function defaultHandler(context: Context, params: Params | undefined): Promise<unknown> {
  const { file, virtualFiles } = context;
  if (!params || !virtualFiles.of(file)) return context.toUser(await context.send(params), file);

  const { position, range, item } = params;
  const place = position ?? range?.start ?? item?.selectionRange.start;
  const start = place && context.toServer(file, place);
  if (place && !start) return null;
  const at = start && { start, end: start };
  const moved = position
    ? { position: start }
    : range
      ? { range: at }
      : item && { item: { ...item, range: at, selectionRange: at } };
  const result = await context.send<unknown>({ ...params, ...moved });
  return JSON.stringify(result).includes('"newText":') ? null : context.toUser(result, file);
}
