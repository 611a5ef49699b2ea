// Finds tsconfigs, and follows their project references.
import fs from 'node:fs';
import path from 'node:path';
import { parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { unlessThrown } from '../../compiler/collections';
import { UsageError } from '../../compiler/diagnostics/diagnostic';
import { displayPath, findAbove, selfAndParents } from '../../compiler/paths';

export interface Project {
  config: string;
  /** The config, merged with what it extends. Paths are relative to the config. */
  settings: TsConfigJsonResolved;
  references: Project[];
}

/** The real path of a config that is given by its own path or by its folder's. */
export function findConfig(project: string, folder = process.cwd()): string {
  const given = path.resolve(folder, project);
  const isFolder = fs.statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.join(given, 'tsconfig.json') : given;
  if (!fs.existsSync(file)) throw new UsageError(`${displayPath(file)} does not exist.`);
  return fs.realpathSync(file);
}

export function nearestConfig(): string {
  const file = findAbove('tsconfig.json');
  if (file === undefined) throw new UsageError('There is no tsconfig.json here or above. Name one with -p.');
  return fs.realpathSync(file);
}

/** Lists each project after the projects that it references. `cycle` is the first circular chain of references. */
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
      // The compiler will report any error in a config.
      const settings = unlessThrown(() => parseTsconfig(config)) ?? {};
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

/** The absolute path of a folder that a compiler option names. */
export function folderOf(project: Project, option: 'rootDir' | 'outDir' | 'declarationDir'): string | undefined {
  const folder = project.settings.compilerOptions?.[option];
  return typeof folder === 'string' ? path.resolve(project.config, '..', folder) : undefined;
}

const referencesIn = ({ references }: Project['settings']): string[] =>
  (Array.isArray(references) ? references : [])
    .map((reference: { path?: unknown } | null) => reference?.path)
    .filter((reference) => typeof reference === 'string');

const contains = (folder: string, file: string): boolean =>
  `${file}${path.sep}`.startsWith(path.join(folder, path.sep));

/** `/a/b/c`, `/a/b/d` -> `/a/b` */
export const commonFolder = (folders: string[]): string =>
  selfAndParents(folders[0] ?? '').find((folder) => folders.every((other) => contains(folder, other))) ?? '';
