// What the handler of one request works with.
import { CancellationToken } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Changes } from '../editing/edits';
import { Mapper } from './ranges';
import type { Session } from './session';

export class Context extends Mapper {
  constructor(
    readonly session: Session,
    /** The file that the request is about, or '' if there is none. */
    readonly file: string,
    readonly method: string,
    private readonly token = CancellationToken.None,
  ) {
    super(session.workspace.virtualFiles);
  }

  send<T>(params: object | undefined, method = this.method): Promise<T> {
    // Partial results arrive as notifications, which would reach the editor unmapped.
    const whole = params && { ...params, partialResultToken: undefined };
    return this.session.server.sendRequest<T>(method, ...(whole ? [whole, this.token] : [this.token]));
  }

  /** `changes` are in the user's text. */
  workspaceEditOf(changes: Changes): lsp.WorkspaceEdit {
    const byUri = [...changes].map(
      ([file, edits]) =>
        [this.session.workspace.uriOf(file), edits.map((edit) => this.textsOf(file).user.toEdit(edit))] as const,
    );
    return { changes: Object.fromEntries(byUri) };
  }

  /** `edits` are by file, in the server's text. */
  changesOf(edits: Map<string, lsp.TextEdit[]>): Changes {
    return new Map(
      [...edits].map(([file, each]) => [file, each.map((edit) => this.textsOf(file).server.fromEdit(edit))]),
    );
  }

  /** The request params for an offset in the server's text of a file. */
  positionParams(file: string, offset: number): lsp.TextDocumentPositionParams {
    return {
      textDocument: { uri: this.session.workspace.uriOf(file) },
      position: this.textsOf(file).server.position(offset),
    };
  }
}
