// A copy of the parser's TypeScript program, with each macro file expanded.
import type * as ts from 'typescript';
import { memo } from '../../../compiler/collections';
import type { Compiler } from './compiler';
import { Counterparts } from './counterparts';
import { compilerHostLike } from './host';
import { Sources } from './sources';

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
      host: compilerHostLike(compiler, original, (name, parseOptions) => {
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
      return virtual && new Counterparts(this.compiler, file, expanded, virtual);
    });
  }
}
