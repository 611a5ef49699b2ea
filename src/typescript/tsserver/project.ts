// The editor's project with its macro files expanded, in a second language service. The original service still sees the
// user's text, so features that the plugin leaves alone, such as formatting, are unaffected.
import type * as ts from 'typescript';
import { updateStarTypes, type EditorProject } from '../editing/project';
import type { SourceTypes } from '../star-types/star-types';
import { classicTypes } from '../star-types/versions';
import { runSync, type Task } from '../task';
import { VirtualFiles } from '../virtual/virtual-files';
import { expandedService, fileNamesOf } from './host';

export class ExpandedProject implements EditorProject {
  readonly original: ts.LanguageService;
  readonly expanded: ts.LanguageService;
  readonly virtualFiles: VirtualFiles;
  private editorVersion = '';
  /** Counts how often the type checker's answers have changed an expansion. */
  private revision = 0;

  constructor(
    readonly typescript: typeof ts,
    private readonly info: ts.server.PluginCreateInfo,
  ) {
    const { projectService } = info.project;
    const isOpen = (file: string): boolean => projectService.getScriptInfo(file)?.isScriptOpen() ?? false;
    const textOf = (file: string): string | undefined => {
      const snapshot =
        projectService.getScriptInfo(file)?.getSnapshot() ?? info.languageServiceHost.getScriptSnapshot(file);
      return snapshot?.getText(0, snapshot.getLength());
    };
    const versionOf = (file: string): string | undefined => projectService.getScriptInfo(file)?.getLatestVersion();
    this.original = info.languageService;
    this.virtualFiles = new VirtualFiles({ textOf, versionOf, isOpen }, 'editor');
    this.expanded = expandedService(
      typescript,
      info,
      this.virtualFiles,
      () => `${this.editorVersion} ${this.revision}`,
    );
  }

  /** Brings the virtual files up to date with the editor, before a request about `file`. */
  update(file: string | undefined): void {
    const { project } = this.info;
    const { projectService } = project;
    // An open file may be a source without being part of the project.
    const open = [...projectService.openFiles.keys()].map((path) =>
      projectService.getScriptInfoForPath(path)?.getLatestVersion(),
    );
    const editorVersion = `${project.getProjectVersion()} ${open.join()}`;
    if (editorVersion !== this.editorVersion) {
      this.editorVersion = editorVersion;
      this.virtualFiles.refresh();
    }
    const onChange = (): void => {
      this.revision += 1;
    };
    runSync(updateStarTypes(this, file, onChange));
  }

  queryTypes<T>(file: string, query: (types: SourceTypes) => Task<T>): T | undefined {
    const program = this.expanded.getProgram();
    return program && runSync(query(classicTypes(this.typescript, program, file)));
  }

  containsFile(file: string): boolean {
    this.update(undefined);
    return this.expanded.getProgram()?.getSourceFile(file) !== undefined;
  }

  files(): string[] {
    return fileNamesOf(this.expanded);
  }
}
