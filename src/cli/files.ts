import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { stat } from '../modules/disk/snapshot';
import { isScript } from '../syntax/parse';
import { UsageError } from './terminal';

/** Folders that a tool fills, and may fill with copies of the project's own files. */
const TOOL_FOLDERS = [
  'node_modules',
  ...['.git', '.hg', '.svn', '.jj', '.history'],
  ...['.yarn', '.pnpm-store', '.npm', '.venv'],
  ...['.cache', '.parcel-cache', '.turbo', '.nx', '.vite', '.swc', '.angular', '.expo', '.stryker-tmp'],
  ...['.next', '.nuxt', '.output', '.svelte-kit', '.astro', '.docusaurus', '.react-router'],
  ...['.vercel', '.netlify', '.wrangler', '.serverless'],
];

export const isToolFolder = (name: string): boolean => TOOL_FOLDERS.includes(name);

export const shown = (file: string): string => path.relative('.', file).replaceAll(path.sep, '/');

/** The real paths that files, folders and globs name, each once. */
export function filesNamedBy(targets: string[]): string[] {
  const files = targets.flatMap((target) => {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    if (stats) return stats.isDirectory() ? scriptsMatching('**', target) : target;
    if (!isDynamicPattern(target)) throw new UsageError(`${target} does not exist.`);
    // What a glob spells out is taken as it is named, even a link or a tool's folder.
    const segments = target.split('/');
    const fixed = segments.findIndex((segment) => /[*?{[(!\\]/.test(segment));
    const base = fixed > 0 ? `${segments.slice(0, fixed).join('/')}/` : '.';
    const matches = scriptsMatching(segments.slice(Math.max(fixed, 0)).join('/'), base);
    if (matches.length === 0) throw new UsageError(`${target} matches no JavaScript or TypeScript file.`);
    return matches;
  });
  return [...new Set(files.map((file) => fs.realpathSync(file)))];
}

/** Links are not followed: what one leads to is either found by its own path, or is outside the folder. */
function scriptsMatching(pattern: string, cwd: string): string[] {
  const ignore = TOOL_FOLDERS.map((name) => `**/${name}/**`);
  const files = globSync(pattern, { cwd, ignore, dot: true, followSymbolicLinks: false }).filter(isScript);
  const ignored = ignoredDotFolders(files, cwd);
  return files
    .filter((file) => !dotFoldersOf(file).some((folder) => ignored.has(folder)))
    .map((file) => path.resolve(cwd, file))
    .sort();
}

const dotFoldersOf = (file: string): string[] =>
  Array.from(file.matchAll(/(?<=^|\/)\.(?!\.\/)[^/]+(?=\/)/g), ({ index, 0: name }) => file.slice(0, index) + name);

/** A dot folder that git ignores is some other tool's. Without git, or inside an ignored folder, none is known to be. */
function ignoredDotFolders(files: string[], cwd: string): Set<string> {
  const folders = new Set(files.flatMap(dotFoldersOf));
  if (folders.size === 0) return folders;
  const input = ['.', ...folders].join('\0');
  const { status, stdout } = spawnSync('git', ['check-ignore', '--stdin', '-z'], { cwd, input, encoding: 'utf8' });
  const ignored = new Set(status === 0 ? stdout.split('\0') : []);
  return ignored.has('.') ? new Set() : ignored;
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
    for (const { file } of changes) if (stat(fs.statSync, draftOf(file))?.isFile()) fs.rmSync(draftOf(file));
  }
}
