// Globs as specifiers.
import type fs from 'node:fs';
import path from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import type { CompileError } from '../../diagnostics/problem';
import type { Disk } from '../disk/disk';
import { systemError } from '../disk/text';
import { isRelative } from './rules';

/** Brackets and parentheses are common in real names, so a path with only those is a glob if no file has it. */
export const mayBeGlob = (specifier: string): boolean => isRelative(specifier) && /[*?{[(]/.test(specifier);

/** The matching files, sorted. */
export function filesMatching(disk: Disk, folder: string, pattern: string, exclusions: readonly string[]): string[] {
  return disk.remember(
    `glob:${folder}\0${pattern}\0${exclusions.join('\0')}`,
    () => runGlob(disk, folder, pattern, exclusions),
    (files) => 2 * files.length,
  );
}

function runGlob(disk: Disk, folder: string, pattern: string, exclusions: readonly string[]): string[] {
  const { globSync } = require('tinyglobby') as typeof Tinyglobby;
  const unlisted: CompileError[] = [];
  // tinyglobby silently skips a folder that it can't list and a broken link. Both have to be errors.
  function list(listed: string): Entry[] {
    const file = path.resolve(listed);
    try {
      return disk.list(file).map((entry) => (isBrokenLink(disk, file, entry) ? asFile(entry) : entry));
    } catch (error) {
      if (disk.kindOf(file) === 'folder') unlisted.push(systemError(file, error));
      return [];
    }
  }
  const ignore = pattern.includes('node_modules') ? exclusions : [...exclusions, '**/node_modules/**'];
  const matches = globSync(literalGroups(pattern), {
    cwd: folder,
    ignore: ignore.map(literalGroups),
    expandDirectories: false,
    fs: { readdirSync: list as unknown as typeof fs.readdirSync },
  });
  if (unlisted[0]) throw unlisted[0];
  return matches.sort().map((match) => path.resolve(folder, match));
}

/** Escapes `(shop)`, which is a common folder name and would be pointless as a group with one alternative. */
const literalGroups = (pattern: string): string => pattern.replace(/(?<![@!+*?\\])\(([^|()\\]*)\)/g, '\\($1\\)');

type Entry = Pick<fs.Dirent, 'name' | 'isFile'>;

const isBrokenLink = (disk: Disk, folder: string, entry: fs.Dirent): boolean =>
  entry.isSymbolicLink() && disk.kindOf(path.join(folder, entry.name)) === 'missing';

const asFile = ({ name }: Entry): Entry => ({ name, isFile: () => true });

/** `./a.js` for `./a.ts` and `./a.d.ts`. */
export const outputOf = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');

/** `Button` for `./Button.js`, `./Button` and `./Button/index.js`. */
export function stemOf(specifier: string, file: string): string {
  const written = path.posix.basename(specifier);
  const stem = path.parse(written).name === path.parse(file).name ? path.parse(written).name : written;
  return /^(index|\.\.?)$/.test(stem) ? path.basename(path.dirname(file)) : stem;
}
