// Maps LSP positions and ranges between the user's text and its expansion.
import type * as lsp from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isRecord, memo } from '../../compiler/collections';
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import { offsetInExpansion, spanInUsersText } from '../editing/mapping';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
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

  fromEdit({ range, newText }: lsp.TextEdit): TextEdit {
    return { ...this.span(range), text: newText };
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

/** Caches each file's texts, so it lasts for only one request. */
export class Mapper {
  private readonly texts = new Map<string, FileTexts>();

  constructor(readonly virtualFiles: VirtualFiles) {}

  textsOf(file: string): FileTexts {
    return memo(this.texts, file, () => {
      const virtual = this.virtualFiles.of(file);
      const user = new LineMap(virtual?.text ?? this.virtualFiles.documents.textOf(file) ?? '');
      return { virtual, user, server: virtual ? new LineMap(virtual.code) : user };
    });
  }

  /** Returns `undefined` for a position that isn't in the expansion. */
  toServer(file: string, position: lsp.Position): lsp.Position | undefined {
    const virtual = this.virtualFiles.of(file);
    if (!virtual) return position;
    const { user, server } = this.textsOf(file);
    const offset = offsetInExpansion(virtual, user.offset(position));
    return offset === undefined ? undefined : server.position(offset);
  }

  /** A deep copy of a response, with each range mapped to the user's text of the file that it is in. */
  toUser<T>(answer: T, asked: string, outer = asked): T {
    if (Array.isArray(answer)) return answer.map((item: unknown) => this.toUser(item, asked, outer)) as T;
    if (!isRecord(answer)) return answer;
    const named = answer as { uri?: string; targetUri?: string; from?: { uri: string } };
    const uri = named.uri ?? named.targetUri ?? named.from?.uri;
    const file = uri === undefined ? outer : fileOf(uri);
    if (isRange(answer)) return this.rangeToUser(file, answer) as T;
    const moved = Object.entries(answer).map(([key, value]) => [
      key,
      key === 'data' ? value : this.toUser(value, asked, key === 'originSelectionRange' ? asked : file),
    ]);
    return Object.fromEntries(moved) as T;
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
