// The editor's project as expanded, in a second language service. The editor's own goes on seeing the user's text, so
// whatever the plugin leaves alone, such as formatting, can't be thrown off by it.
import type * as ts from 'typescript';
import { ClassicTypes } from '../types/classic';
import { Views } from '../views';
import { expandedService } from './host';

export class ExpandedProject {
  readonly own: ts.LanguageService;
  readonly service: ts.LanguageService;
  readonly views: Views;
  private epoch = '';
  /** Counts the changes that types made to views. */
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
    this.own = info.languageService;
    this.views = new Views({ textOf, versionOf, isOpen }, 'editor');
    this.service = expandedService(typescript, info, this.views, () => `${this.epoch} ${this.revision}`);
  }

  /** Catches up with the editor, before a request that is about a file. */
  update(file: string | undefined): void {
    const { project } = this.info;
    const { projectService } = project;
    // An open file may be a source without being part of the project.
    const open = [...projectService.openFiles.keys()].map((path) =>
      projectService.getScriptInfoForPath(path)?.getLatestVersion(),
    );
    const epoch = `${project.getProjectVersion()} ${open.join()}`;
    if (epoch !== this.epoch) {
      this.epoch = epoch;
      this.views.refresh();
    }
    for (const each of this.views.toHoldAgainstTypes(file)) {
      const view = this.views.of(each);
      const facts = view && this.typesOf(each)?.facts(view.questions());
      if (facts && this.views.takeTypes(each, facts)) this.revision += 1;
    }
  }

  typesOf(file: string): ClassicTypes | undefined {
    const program = this.service.getProgram();
    return program && new ClassicTypes(this.typescript, program, file);
  }

  holds(file: string): boolean {
    this.update(undefined);
    return this.service.getProgram()?.getSourceFile(file) !== undefined;
  }

  files(): string[] {
    return (
      this.service
        .getProgram()
        ?.getSourceFiles()
        .map(({ fileName }) => fileName) ?? []
    );
  }
}
