// TypeScript 4.9 to 6, run in this process.
import type * as ts from 'typescript';
import { memo } from '../../compiler/collections';
import { UsageError } from '../../compiler/diagnostics/diagnostic';
import { classicTypes } from '../star-types/versions';
import {
  besideSource,
  isDeclaration,
  type Compilation,
  type Compiler,
  type Declarations,
  type Overrides,
  type Stage,
} from './compiler';
import type { Overlay } from './overlay';
import type { Project } from './projects';
import type { Note, Report } from './report';

/** Parsed files, each kept while its text stays the same. */
type SourceFiles = Map<string, ts.SourceFile>;

/** What a watch keeps of a project, for as long as its options stay the same. */
interface WatchState {
  options: string;
  scripts: SourceFiles;
  builder?: ts.SemanticDiagnosticsBuilderProgram;
}

/** `force` overrides `noEmit`. Every version from 4.9 to 6 has it, though only the language service's types show it. */
interface ForcedEmit {
  emit(...args: [...Parameters<ts.Program['emit']>, force?: boolean]): ts.EmitResult;
}

export class ClassicCompiler implements Compiler {
  /** Projects share parsed .d.ts files, as they do under `tsc -b`. */
  private readonly declarationFiles: SourceFiles = new Map();
  private readonly watchStates = new Map<string, WatchState>();
  private parses = 0;

  constructor(
    private readonly typescript: typeof ts,
    private readonly overlay: Overlay,
  ) {}

  rootFilesOf(config: string): string[] {
    return this.parse(config, {}).fileNames;
  }

  compile({ config }: Project, overrides: Overrides): Compilation {
    const { typescript, overlay } = this;
    // Older versions reject `emitDeclarationOnly` together with `noEmit`.
    const parsed = this.parse(config, { ...overrides, emitDeclarationOnly: false });
    const { options } = parsed;
    const state = overlay.inputs && this.watchStateOf(config, options);
    const host = this.createHost(options, state?.scripts);
    const program = typescript.createProgram({
      rootNames: parsed.fileNames,
      options,
      projectReferences: parsed.projectReferences,
      configFileParsingDiagnostics: typescript.getConfigFileParsingDiagnostics(parsed),
      host,
    });
    // A builder checks only the files that a change can have affected.
    if (state) state.builder = typescript.createSemanticDiagnosticsBuilderProgram(program, host, state.builder);

    const stages: Record<Stage, () => readonly ts.Diagnostic[]> = {
      config: () => program.getConfigFileParsingDiagnostics(),
      syntax: () => program.getSyntacticDiagnostics(),
      options: () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
      types: () => (state?.builder ?? program).getSemanticDiagnostics(),
      declarations: () => program.getDeclarationDiagnostics(),
    };
    return {
      files: program.getSourceFiles().map(({ fileName }) => fileName),
      checksDeclarations: Boolean(options.declaration || options.composite) && parseFloat(typescript.version) >= 5.6,
      reports: (stage) => stages[stage]().map((diagnostic) => this.reportOf(diagnostic)),
      typesOf: (file) => classicTypes(typescript, program, file),
      emit: () => emit(program),
      close: () => undefined,
    };
  }

  /** A host that reads from the overlay. */
  private createHost(options: ts.CompilerOptions, scripts: SourceFiles | undefined): ts.CompilerHost {
    const { typescript, overlay } = this;
    const { sys } = typescript;
    const disk = typescript.createCompilerHost(options);
    const files = new Map<string, boolean>();
    const folders = new Map<string, boolean>();

    const getSourceFile: ts.CompilerHost['getSourceFile'] = (file, parsing) => {
      const text = overlay.compiledTextOf(file);
      if (text === undefined) return undefined;
      const cache = isDeclaration(file) ? this.declarationFiles : scripts;
      const format = typeof parsing === 'object' ? parsing.impliedNodeFormat : undefined;
      const key = [format, file].join(' ');
      const cached = cache?.get(key);
      if (cached?.text === text) return cached;
      // A builder tells two texts of a file apart by their `version`.
      this.parses += 1;
      const parsed = Object.assign(typescript.createSourceFile(file, text, parsing), { version: String(this.parses) });
      cache?.set(key, parsed);
      return parsed;
    };

    return {
      ...disk,
      // Like tsc, from 5.3 on, this skips the comments that can hold no type.
      jsDocParsingMode: (typescript as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeErrors,
      getSourceFile,
      readFile: (file) => overlay.compiledTextOf(file),
      fileExists: (file) => memo(files, file, () => overlay.hasFile(file) || sys.fileExists(file)),
      directoryExists: (folder) =>
        memo(folders, folder, () => overlay.hasFolder(folder) || sys.directoryExists(folder)),
      realpath: (file) => (overlay.hasFile(file) ? overlay.realPathOf(file) : (disk.realpath?.(file) ?? file)),
    };
  }

  private parse(config: string, overrides: ts.CompilerOptions): ts.ParsedCommandLine {
    const { typescript, overlay } = this;
    const parsed = typescript.getParsedCommandLineOfConfigFile(config, overrides, {
      ...typescript.sys,
      readFile: (file) => overlay.read(file) ?? typescript.sys.readFile(file),
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    });
    if (!parsed) throw new UsageError(`${config} can't be read.`);
    return parsed;
  }

  private watchStateOf(config: string, compilerOptions: ts.CompilerOptions): WatchState {
    const options = JSON.stringify(compilerOptions);
    if (this.watchStates.get(config)?.options !== options) this.watchStates.delete(config);
    return memo(this.watchStates, config, () => ({ options, scripts: new Map() }));
  }

  private reportOf(diagnostic: ts.Diagnostic): Report {
    const noteOf = ({ file, start = 0, length = 0, messageText }: ts.DiagnosticRelatedInformation): Note => ({
      file: file?.fileName,
      start,
      end: start + length,
      message: this.typescript.flattenDiagnosticMessageText(messageText, '\n'),
    });
    const { code, category, relatedInformation = [] } = diagnostic;
    const isWarning = category !== this.typescript.DiagnosticCategory.Error;
    return { ...noteOf(diagnostic), code, isWarning, related: relatedInformation.map(noteOf) };
  }
}

function emit(program: ts.Program): Declarations {
  const declarations: Declarations = new Map();
  const keep: ts.WriteFileCallback = (output, text, _hasByteOrderMark, _onError, [source] = []) => {
    if (source && !source.fileName.endsWith('.json')) declarations.set(besideSource(source.fileName, output), text);
  };
  (program as ForcedEmit).emit(undefined, keep, undefined, true, undefined, true);
  return declarations;
}
