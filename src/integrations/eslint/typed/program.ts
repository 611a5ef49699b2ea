// The parser's program again, with each macro file expanded. Every other file is shared, already parsed and bound.
import type * as ts from 'typescript';
import { memo } from '../../../collections';
import { mayUseMacro } from '../../../expand';
import type { Compiler } from './compiler';
import { Counterparts } from './counterparts';
import { hostLike } from './host';
import { Sources, type Source } from './sources';

/** A second copy of an installed package is a redirect to the first, which only its own program may hold. */
type SourceFile = ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } };

/** The programs of a project have the same options until its tsconfig changes. */
const projects = new WeakMap<ts.CompilerOptions, Sources>();

export class ExpandedProgram {
  readonly checker: ts.TypeChecker;
  private readonly sources = new Map<ts.SourceFile, Source>();
  private readonly checks: (() => boolean)[] = [];
  private readonly counterparts = new Map<ts.SourceFile, Counterparts | undefined>();

  constructor(
    private readonly compiler: Compiler,
    original: ts.Program,
  ) {
    const options = original.getCompilerOptions();
    const sources = memo(projects, options, () => new Sources(compiler));
    const files = new Map<string, SourceFile>(original.getSourceFiles().map((file) => [file.fileName, file]));

    const host = hostLike(compiler, original, (fileName, parseOptions) => {
      const file = files.get(fileName);
      if (file && (file.isDeclarationFile || !mayUseMacro(file.text))) return file.redirectInfo?.unredirected ?? file;
      // A module that only a macro's string names is not in the original.
      const load = (): Source | undefined => {
        const text = file?.text ?? compiler.sys.readFile(fileName);
        return text === undefined ? undefined : sources.of(fileName, text, parseOptions);
      };
      const source = load();
      this.checks.push(() => load()?.file === source?.file);
      if (file && !source?.view) return file;
      if (file && source) this.sources.set(file, source);
      return source?.file;
    });
    this.checker = compiler
      .createProgram({
        rootNames: original.getRootFileNames(),
        projectReferences: original.getProjectReferences(),
        options,
        host,
        // For its module resolutions.
        oldProgram: original,
      })
      .getTypeChecker();
  }

  /** Whether a file that only the expansion depends on has changed. */
  isStale(): boolean {
    return this.checks.some((isCurrent) => !isCurrent());
  }

  /** Missing for a file that the two programs share. */
  counterpartsIn(file: ts.SourceFile): Counterparts | undefined {
    const source = this.sources.get(file);
    return memo(
      this.counterparts,
      file,
      () => source?.view && new Counterparts(this.compiler, file, source.file, source.view),
    );
  }
}
