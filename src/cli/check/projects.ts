// A tsconfig, and those that it refers to.
import fs from 'node:fs';
import path from 'node:path';
import { parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { shown } from '../files';
import { findAbove } from '../paths';
import { UsageError } from '../terminal';

export interface Project {
  config: string;
  /** With what it extends. Paths in it are relative to the config. */
  settings: TsConfigJsonResolved;
  references: Project[];
}

/** The real path of a config that is given by its own path or by its folder's. */
export function findConfig(project: string, folder = process.cwd()): string {
  const given = path.resolve(folder, project);
  const file = fs.statSync(given, { throwIfNoEntry: false })?.isDirectory() ? path.join(given, 'tsconfig.json') : given;
  if (!fs.existsSync(file)) throw new UsageError(`${shown(file)} does not exist.`);
  return fs.realpathSync(file);
}

export function nearestConfig(): string {
  const file = findAbove('tsconfig.json');
  if (file === undefined) throw new UsageError('There is no tsconfig.json here or above. Name one with -p.');
  return fs.realpathSync(file);
}

/** Gives each project after those that it refers to, and any chain of references that comes back on itself. */
export function projectsFrom(configs: string[]): { projects: Project[]; cycle: string[] | undefined } {
  const projects = new Map<string, Project>();
  let cycle: string[] | undefined;

  function visit(config: string, referrers: string[]): Project[] {
    if (referrers.includes(config)) {
      cycle ??= referrers;
      return [];
    }
    let project = projects.get(config);
    if (!project) {
      const settings = settingsOf(config);
      const references = referencesIn(settings).flatMap((reference) =>
        visit(findConfig(reference, path.dirname(config)), [...referrers, config]),
      );
      project = { config, settings, references };
      projects.set(config, project);
    }
    return [project];
  }
  for (const config of configs) visit(findConfig(config), []);
  return { projects: [...projects.values()], cycle };
}

/** One of the folders that a project's options name. */
export function folderOf(project: Project, option: 'rootDir' | 'outDir' | 'declarationDir'): string | undefined {
  const folder = project.settings.compilerOptions?.[option];
  return typeof folder === 'string' ? path.resolve(project.config, '..', folder) : undefined;
}

// The compiler will say what is wrong with a config that these two pass over.

function settingsOf(config: string): Project['settings'] {
  try {
    return parseTsconfig(config);
  } catch {
    return {};
  }
}

const referencesIn = ({ references }: Project['settings']): string[] =>
  (Array.isArray(references) ? references : [])
    .map((reference: { path?: unknown } | null) => reference?.path)
    .filter((reference) => typeof reference === 'string');
