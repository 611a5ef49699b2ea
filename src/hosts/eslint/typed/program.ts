// A copy of the parser's TypeScript program, with each macro file expanded.
import type * as ts from 'typescript';
import { memo } from '../../../compiler/collections';
import { stampOnDisk } from '../../../compiler/modules/disk/observation';
import { mayUseMacro } from '../../../compiler/package';
import { hashOf } from '../../../compiler/store/hash';
import { VirtualFiles } from '../../../typescript/virtual/virtual-files';
import { Counterparts } from './counterparts';

/** The programs of a project have the same options until its tsconfig changes. */
const projects = new WeakMap<ts.CompilerOptions, Sources>();

export class ExpandedProgram {
  readonly checker: ts.TypeChecker;
  private readonly program: ts.Program;
  private readonly sources: Sources;
  /** One check for each file that the program loaded, which says whether that file is still the same. */
  private readonly checks: (() => boolean)[] = [];
  private readonly counterparts = new Map<ts.SourceFile, Counterparts | undefined>();

  constructor(
    private readonly typescript: typeof ts,
    private readonly original: ts.Program,
  ) {
    const options = original.getCompilerOptions();
    this.sources = memo(projects, options, () => new Sources(typescript));
    this.sources.refresh(original);
    this.program = typescript.createProgram({
      rootNames: original.getRootFileNames(),
      projectReferences: original.getProjectReferences(),
      options,
      host: compilerHostLike(typescript, original, (name, parseOptions) => {
        const file = this.sources.of(name, parseOptions);
        this.checks.push(() => this.sources.of(name, parseOptions) === file);
        return file;
      }),
      // Lets TypeScript reuse the module resolutions.
      oldProgram: original,
    });
    this.checker = this.program.getTypeChecker();
  }

  /** An expansion can change while the original stays as it is, as when a new file matches a glob. */
  isStale(): boolean {
    this.sources.refresh(this.original);
    return !this.checks.every((isSame) => isSame());
  }

  /** `undefined` unless `file` is a macro file of the original program. */
  counterpartsIn(file: ts.SourceFile): Counterparts | undefined {
    return memo(this.counterparts, file, () => {
      const expanded = this.program.getSourceFile(file.fileName);
      if (!expanded || expanded === file) return undefined;
      const virtual = this.sources.virtualFiles.of(file.fileName);
      return virtual && new Counterparts(this.typescript, file, expanded, virtual);
    });
  }
}

/** TypeScript redirects a second copy of a package to the first. A redirect can't be shared between programs. */
type SourceFile = ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } };

/** The expanded source files of a project. They are kept across programs, since each edit makes a new program. */
class Sources {
  readonly virtualFiles = new VirtualFiles({
    textOf: (name) => this.textOf(name),
    versionOf: (name) => this.versionOf(name),
  });
  private originals = new Map<string, SourceFile>();
  private readonly parsed = new Map<string, ts.SourceFile>();

  constructor(private readonly typescript: typeof ts) {}

  /** Call this when the parser's program, or any file, may have changed. */
  refresh(original: ts.Program): void {
    this.originals = new Map(original.getSourceFiles().map((file) => [file.fileName, file]));
    this.virtualFiles.refresh();
  }

  /** A file without the macro is taken from the original program, which has already parsed and bound it. */
  of(name: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const original = this.originals.get(name);
    const virtual = this.virtualFiles.of(name);
    if (original && !virtual) return original.redirectInfo?.unredirected ?? original;
    const code = virtual?.code ?? this.textOf(name);
    if (code === undefined) return undefined;
    if (this.parsed.get(name)?.text !== code)
      this.parsed.set(name, this.typescript.createSourceFile(name, code, options, true));
    return this.parsed.get(name);
  }

  /** A module that only a macro call names is not in the original program. */
  private textOf(name: string): string | undefined {
    return this.originals.get(name)?.text ?? this.typescript.sys.readFile(name);
  }

  /** A macro file is expanded from the parser's text, which may be unsaved. What its calls read comes from disk. */
  private versionOf(name: string): string | undefined {
    const text = this.originals.get(name)?.text ?? '';
    return mayUseMacro(text) ? hashOf([text, stampOnDisk(name)]) : undefined;
  }
}

/** An editor reads a referenced project from its source, not its output. TypeScript's API for that is internal. */
interface Host extends ts.CompilerHost {
  useSourceOfProjectReferenceRedirect(): boolean;
}

interface Program extends ts.Program {
  isSourceOfProjectReferenceRedirect?(fileName: string): boolean;
}

/** A host that finds files and referenced projects as the host of `program` did. */
function compilerHostLike(typescript: typeof ts, program: Program, getSourceFile: Host['getSourceFile']): Host {
  const references = referencesIn(program.getResolvedProjectReferences());
  return {
    ...typescript.createCompilerHost(program.getCompilerOptions()),
    getSourceFile,
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getParsedCommandLine: (name) => references.find(({ sourceFile }) => sourceFile.fileName === name)?.commandLine,
    useSourceOfProjectReferenceRedirect: () =>
      references.some(({ commandLine }) =>
        commandLine.fileNames.some((name) => program.isSourceOfProjectReferenceRedirect?.(name)),
      ),
  };
}

function referencesIn(direct: ts.ResolvedProjectReference['references']): ts.ResolvedProjectReference[] {
  const all = new Set(direct);
  for (const reference of all) for (const next of reference?.references ?? []) all.add(next);
  return [...all].filter((reference) => reference !== undefined);
}
