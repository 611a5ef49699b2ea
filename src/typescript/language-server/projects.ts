// Reads the files and types of the server's projects, through the API that TypeScript 7 serves beside the LSP.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import { lazy } from '../../compiler/collections';
import type { EditorProject } from '../editing/project';
import type { Installation } from '../installation';
import type { SourceTypes } from '../star-types/star-types';
import { nativeTypes, type NativeProject } from '../star-types/versions';
import { runAsync, wait, type Task } from '../task';
import type { VirtualFiles } from '../virtual/virtual-files';
import { normalise, type Workspace } from './workspace';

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

interface ApiModule {
  API: { fromLSPConnection(options: object): Promise<Api> };
}

export class Projects implements EditorProject {
  readonly virtualFiles: VirtualFiles;
  private readonly api: () => Promise<Api>;

  constructor(
    private readonly server: MessageConnection,
    private readonly workspace: Workspace,
    typescript: Installation,
  ) {
    this.virtualFiles = workspace.virtualFiles;
    this.api = lazy(async () => {
      const { API } = (await typescript.load('async')) as ApiModule;
      const { pipe } = await server.sendRequest<{ pipe: string }>('custom/initializeAPISession', {});
      return API.fromLSPConnection({ pipe });
    });
  }

  files(): string[] {
    return [...this.workspace.files];
  }

  /** The files of every loaded project. The project of `file` is loaded first. */
  loadedFiles(file: string | undefined): Promise<string[]> {
    return this.inSnapshot(file, async (snapshot) => {
      const lists = await Promise.all(snapshot.getProjects().map(({ program }) => program.getSourceFileNames()));
      return lists.flat();
    });
  }

  *queryTypes<T>(file: string, query: (types: SourceTypes) => Task<T>): Task<T | undefined> {
    const answer = this.inSnapshot(file, async (snapshot) => {
      const project = await snapshot.getDefaultProjectForFile(file);
      return project && runAsync(query(nativeTypes(project, file, normalise)));
    });
    return yield* wait(answer);
  }

  private async inSnapshot<T>(file: string | undefined, work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    // The server applies pending changes only when it gets a request, and this is the cheapest request.
    if (file !== undefined) {
      const place = { textDocument: { uri: this.workspace.uriOf(file) }, position: { line: 0, character: 0 } };
      await this.server.sendRequest('textDocument/linkedEditingRange', place);
    }
    const snapshot = await snapshotOf(await this.api());
    try {
      return await work(snapshot);
    } finally {
      await snapshot.dispose();
    }
  }
}

function snapshotOf(api: Api): Promise<Snapshot> {
  if ('getCurrentLanguageServerSnapshot' in api) return api.getCurrentLanguageServerSnapshot();
  // Otherwise 7.0 keeps returning the syntax trees from before an edit.
  api.clearSourceFileCache();
  return api.updateSnapshot();
}
