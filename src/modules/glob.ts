import type fs from 'node:fs';
import path from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { relativeSpecifier } from '../diagnostics/diagnostic';
import type { Disk } from './disk';
import { isRelative, type Target } from './resolve';

/** Brackets and parentheses are common in real names, so a path with only those is a glob if no file has it. */
export const mayBeGlob = (specifier: string): boolean => isRelative(specifier) && /[*?{[(]/.test(specifier);

/** The matching files, sorted. */
export function filesMatching(disk: Disk, folder: string, pattern: string, exclusions: readonly string[]): string[] {
  return disk.remember(`glob:${folder}\0${pattern}\0${exclusions.join('\0')}`, () => {
    const { globSync } = require('tinyglobby') as typeof Tinyglobby;
    const readdirSync = ((listed: string) => disk.list(path.resolve(listed))) as unknown as typeof fs.readdirSync;
    const ignore = pattern.includes('node_modules') ? [...exclusions] : [...exclusions, '**/node_modules/**'];
    return globSync(pattern, { cwd: folder, ignore, expandDirectories: false, fs: { readdirSync } })
      .sort()
      .map((match) => path.resolve(folder, match));
  });
}

/** How the compiled file should spell a file that a glob found. */
export function specifierFor(folder: string, file: string, { loadsSources }: Target): string {
  const specifier = relativeSpecifier(folder, file);
  return loadsSources ? specifier : specifier.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

/** `Button` for `./Button.js`, `./Button` and `./Button/index.js`. */
export function stemOf(specifier: string, file: string): string {
  const written = path.posix.basename(specifier);
  const stem = path.parse(written).name === path.parse(file).name ? path.parse(written).name : written;
  return /^(index|\.\.?)$/.test(stem) ? path.basename(path.dirname(file)) : stem;
}
