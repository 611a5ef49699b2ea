// Keeps the server's documents in sync with the editor's, and orders requests around changes.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Installation } from '../installation';
import { ReadWriteLock } from './lock';
import { Projects } from './projects';
import { Workspace } from './workspace';

export class Session {
  readonly workspace: Workspace;
  readonly projects: Projects;
  /** If the editor doesn't report changes to files, the disk is checked before each request. */
  editorWatchesFiles = false;
  private readonly lock = new ReadWriteLock();
  /** The files that `prepare` has been run for since the last change. */
  private readonly prepared = new Set<string | undefined>();

  constructor(
    readonly server: MessageConnection,
    typescript: Installation,
  ) {
    this.workspace = new Workspace(server);
    this.projects = new Projects(server, this.workspace, typescript);
  }

  notify(method: string, params: object | undefined): void {
    const { workspace, server } = this;
    this.prepared.clear();
    this.change(async () => {
      if (method === 'textDocument/didOpen') workspace.didOpen(params as lsp.DidOpenTextDocumentParams);
      else if (method === 'textDocument/didChange') workspace.didChange(params as lsp.DidChangeTextDocumentParams);
      else if (method === 'textDocument/didClose') workspace.didClose(params as lsp.DidCloseTextDocumentParams);
      else {
        workspace.diskChanged();
        await server.sendNotification(method, ...(params ? [params] : []));
      }
    });
  }

  /** Runs a request once the server has what it needs to answer about a file. */
  run<T>(file: string | undefined, request: () => Promise<T>): Promise<T> {
    if (!this.editorWatchesFiles || !this.prepared.has(file)) this.change(() => this.prepare(file));
    this.prepared.add(file);
    return this.lock.read(request);
  }

  /** Runs a request exclusively. If it makes the server load more macro files, it runs again on their expansions. */
  runAcrossProjects<T>(file: string | undefined, request: () => Promise<T>): Promise<T> {
    return this.lock.write(async () => {
      await this.prepare(file);
      for (;;) {
        const result = await request();
        if (!(await this.syncProjects(file))) return result;
      }
    });
  }

  private change(work: () => Promise<void>): void {
    this.lock.write(work).catch((error: unknown) => process.stderr.write(`destructure: ${String(error)}\n`));
  }

  private async prepare(file: string | undefined): Promise<void> {
    const { workspace } = this;
    const { virtualFiles } = workspace;
    if (!this.editorWatchesFiles) workspace.diskChanged();
    await workspace.syncServer();
    // An expansion may import another macro file that the server hadn't loaded, so repeat until none is new.
    while (await this.syncProjects(file));

    for (const each of virtualFiles.takeFilesToTypeCheck(file)) {
      const virtual = virtualFiles.of(each);
      const starTypes =
        virtual && (await this.projects.queryTypes(each, (types) => types.starTypes(virtual.queries())));
      if (starTypes && virtualFiles.takeTypes(each, starTypes)) await workspace.syncServer();
    }
  }

  /** Sends the server the expansions of any new macro files in its projects. Returns whether there were any. */
  private async syncProjects(file: string | undefined): Promise<boolean> {
    const isNew = this.workspace.addProjectFiles(await this.projects.files(file));
    if (isNew) await this.workspace.syncServer();
    return isNew;
  }
}
