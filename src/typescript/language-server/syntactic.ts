// Formatting, folding and the outline are about the text as the user wrote it, and need no types. So that text is
// opened in the server as a temporary untitled document, for the one request.
import crypto from 'node:crypto';
import path from 'node:path';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Context } from './context';
import { languageOf } from './workspace';

export async function syntacticRequest(
  context: Context,
  params: { textDocument: lsp.TextDocumentIdentifier },
): Promise<unknown> {
  const { file, session } = context;
  const virtual = context.virtualFiles.of(file);
  if (!virtual) return context.send(params);

  const uri = `untitled:${crypto.randomUUID()}${path.extname(file)}`;
  await session.server.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: languageOf(file), version: 0, text: virtual.text },
  });
  try {
    const result = await context.send<unknown>({ ...params, textDocument: { uri } });
    return JSON.parse(JSON.stringify(result), (_, value: unknown) => (value === uri ? params.textDocument.uri : value));
  } finally {
    await session.server.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }
}
