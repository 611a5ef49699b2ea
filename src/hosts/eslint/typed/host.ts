import type * as ts from 'typescript';
import type { Compiler } from './compiler';

/** An editor reads a referenced project from its source, not its output. TypeScript's API for that is internal. */
interface Host extends ts.CompilerHost {
  useSourceOfProjectReferenceRedirect(): boolean;
}

interface Program extends ts.Program {
  isSourceOfProjectReferenceRedirect?(fileName: string): boolean;
}

/** A host that finds files and referenced projects as the host of `program` did. */
export function compilerHostLike(compiler: Compiler, program: Program, getSourceFile: Host['getSourceFile']): Host {
  const references = referencesIn(program.getResolvedProjectReferences());
  return {
    ...compiler.createCompilerHost(program.getCompilerOptions()),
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
