// The parser's program again, with each macro file expanded.
import type * as ts from 'typescript';
import { memo } from '../../../collections';
import type { Compiler } from './compiler';
import { Counterparts } from './counterparts';
import { hostLike } from './host';
import { Sources } from './sources';

/** The programs of a project have the same options until its tsconfig changes. */
const projects = new WeakMap<ts.CompilerOptions, Sources>();

export class ExpandedProgram {
  readonly checker: ts.TypeChecker;
  private readonly program: ts.Program;
  private readonly sources: Sources;
  /** For each file that the program asked for, whether it would still be given the same. */
  private readonly checks: (() => boolean)[] = [];
  private readonly counterparts = new Map<ts.SourceFile, Counterparts | undefined>();

  constructor(
    private readonly compiler: Compiler,
    private readonly original: ts.Program,
  ) {
    const options = original.getCompilerOptions();
    this.sources = memo(projects, options, () => new Sources(compiler));
    this.sources.refresh(original);
    this.program = compiler.createProgram({
      rootNames: original.getRootFileNames(),
      projectReferences: original.getProjectReferences(),
      options,
      host: hostLike(compiler, original, (name, parseOptions) => {
        const file = this.sources.of(name, parseOptions);
        this.checks.push(() => this.sources.of(name, parseOptions) === file);
        return file;
      }),
      // For its module resolutions.
      oldProgram: original,
    });
    this.checker = this.program.getTypeChecker();
  }

  /** An expansion can change while the original stays as it is, as when a new file matches a glob. */
  isStale(): boolean {
    this.sources.refresh(this.original);
    return !this.checks.every((isSame) => isSame());
  }

  /** Missing for any file but a macro file of the original. */
  counterpartsIn(file: ts.SourceFile): Counterparts | undefined {
    return memo(this.counterparts, file, () => {
      const expanded = this.program.getSourceFile(file.fileName);
      if (!expanded || expanded === file) return undefined;
      const view = this.sources.views.of(file.fileName);
      return view && new Counterparts(this.compiler, file, expanded, view);
    });
  }
}
