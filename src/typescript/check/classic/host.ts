// A `CompilerHost` for TypeScript 4.9 to 6 that reads from the overlay.
import type * as ts from 'typescript';
import { memo } from '../../../compiler/collections';
import { isDeclaration } from '../../../compiler/paths';
import type { Overlay } from '../overlay';

/** Parsed files, each kept while its text stays the same. */
export type SourceFiles = Map<string, ts.SourceFile>;

let parses = 0;

export function createHost(
  typescript: typeof ts,
  options: ts.CompilerOptions,
  overlay: Overlay,
  declarationFiles: SourceFiles,
  scripts: SourceFiles | undefined,
): ts.CompilerHost {
  const { sys } = typescript;
  const disk = typescript.createCompilerHost(options);
  const [files, folders] = [new Map<string, boolean>(), new Map<string, boolean>()];
  const readFile = (file: string): string | undefined => overlay.read(file) ?? overlay.textOf(file);

  function getSourceFile(
    file: string,
    format: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined {
    const text = readFile(file);
    if (text === undefined) return undefined;
    const cache = isDeclaration(file) ? declarationFiles : scripts;
    const key = `${typeof format === 'object' ? (format.impliedNodeFormat ?? '') : ''} ${file}`;
    const cached = cache?.get(key);
    if (cached?.text === text) return cached;
    // A builder tells two texts of a file apart by their `version`.
    const parsed = Object.assign(typescript.createSourceFile(file, text, format), { version: String((parses += 1)) });
    cache?.set(key, parsed);
    return parsed;
  }

  return {
    ...disk,
    // Like tsc, from 5.3 on, this skips the comments that can hold no type.
    jsDocParsingMode: (typescript as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeErrors,
    getSourceFile,
    readFile,
    fileExists: (file) => memo(files, file, () => overlay.hasFile(file) || sys.fileExists(file)),
    directoryExists: (folder) => memo(folders, folder, () => overlay.hasFolder(folder) || sys.directoryExists(folder)),
    realpath: (file) => (overlay.hasFile(file) ? overlay.realPathOf(file) : (disk.realpath?.(file) ?? file)),
  };
}
