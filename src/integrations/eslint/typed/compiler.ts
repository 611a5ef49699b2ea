import type * as ts from 'typescript';
import { loadedModules } from '../../loaded';

export type Compiler = typeof ts;

/**
 * The copy of TypeScript that parsed a file. A project may hold several, and one can't read another's trees.
 * Missing for a parser that doesn't run on TypeScript's JavaScript API.
 */
export function compilerOf(file: ts.SourceFile): Compiler | undefined {
  const compilers = loadedModules(/[\\/]lib[\\/](typescript|tsserverlibrary)\.js$/) as Partial<Compiler>[];
  return compilers.find(
    (compiler): compiler is Compiler =>
      compiler.createSourceFile?.('', '', file.languageVersion).constructor === file.constructor,
  );
}
