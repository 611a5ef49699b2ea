import type * as ts from 'typescript';
import { loadedModules } from '../../loaded-modules';

export type Compiler = typeof ts;

/**
 * The copy of TypeScript that parsed a file. A project may have several, and they can't read each other's trees.
 * `undefined` for a parser that doesn't use TypeScript's JavaScript API.
 */
export function compilerOf(file: ts.SourceFile): Compiler | undefined {
  const compilers = loadedModules(/[\\/]lib[\\/](typescript|tsserverlibrary)\.js$/) as Partial<Compiler>[];
  return compilers.find(
    (compiler): compiler is Compiler =>
      compiler.createSourceFile?.('', '', file.languageVersion).constructor === file.constructor,
  );
}
