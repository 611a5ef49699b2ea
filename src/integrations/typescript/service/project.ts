// The editor's project as expanded, in a second language service. The editor's own goes on seeing the user's text, so
// whatever the plugin leaves alone, such as formatting, can't be thrown off by it.
import type * as ts from 'typescript';
import { ClassicTypes } from '../types/classic';
import type { View } from '../view';
import { Views } from '../views';
import { expandedService } from './host';

export class ExpandedProject {
  readonly own: ts.LanguageService;
  readonly service: ts.LanguageService;
  readonly views: Views;
  private epoch = '';
  /** Counts the changes that types made to views. */
  private revision = 0;
  /** The files whose views have been held against the types in this epoch. */
  private readonly typed = new Set<string>();
  private readonly withUnbound = new Set<string>();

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
      this.typed.clear();
    }
    // A name that a type lacked may be there now.
    for (const each of file === undefined ? this.withUnbound : [file, ...this.withUnbound]) this.holdAgainstTypes(each);
  }

  typesOf(file: string, view: View): ClassicTypes | undefined {
    const program = this.service.getProgram();
    return program && new ClassicTypes(program, file, view);
  }

  files(): string[] {
    return (
      this.service
        .getProgram()
        ?.getSourceFiles()
        .map(({ fileName }) => fileName) ?? []
    );
  }

  private holdAgainstTypes(file: string): void {
    if (this.typed.size === this.typed.add(file).size) return;
    const view = this.views.of(file);
    const facts = view?.plan.inexactStars().length ? this.typesOf(file, view)?.facts() : undefined;
    const typed = facts && view?.withTypes(facts);
    if (typed) this.views.replace(file, typed);
    if (typed && typed.code !== view?.code) this.revision += 1;
    if (typed?.unbound.size) this.withUnbound.add(file);
    else this.withUnbound.delete(file);
  }
}
