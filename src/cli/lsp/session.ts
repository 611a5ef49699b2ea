// Keeps the server in step with the editor.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Installation } from '../installation';
import { Projects } from './projects';
import { Turns } from './turns';
import { Workspace } from './workspace';

export class Session {
  readonly workspace: Workspace;
  readonly projects: Projects;
  /** Without the editor's word on which files change, the disk is looked at before each request. */
  isToldOfChanges = false;
  private readonly turns = new Turns();
  /** The files that have been asked about since the last change. */
  private readonly ready = new Set<string | undefined>();

  constructor(
    readonly server: MessageConnection,
    typescript: Installation,
  ) {
    this.workspace = new Workspace(server);
    this.projects = new Projects(server, this.workspace, typescript);
  }

  notify(method: string, params: object | undefined): void {
    const { workspace, server } = this;
    this.ready.clear();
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
  ask<T>(file: string | undefined, request: () => Promise<T>): Promise<T> {
    if (!this.isToldOfChanges || !this.ready.has(file)) this.change(() => this.prepare(file));
    this.ready.add(file);
    return this.turns.ask(request);
  }

  /** Runs a request with nothing else going on. It may load more projects, and is then run again on their expansions. */
  askEverywhere<T>(file: string | undefined, request: () => Promise<T>): Promise<T> {
    return this.turns.change(async () => {
      await this.prepare(file);
      for (;;) {
        const result = await request();
        if (!(await this.showProjects(file))) return result;
      }
    });
  }

  private change(work: () => Promise<void>): void {
    this.turns.change(work).catch((error: unknown) => process.stderr.write(`destructure: ${String(error)}\n`));
  }

  private async prepare(file: string | undefined): Promise<void> {
    const { workspace } = this;
    const { views } = workspace;
    if (!this.isToldOfChanges) workspace.diskChanged();
    await workspace.showServer();
    // An expansion may import a file that only a call named.
    while (await this.showProjects(file));

    for (const each of views.toHoldAgainstTypes(file)) {
      const view = views.of(each);
      const facts = view && (await this.projects.askTypes(each, (types) => types.facts(view.questions())));
      if (facts && views.takeTypes(each, facts)) await workspace.showServer();
    }
  }

  /** Says whether the server's projects had macro files that it had yet to be shown. */
  private async showProjects(file: string | undefined): Promise<boolean> {
    const isNew = this.workspace.adopt(await this.projects.files(file));
    if (isNew) await this.workspace.showServer();
    return isNew;
  }
}
