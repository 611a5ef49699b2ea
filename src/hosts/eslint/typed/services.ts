// Gives rules the types of the expanded project. Rules still walk the user's tree, so positions and fixes apply to the
// user's text.
import type * as ts from 'typescript';
import { memo } from '../../../compiler/collections';
import { mentionsPackage } from '../plan';
import { redirectChecker } from './checker';
import { compilerOf, type Compiler } from './compiler';
import { redirectNodeMaps, type NodeMaps } from './node-maps';
import type * as Program from './program';

/** What typescript-eslint's parser hands to rules. It has a program only where typed linting is set up. */
export type Services = (NodeMaps & { program?: ts.Program | null }) | undefined;

/** Sends a program's type queries to its expanded copy. */
class Redirection {
  private expanded: Program.ExpandedProgram | undefined;
  private readonly linted = new Set<ts.SourceFile>();

  constructor(
    private readonly compiler: Compiler,
    private readonly original: ts.Program,
  ) {
    redirectChecker(original.getTypeChecker(), () => this.program());
  }

  /** Built when a rule first asks for a type. */
  program(): Program.ExpandedProgram {
    const { ExpandedProgram } = require('./program') as typeof Program;
    return (this.expanded ??= new ExpandedProgram(this.compiler, this.original));
  }

  /**
   * Linting a file for a second time starts a new run, and anything that a macro call reads may have changed by then.
   */
  lint(file: ts.SourceFile): void {
    if (this.linted.has(file)) {
      this.linted.clear();
      if (this.expanded?.isStale()) this.expanded = undefined;
    }
    this.linted.add(file);
  }
}

const redirections = new WeakMap<ts.Program, Redirection | undefined>();
const macroFiles = new WeakMap<ts.SourceFile, boolean>();

const isMacroFile = (file: ts.SourceFile): boolean =>
  memo(macroFiles, file, () => !file.isDeclarationFile && mentionsPackage(file.text));

/** Applies to every file of a project that uses the macro, since a plain file's types may come from a macro file. */
export function redirectTypes(services: Services, ast: object): void {
  const program = services?.program;
  const file = program && (services.esTreeNodeToTSNodeMap.get(ast) as ts.SourceFile | undefined);
  if (!file) return;
  const redirection = memo(redirections, program, () => {
    const compiler = program.getSourceFiles().some(isMacroFile) ? compilerOf(file) : undefined;
    return compiler && new Redirection(compiler, program);
  });
  redirection?.lint(file);
  if (redirection && isMacroFile(file)) redirectNodeMaps(services, () => redirection.program().counterpartsIn(file));
}
