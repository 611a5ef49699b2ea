// `destructure lsp` is a proxy between an editor and the language server of TypeScript 7, which takes no plugins. The
// server is given each macro file's expansion, and the editor sees only the user's text.
import { spawn } from 'node:child_process';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { UsageError } from '../../compiler/diagnostics/diagnostic';
import { findTypeScript } from '../installation';
import { DiagnosticPusher } from './diagnostics';
import { handleRequest } from './requests';
import { asArguments, Session } from './session';

export function lspCommand(): Promise<number> {
  const typescript = findTypeScript(process.cwd());
  if (!typescript.isNative)
    throw new UsageError(
      `lsp needs TypeScript 7. For ${typescript.version}, add the plugin destructure.macro/typescript to tsconfig.json.`,
    );

  const child = spawn(process.execPath, [typescript.tsc, '--lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const server = createMessageConnection(child.stdout, child.stdin);
  const editor = createMessageConnection(process.stdin, process.stdout);
  relay(editor, server, new Session(server, typescript));

  // The server exits when its input closes, so it can't outlive an editor that has crashed.
  for (const event of ['end', 'close']) process.stdin.on(event, () => child.stdin.end());
  server.listen();
  editor.listen();
  return new Promise((resolve) => {
    child.on('close', (code) => {
      process.stdin.destroy();
      resolve(code ?? 1);
    });
  });
}

function relay(editor: MessageConnection, server: MessageConnection, session: Session): void {
  let pusher: DiagnosticPusher | undefined;

  editor.onRequest('initialize', async (params: lsp.InitializeParams) => {
    const { general, textDocument, workspace } = params.capabilities;
    session.editorWatchesFiles = workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    if (!textDocument?.diagnostic) pusher = new DiagnosticPusher(editor, session);
    // Offsets in a virtual file count UTF-16 code units, an encoding that every editor has to support.
    const capabilities = { ...params.capabilities, general: { ...general, positionEncodings: ['utf-16'] } };
    return server.sendRequest<unknown>('initialize', { ...params, capabilities });
  });
  editor.onRequest((method, params, token) => handleRequest(session, method, params as object | undefined, token));
  editor.onNotification((method, params) => {
    session.notify(method, params);
    pusher?.afterChange();
  });

  server.onRequest((method, params, token) => editor.sendRequest(method, ...asArguments(params), token));
  server.onNotification((method, params) => void editor.sendNotification(method, ...asArguments(params)));
}
