// `baseUrl` and `paths`, from the tsconfig or jsconfig that governs a folder.
import path from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { unreadableFile } from '../../diagnostics/catalogue';
import { FileFault, Refusal } from '../../diagnostics/problem';
import type { Disk } from '../disk/disk';
import { looseJsonAt } from '../disk/json';

type Mapper = (specifier: string) => string[];

/** The paths to try for a bare specifier, in order. */
export function mappedPaths(disk: Disk, folder: string, specifier: string): string[] {
  return folder.split(path.sep).includes('node_modules')
    ? []
    : mappersFor(disk, folder).flatMap((map) => map(specifier));
}

function mappersFor(disk: Disk, folder: string): Mapper[] {
  return disk.remember(`tsconfig:${folder}`, () => {
    const file = ['tsconfig.json', 'jsconfig.json']
      .map((name) => path.join(folder, name))
      .find((name) => disk.kindOf(name) === 'file');
    if (file) return mappersIn(disk, file, true);
    return path.dirname(folder) === folder ? [] : mappersFor(disk, path.dirname(folder));
  });
}

function mappersIn(disk: Disk, file: string, followsReferences: boolean): Mapper[] {
  // The library would read on past a syntax error, and needn't be loaded for a config that maps nothing.
  if (!/"(paths|baseUrl|extends|references)"/.test(JSON.stringify(looseJsonAt(disk, file)))) return [];
  const { createPathsMatcher, parseTsconfig } = require('get-tsconfig') as typeof GetTsconfig;
  const looks = new Map<string, string>();
  try {
    const config = parseTsconfig(file, looks);
    for (const read of filesIn(looks, true)) looseJsonAt(disk, read);
    const mapper = createPathsMatcher({ path: file, config });
    if (mapper ?? !followsReferences) return mapper ? [mapper] : [];
    // A root config often only points at the ones beside it, which hold the real settings.
    return (config.references ?? [])
      .map((reference) => path.resolve(path.dirname(file), reference.path))
      .filter((other) => path.dirname(other) === path.dirname(file) && disk.kindOf(other) === 'file')
      .flatMap((other) => mappersIn(disk, other, false));
  } catch (error) {
    throw error instanceof Refusal ? error : new FileFault(unreadableFile({ file }, (error as Error).message));
  } finally {
    for (const read of filesIn(looks, true)) disk.sizeOf(read);
    for (const tried of filesIn(looks, false)) disk.kindOf(tried);
  }
}

/** The library goes to the disk itself, and its cache is the list of what it read or only looked for. */
function filesIn(looks: Map<string, string>, wereRead: boolean): string[] {
  return [...looks.keys()].flatMap((look) => {
    const [, call, file] = /^(\w+):(.*?)(?::utf8)?$/s.exec(look) ?? [];
    return file && (call === 'readFileSync') === wereRead ? file : [];
  });
}
