// `baseUrl`, `paths` and `rootDirs`, from the tsconfig or jsconfig that governs a folder.
import path from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { unreadableFile } from '../../diagnostics/catalogue';
import { CompileError, FileError, orUndefined } from '../../diagnostics/problem';
import type { Disk } from '../disk/disk';
import { looseJsonAt } from '../disk/text';

interface Mapping {
  paths: ((specifier: string) => string[]) | null;
  rootDirs: string[];
}

/** The paths to try for a bare specifier, in order. */
export const mappedPaths = (disk: Disk, folder: string, specifier: string): string[] =>
  mappingsFor(disk, folder).flatMap(({ paths }) => paths?.(specifier) ?? []);

/** With the `rootDirs` `src` and `generated`, `./api` in `src/shop` may also be `generated/shop/api`. */
export function pathsInOtherRoots(disk: Disk, folder: string, specifier: string): string[] {
  const file = path.resolve(folder, specifier);
  // A broken config is ignored here, so that a missing relative path is reported as missing.
  const mappings = orUndefined(() => mappingsFor(disk, folder)) ?? [];
  return mappings.flatMap(({ rootDirs }) => {
    const [own] = rootDirs
      .filter((root) => (file + path.sep).startsWith(root + path.sep))
      .sort((a, b) => b.length - a.length);
    return own ? rootDirs.filter((root) => root !== own).map((root) => root + file.slice(own.length)) : [];
  });
}

function mappingsFor(disk: Disk, folder: string): Mapping[] {
  if (folder.split(path.sep).includes('node_modules')) return [];
  return disk.remember(`tsconfig:${folder}`, () => {
    const file = ['tsconfig.json', 'jsconfig.json']
      .map((name) => path.join(folder, name))
      .find((name) => disk.kindOf(name) === 'file');
    if (file) return mappingsIn(disk, file, true);
    return path.dirname(folder) === folder ? [] : mappingsFor(disk, path.dirname(folder));
  });
}

function mappingsIn(disk: Disk, file: string, followsReferences: boolean): Mapping[] {
  // Parse it here first: get-tsconfig ignores syntax errors, and needn't be loaded for a config that maps nothing.
  if (!/"(paths|baseUrl|rootDirs|extends|references)"/.test(JSON.stringify(looseJsonAt(disk, file)))) return [];
  const { createPathsMatcher, parseTsconfig } = require('get-tsconfig') as typeof GetTsconfig;
  const accesses = new Map<string, string>();
  try {
    const config = parseTsconfig(file, accesses);
    for (const read of filesIn(accesses, true)) looseJsonAt(disk, read);
    const own = {
      paths: createPathsMatcher({ path: file, config }),
      rootDirs: (config.compilerOptions?.rootDirs ?? []).map((root) => path.resolve(path.dirname(file), root)),
    };
    if (own.paths || !followsReferences) return [own];
    // A root config often only points at the ones beside it, which hold the real settings.
    const others = (config.references ?? [])
      .map((reference) => path.resolve(path.dirname(file), reference.path))
      .filter((other) => path.dirname(other) === path.dirname(file) && disk.kindOf(other) === 'file')
      .flatMap((other) => mappingsIn(disk, other, false));
    return [own, ...others];
  } catch (error) {
    throw error instanceof CompileError ? error : new FileError(unreadableFile({ file }, (error as Error).message));
  } finally {
    for (const read of filesIn(accesses, true)) disk.sizeOf(read);
    for (const tried of filesIn(accesses, false)) {
      if (disk.kindOf(tried) !== 'missing') disk.realPath(tried);
    }
  }
}

/** get-tsconfig bypasses `Disk`, but the keys of its cache list the files that it read or only looked for. */
function filesIn(accesses: Map<string, string>, wereRead: boolean): string[] {
  return [...accesses.keys()].flatMap((access) => {
    const [, call, file] = /^(\w+):(.*?)(?::utf8)?$/s.exec(access) ?? [];
    return file && (call === 'readFileSync') === wereRead ? file : [];
  });
}
