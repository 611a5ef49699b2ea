// The editor's project with its macro files expanded, in a second language service. The original service still sees the
// user's text, so features that the plugin leaves alone, such as formatting, are unaffected.
import type * as ts from 'typescript';
import { isRecord } from '../../compiler/collections';
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import { changesInUsersText, type Changes } from '../editing/edits';
import { offsetInExpansion, spanInUsersText } from '../editing/mapping';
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
    readonly info: ts.server.PluginCreateInfo,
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
    this.expanded = expandedService(this, () => `${this.editorVersion} ${this.revision}`);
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

  *queryTypes<T>(file: string, query: (types: SourceTypes) => Task<T>): Task<T | undefined> {
    const program = this.expanded.getProgram();
    return program && (yield* query(classicTypes(this.typescript, program, file)));
  }

  containsFile(file: string): boolean {
    this.update(undefined);
    return this.expanded.getProgram()?.getSourceFile(file) !== undefined;
  }

  files(): string[] {
    return fileNamesOf(this.expanded);
  }

  /** Asks the expanded service and maps its answer. At an offset that isn't in the expansion, asks the original one. */
  askAt<T>(file: string, at: number, ask: (service: ts.LanguageService, offset: number) => T): T {
    const virtual = this.virtualFiles.of(file);
    const moved = virtual ? offsetInExpansion(virtual, at) : at;
    if (moved === undefined) return ask(this.original, at);
    return this.toUser(ask(this.expanded, moved), file);
  }

  /** A deep copy of a result, with each span mapped to the user's text of the file that it is in. */
  toUser<T>(answer: T, outer: string): T {
    if (Array.isArray(answer)) return answer.map((item: unknown) => this.toUser(item, outer)) as T;
    if (!isRecord(answer) || Object.getPrototypeOf(answer) !== Object.prototype) return answer;
    const named = answer as { fileName?: string; file?: string; from?: { file: string } };
    const file = named.fileName ?? named.file ?? named.from?.file ?? outer;
    if (isSpan(answer)) {
      const virtual = this.virtualFiles.of(file);
      return virtual ? (toTextSpan(spanInUsersText(virtual, fromTextSpan(answer))) as T) : answer;
    }
    const copy: Record<string, unknown> = { ...answer };
    for (const [key, value] of Object.entries(answer))
      if (typeof value === 'object' && key !== 'data') copy[key] = this.toUser(value, file);
    return copy as T;
  }

  /** Returns `undefined` if any of the changes has no safe equivalent in the user's text. */
  fixToUser<Fix extends { changes: FileChanges }>(fix: Fix, imported?: string): Fix | undefined {
    const moved = changesInUsersText(this.virtualFiles, changesOf(fix.changes), imported);
    if (!moved) return undefined;
    const changes = fix.changes.map((change) => ({
      ...change,
      textChanges: moved.get(change.fileName)?.map(toTextChange) ?? [],
    }));
    return { ...fix, changes };
  }
}

type FileChanges = readonly ts.FileTextChanges[];

const isSpan = (value: object): value is ts.TextSpan => 'start' in value && 'length' in value;

export const fromTextSpan = ({ start, length }: ts.TextSpan): Span => ({ start, end: start + length });
export const toTextSpan = ({ start, end }: Span): ts.TextSpan => ({ start, length: end - start });
const fromTextChange = ({ span, newText }: ts.TextChange): TextEdit => ({ ...fromTextSpan(span), text: newText });
export const toTextChange = (edit: TextEdit): ts.TextChange => ({ span: toTextSpan(edit), newText: edit.text });

export const changesOf = (changes: FileChanges): Changes =>
  new Map(changes.map(({ fileName, textChanges }) => [fileName, textChanges.map(fromTextChange)]));
