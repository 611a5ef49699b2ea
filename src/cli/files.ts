import fs from 'node:fs';
import path from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { UsageError } from './terminal';

const SCRIPTS = '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}';
const IGNORED = ['**/node_modules/**'];

export const shown = (file: string): string => path.relative('.', file).replaceAll(path.sep, '/');

/** The real paths that files, folders and globs name, each once. */
export function filesNamedBy(targets: string[]): string[] {
  const files = targets.flatMap((target) => {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    if (stats)
      return stats.isDirectory() ? globSync(SCRIPTS, { cwd: target, absolute: true, ignore: IGNORED }).sort() : target;
    if (!isDynamicPattern(target)) throw new UsageError(`${target} does not exist.`);
    const matches = globSync(target, { absolute: true, ignore: IGNORED }).filter((file) =>
      /\.([cm]?[jt]s|[jt]sx)$/.test(file),
    );
    if (matches.length === 0) throw new UsageError(`${target} matches no JavaScript or TypeScript file.`);
    return matches.sort();
  });
  return [...new Set(files.map((file) => fs.realpathSync(file)))];
}

export interface Rewritten {
  file: string;
  before: string;
  after: string;
}

/** Replaces each file in one step, and either all of them or none. */
export function replaceAll(changes: Rewritten[]): void {
  const draftOf = (file: string): string => path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  const draft = (file: string, text: string): void => {
    fs.accessSync(file, fs.constants.W_OK);
    fs.writeFileSync(draftOf(file), text);
    fs.chmodSync(draftOf(file), fs.statSync(file).mode);
  };

  const replaced: Rewritten[] = [];
  try {
    for (const { file, after } of changes) draft(file, after);
    for (const change of changes) {
      fs.renameSync(draftOf(change.file), change.file);
      replaced.push(change);
    }
  } catch (error) {
    for (const { file, before } of replaced) {
      draft(file, before);
      fs.renameSync(draftOf(file), file);
    }
    throw new UsageError(`Nothing was changed: ${(error as Error).message}`);
  } finally {
    for (const { file } of changes)
      if (fs.statSync(draftOf(file), { throwIfNoEntry: false })?.isFile()) fs.rmSync(draftOf(file));
  }
}
