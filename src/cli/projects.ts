// A tsconfig, and those that it refers to.
import fs from 'node:fs';
import path from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { shown } from './files';
import { UsageError } from './terminal';
import { findTsc, reportsIn, runTsc } from './tsc';

export interface Project {
  config: string;
  tsc: string;
  files: string[];
  /** tsc found fault with it before checking any types. */
  isFaulty: boolean;
  /** Its faults are wanted, rather than just its declarations. */
  isChecked: boolean;
  /** Where the projects that refer to it look for its declarations. Missing when none does. */
  output: string | undefined;
}

export function findConfig(project: string | undefined, folder = process.cwd()): string {
  const given = path.resolve(folder, project ?? '');
  const file = fs.statSync(given, { throwIfNoEntry: false })?.isDirectory() ? path.join(given, 'tsconfig.json') : given;
  if (fs.existsSync(file)) return fs.realpathSync(file);
  if (project !== undefined) throw new UsageError(`${shown(file)} does not exist.`);
  if (path.dirname(folder) === folder)
    throw new UsageError('There is no tsconfig.json here or above. Name one with -p.');
  return findConfig(undefined, path.dirname(folder));
}

/** Each after those that it refers to. */
export async function projectsFrom(root: string): Promise<Project[]> {
  const seen = new Map<string, Project>();
  const ordered: Project[] = [];

  async function visit(config: string, isChecked: boolean): Promise<void> {
    const folder = path.dirname(config);
    const { references = [], compilerOptions: options = {} } = settingsOf(config);
    const known = seen.get(config);
    const project = known ?? (await listed(config));
    seen.set(config, project);
    if (isChecked) project.isChecked = true;
    else project.output = path.resolve(folder, options.declarationDir ?? options.outDir ?? options.rootDir ?? '');
    if (known) return;

    // A config that only points at others has nothing to check itself.
    const onlyPoints = project.files.length === 0 && references.length > 0 && !project.isFaulty;
    for (const reference of references) await visit(findConfig(reference.path, folder), isChecked && onlyPoints);
    if (!onlyPoints) ordered.push(project);
  }
  await visit(root, true);
  return ordered;
}

async function listed(config: string): Promise<Project> {
  const tsc = findTsc(path.dirname(config));
  const listing = await runTsc(tsc, ['--project', config, '--listFilesOnly'], process.cwd());
  const files = listing
    .split(/\r?\n/)
    .filter((line) => path.isAbsolute(line) && !line.includes('node_modules') && fs.existsSync(line));
  return { config, tsc, files, isFaulty: reportsIn(listing).length > 0, isChecked: false, output: undefined };
}

function settingsOf(config: string): ReturnType<typeof parseTsconfig> {
  try {
    return parseTsconfig(config);
  } catch {
    // tsc will say what is wrong with it.
    return {};
  }
}
