import type * as ts from 'typescript';

export type Compiler = typeof ts;

/**
 * The copy of TypeScript that parsed a file. A project may hold several, and one can't read another's trees.
 * Missing for a parser that doesn't run on TypeScript's JavaScript API.
 */
export function compilerOf(file: ts.SourceFile): Compiler | undefined {
  return Object.keys(require.cache)
    .filter((name) => /[\\/]lib[\\/](typescript|tsserverlibrary)\.js$/.test(name))
    .map((name) => require.cache[name]?.exports as Partial<Compiler>)
    .find(
      (compiler): compiler is Compiler =>
        compiler.createSourceFile?.('', '', file.languageVersion).constructor === file.constructor,
    );
}
