// The editor's documents, and the text that the server has for each file.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { memo, unlessThrown } from '../../compiler/collections';
import { stampOnDisk } from '../../compiler/modules/disk/observation';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import { withoutByteOrderMark } from '../../compiler/syntax/text';
import { mayBeMacroFile, VirtualFiles } from '../virtual/virtual-files';

/** The server and an editor may spell a file's URI differently, so files go by path. Other documents keep their URI. */
export const fileOf = (uri: string): string => (uri.startsWith('file:') ? normalise(fileURLToPath(uri)) : uri);

export const normalise = (file: string): string =>
  path.normalize(file).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());

export class Workspace {
  readonly open = new Map<string, TextDocument>();
  readonly virtualFiles: VirtualFiles;
  /** The open files, and the files of the server's projects. */
  readonly files = new Set<string>();
  private readonly sent = new Map<string, { text: string; version: number }>();
  private readonly editCounts = new Map<string, number>();
  private readonly diskStamps = new Map<string, string>();

  constructor(private readonly server: MessageConnection) {
    const documents = {
      textOf: (file: string) => this.textOf(file),
      versionOf: (file: string) => this.versionOf(file),
      isOpen: (file: string) => this.open.has(file),
    };
    this.virtualFiles = new VirtualFiles(documents, 'editor');
  }

  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? (path.isAbsolute(file) ? pathToFileURL(file).href : file);
  }

  didOpen({ textDocument: { uri, languageId, version, text } }: lsp.DidOpenTextDocumentParams): void {
    this.open.set(fileOf(uri), TextDocument.create(uri, languageId, version, text));
    this.files.add(fileOf(uri));
    this.edited(fileOf(uri));
  }

  didChange({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const document = this.open.get(fileOf(uri));
    if (document) TextDocument.update(document, contentChanges, version);
    this.edited(fileOf(uri));
  }

  didClose({ textDocument: { uri } }: lsp.DidCloseTextDocumentParams): void {
    this.open.delete(fileOf(uri));
    this.diskChanged();
  }

  diskChanged(): void {
    this.diskStamps.clear();
    this.virtualFiles.refresh();
  }

  /** Returns whether any of the files is a macro file that wasn't known before. */
  addProjectFiles(files: string[]): boolean {
    const added = files.map(normalise).filter((file) => mayBeMacroFile(file) && !this.files.has(file));
    for (const file of added) this.files.add(file);
    return added.some((file) => this.virtualFiles.of(file));
  }

  /** Sends the server each changed text. A macro file stays open there, or it would be read unexpanded from disk. */
  async syncServer(): Promise<void> {
    const texts = new Map<string, string | undefined>();
    for (const file of this.files) texts.set(file, this.virtualFiles.of(file)?.code ?? this.open.get(file)?.getText());
    // Each `didOpen` makes the server update its projects, which is cheap while no text differs from the disk's. So all
    // files are opened with the user's text first, and only then changed to their expansions.
    for (const [file, text] of texts) if (text !== undefined && !this.sent.has(file)) await this.openInServer(file);
    for (const [file, text] of texts) {
      const sent = this.sent.get(file);
      if (!sent || sent.text === text) continue;
      const textDocument = { uri: this.uriOf(file), version: sent.version + 1 };
      if (text === undefined) {
        this.sent.delete(file);
        await this.server.sendNotification('textDocument/didClose', { textDocument });
      } else {
        this.sent.set(file, { text, version: textDocument.version });
        await this.server.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
      }
    }
  }

  private async openInServer(file: string): Promise<void> {
    const text = this.textOf(file) ?? '';
    const languageId = this.open.get(file)?.languageId ?? languageOf(file);
    this.sent.set(file, { text, version: 0 });
    await this.server.sendNotification('textDocument/didOpen', {
      textDocument: { uri: this.uriOf(file), languageId, version: 0, text },
    });
  }

  private edited(file: string): void {
    this.editCounts.set(file, (this.editCounts.get(file) ?? 0) + 1);
    this.virtualFiles.refresh();
  }

  private versionOf(file: string): string {
    if (this.open.has(file)) return `edit ${this.editCounts.get(file) ?? 0}`;
    return memo(this.diskStamps, file, () => stampOnDisk(file));
  }

  private textOf(file: string): string | undefined {
    const open = this.open.get(file);
    return open ? open.getText() : unlessThrown(() => withoutByteOrderMark(fs.readFileSync(file, 'utf8')));
  }
}

export const languageOf = (file: string): string =>
  `${isTypeScriptFile(file) ? 'typescript' : 'javascript'}${file.endsWith('x') ? 'react' : ''}`;
