// Checks projects in the order of their references.
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as ts from 'typescript';
import { distinctBy, lazy, memo, unlessThrown } from '../../compiler/collections';
import { type NativeParser } from '../../compiler/syntax/native/parse';
import { preferNativeParser } from '../../compiler/syntax/parse';
import { findTypeScript, type Installation } from '../installation';
import { confirms } from '../star-types/star-types';
import { runAsync } from '../task';
import type { VirtualFile } from '../virtual/virtual-file';
import { ClassicCompiler } from './classic';
import { reportsOf, type Compilation, type Compiler, type Declarations } from './compiler';
import { addBuild, buildsDeclarations, DeclarationWriter } from './declarations';
import type { NativeModules } from './native/api';
import { NativeCompiler } from './native/compiler';
import { Overlay } from './overlay';
import { projectsFrom, type Project } from './projects';
import { globalError, reportsForUser, sorted, type Report } from './report';

export interface CheckerSettings {
  configs: string[];
  /** Whether to report the errors of referenced projects too. */
  isBuild: boolean;
  isWatch: boolean;
  /** A folder to write .d.ts files to. */
  declarations: string | undefined;
}

const CIRCULAR_REFERENCES = 6202;

export class Checker {
  readonly overlay: Overlay;
  /** The projects and the virtual files of the last run. */
  projects: Project[] = [];
  readonly macroFiles = new Map<string, VirtualFile>();
  private readonly rootFiles = new Map<string, readonly string[]>();
  private readonly compilers = new Map<string, Promise<Compiler>>();

  constructor(readonly settings: CheckerSettings) {
    const root = path.dirname(settings.configs[0] ?? '');
    this.overlay = new Overlay(root, settings.isWatch);
    preferNativeParser(parserOfViteIn(root));
  }

  /** `onProject` is given each config as its turn comes. */
  async run(onProject: (config: string) => void): Promise<Report[]> {
    const { projects, cycle } = projectsFrom(this.settings.configs);
    this.projects = projects;
    this.overlay.refresh();
    this.overlay.inputs?.clear();
    this.macroFiles.clear();
    this.rootFiles.clear();
    for (const { config } of projects) this.overlay.inputs?.add(config);
    if (cycle && this.settings.isBuild) return [cycleReport(cycle)];

    const checked = await this.projectsToCheck();
    const { declarations } = this.settings;
    const writer = declarations === undefined ? undefined : new DeclarationWriter(declarations);
    const reports: Report[][] = [];
    for (const project of projects) {
      onProject(project.config);
      const isChecked = checked.has(project);
      reports.push(sorted(await this.visit(project, isChecked, isChecked ? writer : undefined)));
    }
    this.overlay.cache?.save(this.macroFiles.values());
    return distinctBy(reports.flat(), ({ file, start, code, message }) => JSON.stringify([file, start, code, message]));
  }

  /** Whether any config's `include` matches other files than it did in the last run. */
  async haveRootFilesChanged(): Promise<boolean> {
    for (const [config, files] of this.rootFiles) {
      const compiler = await this.compilerFor(config);
      if (compiler.rootFilesOf(config).join() !== files.join()) return true;
    }
    return false;
  }

  /** Projects that share an installation share a compiler, and what it has parsed. */
  private compilerFor(config: string): Promise<Compiler> {
    const typescript = findTypeScript(path.dirname(config));
    return memo(this.compilers, typescript.folder, () => loadCompiler(typescript, this.overlay));
  }

  /** The projects that were named, or all under -b. A config with no files of its own adds the ones it references. */
  private async projectsToCheck(): Promise<Set<Project>> {
    const { configs, isBuild } = this.settings;
    const checked = new Set(this.projects.filter(({ config }) => isBuild || configs.includes(config)));
    for (const { config, references } of checked) {
      if (references.every((other) => checked.has(other))) continue;
      const files = await this.rootFilesOf(config);
      if (files.length === 0) for (const reference of references) checked.add(reference);
    }
    return checked;
  }

  private async rootFilesOf(config: string): Promise<readonly string[]> {
    const compiler = await this.compilerFor(config);
    return memo(this.rootFiles, config, () => compiler.rootFilesOf(config));
  }

  /** Compiles one project. If it isn't checked, that yields only its declarations and the macro's own reports. */
  private async visit(project: Project, isChecked: boolean, writer: DeclarationWriter | undefined): Promise<Report[]> {
    const isBuilt = buildsDeclarations(project) && this.mayBeImported(project);
    const isEmitted = isBuilt || writer !== undefined;
    const compiler = await this.compilerFor(project.config);
    if (this.settings.isWatch) await this.rootFilesOf(project.config);

    const overrides = { noEmit: true, ...(isEmitted && { declaration: true, declarationMap: false }) };
    let compilation = compiler.compile(project, overrides);
    try {
      let found = isChecked ? reportsOf(compilation, isEmitted) : [];
      // Mapping a report to the user's text needs the whole virtual file, which the cache doesn't hold.
      for (const { file = '' } of found) this.overlay.cache?.forget(file);
      // Types are queried after the check, since the order in which TypeScript first sees types affects its messages.
      if (isChecked && (await this.applyTypes(compilation))) {
        compilation.close();
        compilation = compiler.compile(project, overrides);
        found = reportsOf(compilation, isEmitted);
      }
      const macroFiles = this.macroFilesIn(compilation);
      for (const virtual of macroFiles) this.macroFiles.set(virtual.file, virtual);
      const reports = reportsForUser(found, macroFiles, this.overlay.virtualFiles);

      const declarations: Declarations = isEmitted ? compilation.emit() : new Map<string, string>();
      if (isBuilt) addBuild(this.overlay, project, declarations, compilation.files);
      const hasErrors = reports.some(({ isWarning }) => !isWarning);
      if (!writer || (hasErrors && project.settings.compilerOptions?.noEmitOnError)) return reports;
      return [...reports, ...writer.write(project, declarations, compilation.files)];
    } finally {
      compilation.close();
    }
  }

  /** As in a build, any later project that has files of its own may import this project's output. */
  private mayBeImported(project: Project): boolean {
    const later = this.projects.slice(this.projects.indexOf(project) + 1);
    return later.some(({ config }) => this.rootFiles.get(config)?.length !== 0);
  }

  /** Gives each virtual file the types of its sources. Returns whether that changed the code of any. */
  private async applyTypes(compilation: Compilation): Promise<boolean> {
    const { cache, virtualFiles } = this.overlay;
    let hasChanged = false;
    for (const file of compilation.files) {
      const queries = cache?.get(file)?.queries ?? virtualFiles.of(file)?.queries() ?? [];
      if (queries.length === 0) continue;
      const starTypes = await runAsync(compilation.typesOf(file).starTypes(queries));
      const isConfirmed = starTypes.every((each, index) => queries[index] && confirms(each, queries[index]));
      if (!isConfirmed) cache?.forget(file);
      if (!cache?.get(file) && virtualFiles.of(file) && virtualFiles.takeTypes(file, starTypes)) hasChanged = true;
    }
    return hasChanged;
  }

  /** A file that is still cached has nothing to report, so it needs no virtual file. */
  private macroFilesIn({ files }: Compilation): VirtualFile[] {
    const { cache, virtualFiles } = this.overlay;
    return files.filter((file) => !cache?.get(file)).flatMap((file) => virtualFiles.of(file) ?? []);
  }
}

async function loadCompiler(typescript: Installation, overlay: Overlay): Promise<Compiler> {
  if (!typescript.isNative) return new ClassicCompiler(require(typescript.folder) as typeof ts, overlay);
  const [sync, fs] = await Promise.all([typescript.load('sync'), typescript.load('fs')]);
  return new NativeCompiler({ sync, fs } as NativeModules, typescript.tsc, overlay);
}

/** Vite is loaded at the first parse. Without Vite 8 each call throws, which leaves the text to Babel. */
function parserOfViteIn(root: string): NativeParser {
  const vite = lazy(() => unlessThrown((): unknown => createRequire(path.resolve(root, 'package.json'))('vite')));
  return (...args) => (vite() as { parseSync: NativeParser }).parseSync(...args);
}

function cycleReport(configs: string[]): Report {
  const message = `Project references may not form a circular graph. Cycle detected: ${configs.join('\n')}`;
  return globalError(CIRCULAR_REFERENCES, message);
}
