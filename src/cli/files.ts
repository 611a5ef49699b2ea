// Finds the files that command-line arguments name, and shows or makes changes to them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { UsageError } from '../compiler/diagnostics/diagnostic';
import { stat } from '../compiler/modules/disk/observation';
import { displayPath } from '../compiler/paths';
import { isScript } from '../compiler/syntax/file-names';
import { coloured } from './terminal';

/** Folders that tools generate. They may hold copies of the project's own files. */
const TOOL_FOLDERS = [
  'node_modules',
  ...['.git', '.hg', '.svn', '.jj', '.history'],
  ...['.yarn', '.pnpm-store', '.npm', '.venv'],
  ...['.cache', '.parcel-cache', '.turbo', '.nx', '.vite', '.swc', '.angular', '.expo', '.stryker-tmp'],
  ...['.next', '.nuxt', '.output', '.svelte-kit', '.astro', '.docusaurus', '.react-router'],
  ...['.vercel', '.netlify', '.wrangler', '.serverless'],
];

export const isToolFolder = (name: string): boolean => TOOL_FOLDERS.includes(name);

/** The real paths that files, folders and globs name, each once. */
export function filesNamedBy(targets: string[]): string[] {
  const files = targets.flatMap(filesAt);
  return [...new Set(files.map((file) => fs.realpathSync(file)))];
}

function filesAt(target: string): string[] {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  if (stats) return stats.isDirectory() ? scriptsMatching('**', target) : [target];
  if (!isDynamicPattern(target)) throw new UsageError(`${target} does not exist.`);
  // A glob's fixed prefix is used as given, even if it is a link or a tool's folder.
  // .next/server/*.js   -> *.js in .next/server/
  const segments = target.split('/');
  const firstDynamic = segments.findIndex((segment) => /[*?{[(!\\]/.test(segment));
  const base = firstDynamic > 0 ? `${segments.slice(0, firstDynamic).join('/')}/` : '.';
  const matches = scriptsMatching(segments.slice(Math.max(firstDynamic, 0)).join('/'), base);
  if (matches.length === 0) throw new UsageError(`${target} matches no JavaScript or TypeScript file.`);
  return matches;
}

/** Links are not followed: a link's target is either found by its own path, or is outside the folder. */
function scriptsMatching(pattern: string, cwd: string): string[] {
  const ignore = TOOL_FOLDERS.map((name) => `**/${name}/**`);
  const files = globSync(pattern, { cwd, ignore, dot: true, followSymbolicLinks: false }).filter(isScript);
  const ignored = ignoredDotFolders(files, cwd);
  return files
    .filter((file) => !dotFoldersOf(file).some((folder) => ignored.has(folder)))
    .map((file) => path.resolve(cwd, file))
    .sort();
}

/** `a/.b/.c/d.js` -> `a/.b`, `a/.b/.c` */
const dotFoldersOf = (file: string): string[] =>
  Array.from(file.matchAll(/(?<=^|\/)\.(?!\.\/)[^/]+(?=\/)/g), ({ index, 0: name }) => file.slice(0, index) + name);

/** The dot folders that git ignores, which are taken to be generated. Empty without git, or if `cwd` is ignored. */
function ignoredDotFolders(files: string[], cwd: string): Set<string> {
  const folders = new Set(files.flatMap(dotFoldersOf));
  if (folders.size === 0) return folders;
  const input = ['.', ...folders].join('\0');
  const { status, stdout } = spawnSync('git', ['check-ignore', '--stdin', '-z'], { cwd, input, encoding: 'utf8' });
  const ignored = new Set(status === 0 ? stdout.split('\0') : []);
  return ignored.has('.') ? new Set() : ignored;
}

export interface FileChange {
  file: string;
  before: string;
  after: string;
}

/** Replaces all of the files or none, each by renaming a temporary file over it. */
export function replaceAll(changes: FileChange[]): void {
  const temporaryOf = (file: string): string =>
    path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  const writeTemporary = (file: string, text: string): void => {
    fs.accessSync(file, fs.constants.W_OK);
    fs.writeFileSync(temporaryOf(file), text);
    fs.chmodSync(temporaryOf(file), fs.statSync(file).mode);
  };

  const replaced: FileChange[] = [];
  try {
    for (const { file, after } of changes) writeTemporary(file, after);
    for (const change of changes) {
      fs.renameSync(temporaryOf(change.file), change.file);
      replaced.push(change);
    }
  } catch (error) {
    for (const { file, before } of replaced) {
      writeTemporary(file, before);
      fs.renameSync(temporaryOf(file), file);
    }
    throw new UsageError(`Nothing was changed: ${(error as Error).message}`);
  } finally {
    for (const { file } of changes) {
      const temporary = temporaryOf(file);
      if (stat(fs.statSync, temporary)?.isFile()) fs.rmSync(temporary);
    }
  }
}

const COLOURS = { '+': 'green', '-': 'red', '@': 'cyan' } as const;

/** A unified diff, which `patch -p1` can apply. */
export function diffOf({ file, before, after }: FileChange, context = 4): string {
  const name = displayPath(file);
  const options = { headerOptions: FILE_HEADERS_ONLY, context };
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
  return patch.replace(/^([-+@]).*/gm, (line, mark: keyof typeof COLOURS) => coloured(COLOURS[mark], line));
}
