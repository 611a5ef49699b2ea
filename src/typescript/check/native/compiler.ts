// TypeScript 7, which runs in a process of its own and asks this one for files.
import path from 'node:path';
import { lazy } from '../../../compiler/collections';
import { UsageError } from '../../../compiler/diagnostics/error';
import { besideSource, isDeclaration } from '../../../compiler/paths';
import { nativeTypes } from '../../star-types/versions';
import type { Compilation, Compiler, Declarations, Overrides, Stage } from '../compiler';
import type { Overlay } from '../overlay';
import type { Project } from '../projects';
import type { Note, Report } from '../report';
import {
  ERROR_CATEGORY,
  openProject,
  startApi,
  type Api,
  type Callbacks,
  type Diagnostic,
  type NativeModules,
  type Program,
} from './api';
import { emitFromCopies } from './copies';
import { withOptions, type Overridden } from './overrides';

export class NativeCompiler implements Compiler {
  constructor(
    private readonly modules: NativeModules,
    private readonly tsc: string,
    private readonly overlay: Overlay,
  ) {}

  rootFilesOf(config: string): string[] {
    const api = this.start({});
    try {
      return api.parseConfigFile(config).fileNames;
    } finally {
      api.close();
    }
  }

  compile(project: Project, overrides: Overrides): Compilation {
    const { overlay } = this;
    const configs = this.overriddenConfigs(project, overrides);
    const visited = new Set<string>();
    const read = (file: string): string | undefined => configs.get(path.resolve(file))?.text ?? overlay.read(file);
    const recording =
      <T>(answer: (file: string) => T) =>
      (file: string): T => {
        visited.add(file);
        return answer(file);
      };

    // Each callback is a round trip, so only those that are needed are given.
    const needsLookups = !overlay.isTransparent || overrides.declaration;
    const api = this.start({
      readFile: recording(read),
      ...(needsLookups && {
        fileExists: (file) => overlay.hasFile(file) || undefined,
        directoryExists: (folder) => overlay.hasFolder(folder) || undefined,
        realpath: recording((file) => (overlay.hasFile(file) ? overlay.realPathOf(file) : undefined)),
      }),
    });
    const open = openProject(api, project.config);
    if (!open) {
      api.close();
      throw new UsageError(`${project.config} can't be read.`);
    }

    const program: Program = open.program;
    const files = program.getSourceFileNames();
    const { declaration, composite } = program.getCompilerOptions();
    const stages: Record<Stage, () => Diagnostic[]> = {
      config: () => program.getConfigFileParsingDiagnostics(),
      syntax: () => program.getSyntacticDiagnostics(),
      options: () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      types: () => program.getSemanticDiagnostics(),
      declarations: () => program.getDeclarationDiagnostics(),
    };
    return {
      files,
      checksDeclarations: Boolean(declaration || composite),
      reports: (stage) => stages[stage]().map((diagnostic) => reportOf(diagnostic, configs)),
      typesOf: (file) => nativeTypes(open, file),
      emit: () =>
        emit(program, files) ??
        emitFromCopies(this.tsc, project, visited, {
          realPathOf: (file) => overlay.realPathOf(file),
          read: (file) => overlay.read(file) ?? overlay.textOf(file),
        }),
      close: lazy(() => {
        api.close();
      }),
    };
  }

  private start(callbacks: Callbacks): Api {
    try {
      return startApi(this.modules, callbacks);
    } catch (error) {
      throw new UsageError(`TypeScript failed to start: ${(error as Error).message.replace(/\n.*/s, '')}`);
    }
  }

  private overriddenConfigs(project: Project, overrides: Overrides): Map<string, Overridden> {
    // By default the API reads a referenced project's sources, as an editor does. tsc reads its declarations.
    const own = { ...overrides, disableSourceOfProjectReferenceRedirect: true };
    const projects = new Set([project]);
    for (const { references } of projects) for (const reference of references) projects.add(reference);
    return new Map(
      Array.from(projects, ({ config, settings }) => {
        // A referenced config may extend this one, and must not inherit its `noEmit`.
        const options = config === project.config ? own : { noEmit: Boolean(settings.compilerOptions?.noEmit) };
        return [config, withOptions(this.overlay.textOf(config) ?? '', options)];
      }),
    );
  }
}

/** `undefined` under 7.0, whose API can't emit. */
function emit(program: Program, files: string[]): Declarations | undefined {
  const emitted = program.getDeclarationEmit?.(files.filter((file) => !isDeclaration(file) && !file.endsWith('.json')));
  return (
    emitted &&
    new Map(
      Array.from(emitted.outputFiles, ([output, { sourceFileName, text }]) => [
        besideSource(sourceFileName, output),
        text,
      ]),
    )
  );
}

/** An offset in a config is mapped to the user's text. A diagnostic in the added options loses its location. */
function reportOf(diagnostic: Diagnostic, configs: ReadonlyMap<string, Overridden>): Report {
  function noteOf(each: Diagnostic): Note {
    const { fileName: file, pos } = each;
    const config = file === undefined ? undefined : configs.get(path.resolve(file));
    const [start, end] = config ? [config.toOriginal(pos), config.toOriginal(each.end)] : [pos, each.end];
    const message = messageOf(each, '\n  ');
    return start === undefined
      ? { file: undefined, start: 0, end: 0, message }
      : { file, start, end: end ?? start, message };
  }
  const { code, category, relatedInformation = [] } = diagnostic;
  return {
    ...noteOf(diagnostic),
    code,
    isWarning: category !== ERROR_CATEGORY,
    related: relatedInformation.map(noteOf),
  };
}

const messageOf = ({ text, messageChain = [] }: Diagnostic, indent: string): string =>
  text + messageChain.map((next) => indent + messageOf(next, `${indent}  `)).join('');
