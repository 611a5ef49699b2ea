// The server's own projects, through the API that it serves beside the protocol. They know their files and types.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import { lazy } from '../../collections';
import { NativeTypes, type NativeProject } from '../../integrations/typescript/types/native';
import type { Installation } from '../installation';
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

  /** Of every project that is loaded, as that of `file` is. */
  files(file: string | undefined): Promise<string[]> {
    return this.inSnapshot(file, async (snapshot) => {
      const lists = await Promise.all(snapshot.getProjects().map(({ program }) => program.getSourceFileNames()));
      return lists.flat();
    });
  }

  /** Missing when the file is in no project. */
  askTypes<T>(file: string, ask: (types: NativeTypes) => Promise<T>): Promise<T | undefined> {
    return this.inSnapshot(file, async (snapshot) => {
      const project = await snapshot.getDefaultProjectForFile(file);
      return project && ask(new NativeTypes(project, file));
    });
  }

  private async inSnapshot<T>(file: string | undefined, work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    // The server takes in changes only when it is asked something, and this is the cheapest thing to ask.
    if (file !== undefined) {
      const place = { textDocument: { uri: this.workspace.uriOf(file) }, position: { line: 0, character: 0 } };
      await this.server.sendRequest('textDocument/linkedEditingRange', place);
    }
    const api = await this.api();
    // 7.0 would go on giving the syntax trees from before an edit.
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
