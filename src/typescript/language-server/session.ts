// Keeps the server's documents in sync with the editor's, and orders requests around changes.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { updateStarTypes } from '../editing/project';
import type { Installation } from '../installation';
import { runAsync } from '../task';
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
        await server.sendNotification(method, ...asArguments(params));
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
    const { workspace, projects } = this;
    if (!this.editorWatchesFiles) workspace.diskChanged();
    await workspace.syncServer();
    // An expansion may import another macro file that the server hadn't loaded, so repeat until none is new.
    let hasNewFiles = true;
    while (hasNewFiles) hasNewFiles = await this.syncProjects(file);
    await runAsync(updateStarTypes(projects, file, () => workspace.syncServer()));
  }

  /** Sends the server the expansions of any new macro files in its projects. Returns whether there were any. */
  private async syncProjects(file: string | undefined): Promise<boolean> {
    const isNew = this.workspace.addProjectFiles(await this.projects.loadedFiles(file));
    if (isNew) await this.workspace.syncServer();
    return isNew;
  }
}

/** Passing `undefined` as a message's params would send `null`, which the protocol treats differently. */
export const asArguments = (params: unknown): unknown[] => (params ? [params] : []);

/**
 * Requests (reads) run concurrently. A change (write) waits for them and runs alone, so each response is mapped with
 * the text that it was computed from.
 */
class ReadWriteLock {
  private writes: Promise<unknown> = Promise.resolve();
  private reads: Promise<unknown> = Promise.resolve();

  write<T>(work: () => T | Promise<T>): Promise<T> {
    const done = Promise.all([this.writes, this.reads]).then(work);
    this.writes = whenSettled(done);
    return done;
  }

  read<T>(work: () => Promise<T>): Promise<T> {
    const done = this.writes.then(work);
    this.reads = whenSettled(this.reads, done);
    return done;
  }
}

const whenSettled = (...work: Promise<unknown>[]): Promise<void> => Promise.allSettled(work).then(() => undefined);
