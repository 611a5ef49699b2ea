// Reads the files and types of the server's projects, through the API that TypeScript 7 serves beside the LSP.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import { lazy } from '../../compiler/collections';
import type { Installation } from '../installation';
import { NativeTypes, type NativeProject } from '../star-types/native';
import type { Workspace } from './workspace';

type Project = NativeProject & { program: { getSourceFileNames(): Promise<readonly string[]> } };

interface Snapshot {
  getProjects(): readonly Project[];
  getDefaultProjectForFile(file: string): Promise<Project | undefined>;
  dispose(): Promise<void>;
}

/** The APIs of 7.1 and of 7.0. */
type Api =
  | { getCurrentLanguageServerSnapshot(): Promise<Snapshot> }
  | { updateSnapshot(): Promise<Snapshot>; clearSourceFileCache(): void };

export class Projects {
  private readonly api: () => Promise<Api>;

  constructor(
    private readonly server: MessageConnection,
    private readonly workspace: Workspace,
    typescript: Installation,
  ) {
    this.api = lazy(async () => {
      const { API } = (await typescript.load('async')) as { API: { fromLSPConnection(options: object): Promise<Api> } };
      const { pipe } = await server.sendRequest<{ pipe: string }>('custom/initializeAPISession', {});
      return API.fromLSPConnection({ pipe });
    });
  }

  /** The files of every loaded project. The project of `file` is loaded first. */
  files(file: string | undefined): Promise<string[]> {
    return this.inSnapshot(file, async (snapshot) => {
      const lists = await Promise.all(snapshot.getProjects().map(({ program }) => program.getSourceFileNames()));
      return lists.flat();
    });
  }

  /** Resolves to `undefined` if the file is in no project. */
  queryTypes<T>(file: string, ask: (types: NativeTypes) => Promise<T>): Promise<T | undefined> {
    return this.inSnapshot(file, async (snapshot) => {
      const project = await snapshot.getDefaultProjectForFile(file);
      return project && ask(new NativeTypes(project, file));
    });
  }

  private async inSnapshot<T>(file: string | undefined, work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    // The server applies pending changes only when it gets a request, and this is the cheapest request.
    if (file !== undefined) {
      const place = { textDocument: { uri: this.workspace.uriOf(file) }, position: { line: 0, character: 0 } };
      await this.server.sendRequest('textDocument/linkedEditingRange', place);
    }
    const api = await this.api();
    // Otherwise 7.0 keeps returning the syntax trees from before an edit.
    if (!('getCurrentLanguageServerSnapshot' in api)) api.clearSourceFileCache();
    const snapshot = await ('getCurrentLanguageServerSnapshot' in api
      ? api.getCurrentLanguageServerSnapshot()
      : api.updateSnapshot());
    try {
      return await work(snapshot);
    } finally {
      await snapshot.dispose();
    }
  }
}
