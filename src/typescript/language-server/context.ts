// What the handler of one request works with: the server, and the mapping between its positions and the user's.
import { CancellationToken } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isRecord, memo } from '../../compiler/collections';
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import type { Changes } from '../editing/edits';
import { offsetInExpansion, spanInUsersText } from '../editing/mapping';
import type { Place } from '../star-types/star-types';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { asArguments, type Session } from './session';
import { fileOf } from './workspace';

/** Turns offsets in a text into positions, and back. */
class LineMap {
  private readonly document: TextDocument;

  constructor(text: string) {
    this.document = TextDocument.create('', '', 0, text);
  }

  offset(position: lsp.Position): number {
    return this.document.offsetAt(position);
  }

  position(offset: number): lsp.Position {
    return this.document.positionAt(offset);
  }

  span({ start, end }: lsp.Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  range({ start, end }: Span): lsp.Range {
    return { start: this.position(start), end: this.position(end) };
  }

  fromEdits(edits: lsp.TextEdit[]): TextEdit[] {
    return edits.map(({ range, newText }) => ({ ...this.span(range), text: newText }));
  }

  toEdit(edit: TextEdit): lsp.TextEdit {
    return { range: this.range(edit), newText: edit.text };
  }
}

/** The user's text of a file and the server's. They are the same for a file without the macro. */
interface FileTexts {
  virtual: VirtualFile | undefined;
  user: LineMap;
  server: LineMap;
}

export class Context {
  readonly virtualFiles: VirtualFiles;
  private readonly texts = new Map<string, FileTexts>();

  constructor(
    readonly session: Session,
    /** The file that the request is about, or '' if there is none. */
    readonly file: string,
    private readonly method: string,
    private readonly token = CancellationToken.None,
  ) {
    this.virtualFiles = session.workspace.virtualFiles;
  }

  send<T>(params: object | undefined, method = this.method): Promise<T | null> {
    // Partial results arrive as notifications, which would reach the editor unmapped.
    const whole = params && { ...params, partialResultToken: undefined };
    return this.session.server.sendRequest<T>(method, ...asArguments(whole), this.token);
  }

  textsOf(file = this.file): FileTexts {
    return memo(this.texts, file, () => {
      const virtual = this.virtualFiles.of(file);
      const user = new LineMap(this.virtualFiles.textOf(file));
      return { virtual, user, server: virtual ? new LineMap(virtual.code) : user };
    });
  }

  /** The request params for an offset in the server's text of a file. */
  positionParams({ file, start }: Place): lsp.TextDocumentPositionParams {
    const textDocument = { uri: this.session.workspace.uriOf(file) };
    return { textDocument, position: this.textsOf(file).server.position(start) };
  }

  /** Where a location is in the server's text. */
  spanAt({ uri, range }: lsp.Location): Place & Span {
    const file = fileOf(uri);
    return { file, ...this.textsOf(file).server.span(range) };
  }

  /** Returns `undefined` for a position that isn't in the expansion. */
  toServer(position: lsp.Position): lsp.Position | undefined {
    const { virtual, user, server } = this.textsOf();
    if (!virtual) return position;
    const offset = offsetInExpansion(virtual, user.offset(position));
    return offset === undefined ? undefined : server.position(offset);
  }

  /** A deep copy of a response, with each range mapped to the user's text of the file that it is in. */
  toUser<T>(answer: T, outer = this.file): T {
    if (Array.isArray(answer)) return answer.map((item: unknown) => this.toUser(item, outer)) as T;
    if (!isRecord(answer)) return answer;
    const named = answer as { uri?: string; targetUri?: string; from?: { uri: string } };
    const uri = named.uri ?? named.targetUri ?? named.from?.uri;
    const file = uri === undefined ? outer : fileOf(uri);
    if (isRange(answer)) return this.rangeToUser(file, answer) as T;
    const copy: Record<string, unknown> = { ...answer };
    for (const [key, value] of Object.entries(answer))
      if (key !== 'data') copy[key] = this.toUser(value, key === 'originSelectionRange' ? this.file : file);
    return copy as T;
  }

  /** The edits that the server sent, in its text. Their versions are dropped, since they differ from the editor's. */
  changesOf(edit: lsp.WorkspaceEdit | null): Changes {
    const changes: Changes = new Map();
    const add = (uri: string, edits: lsp.TextEdit[]): void => {
      const { server } = this.textsOf(fileOf(uri));
      changes.set(fileOf(uri), server.fromEdits(edits));
    };
    for (const [uri, edits] of Object.entries(edit?.changes ?? {})) add(uri, edits);
    for (const change of edit?.documentChanges ?? [])
      if ('edits' in change) add(change.textDocument.uri, change.edits as lsp.TextEdit[]);
    return changes;
  }

  /** `changes` are in the user's text. */
  workspaceEditOf(changes: Changes): lsp.WorkspaceEdit {
    const byUri: Record<string, lsp.TextEdit[]> = {};
    for (const [file, edits] of changes) {
      const { user } = this.textsOf(file);
      byUri[this.session.workspace.uriOf(file)] = edits.map((edit) => user.toEdit(edit));
    }
    return { changes: byUri };
  }

  private rangeToUser(file: string, range: lsp.Range): lsp.Range {
    const virtual = this.virtualFiles.of(file);
    if (!virtual) return range;
    const { user, server } = this.textsOf(file);
    return user.range(spanInUsersText(virtual, server.span(range)));
  }
}

const isRange = (value: object): value is lsp.Range =>
  'start' in value && isRecord(value.start) && 'character' in value.start;
