import path from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { lazy } from '../collections';
import type { Disk } from './disk';

export interface ResolveSettings {
  conditions: readonly string[];
  /** Targets are absolute paths or package names. */
  alias: Readonly<Record<string, string>>;
}

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.tsx', '.mts', '.cts', '.json', '.d.ts'];

/** TypeScript files are imported by the name of their output. */
const EXTENSION_ALIAS = {
  '.js': ['.js', '.ts', '.tsx', '.jsx', '.d.ts'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts', '.d.mts'],
  '.cjs': ['.cjs', '.cts', '.d.cts'],
};

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** Gives the real path of the file that a specifier names, seen from a folder. */
export type Resolve = (specifier: string, folder: string) => string | undefined;

export function createResolve(disk: Disk, settings: ResolveSettings): Resolve {
  const settingsKey = lazy(() => JSON.stringify(settings));
  const resolver = lazy(() => createResolver(disk, settings));

  return (specifier, folder) =>
    disk.remember(`resolve:${settingsKey()}:${folder}\0${specifier}`, () => {
      const plain = path.resolve(folder, specifier);
      if (isRelative(specifier) && disk.kindOf(plain) === 'file') return disk.realPath(plain);
      try {
        const found = resolver().resolveSync({}, folder, specifier);
        return found === false ? undefined : disk.realPath(found.replaceAll('\0#', '#'));
      } catch {
        return undefined;
      }
    });
}

function createResolver(disk: Disk, { conditions, alias }: ResolveSettings): EnhancedResolve.Resolver {
  const { ResolverFactory } = require('enhanced-resolve') as typeof EnhancedResolve;
  return ResolverFactory.createResolver({
    fileSystem: fileSystemOn(disk),
    useSyncFileSystemCalls: true,
    symlinks: false,
    alias: { ...alias },
    conditionNames: [...conditions],
    extensions: EXTENSIONS,
    extensionAlias: EXTENSION_ALIAS,
  });
}

function fileSystemOn(disk: Disk): EnhancedResolve.FileSystem {
  function existing(file: string): string {
    if (disk.kindOf(file) === 'missing') throw Object.assign(new Error(file), { code: 'ENOENT' });
    return file;
  }
  const fileSystem = {
    statSync(file: string) {
      const kind = disk.kindOf(existing(file));
      return { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' };
    },
    readFileSync: (file: string) => disk.read(existing(file)),
  };
  return fileSystem as unknown as EnhancedResolve.FileSystem;
}
