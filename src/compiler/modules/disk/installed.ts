// Within a process, an installed package is assumed unchanged while its package.json is, so one check covers all of
// its files.
import { dirname, sep } from 'node:path';
import { memo } from '../../collections';
import type { Observation } from './observation';
import type { Snapshot } from './snapshot';

/** A name that starts with a dot belongs to a tool, which writes there at any time: `.cache`, `.prisma`. */
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^.@\\/][^\\/]*/s;

/** In milliseconds. A package that is this new may still be missing some of its files. */
const INSTALL_TIME = 3000;

/** The folder of the package under `node_modules` that a path lies in, going by the path alone. */
export const packageFolderOf = (path: string): string | undefined => PACKAGE_FOLDER.exec(path)?.[0];

/** Whether a folder is that of a package under `node_modules`, or lies in one. */
export const isInPackage = (folder: string): boolean => PACKAGE_FOLDER.test(folder);

/**
 * The root of the installed package that holds a folder. `undefined` if its package.json can't be trusted to show a
 * change, as when a link leads out of `node_modules`.
 */
export function installedPackageOf(now: Snapshot, folder: string): string | undefined {
  const root = packageFolderOf(folder);
  // A package's nested `node_modules` can change while its package.json doesn't.
  if (root === undefined || folder.includes('node_modules', root.length)) return undefined;
  // No package manager fills a `src/node_modules`, which has no package.json beside it.
  const project = root.slice(0, root.indexOf(`${sep}node_modules${sep}`));
  if (now.kindOf(`${project}${sep}package.json`) !== 'file') return undefined;
  if (now.ageOf(`${root}${sep}package.json`) < INSTALL_TIME) return undefined;
  let existing = folder;
  while (now.kindOf(existing) === 'missing') existing = dirname(existing);
  return isInPackage(now.realPath(existing)) ? root : undefined;
}

const looked = new Map<string, Map<string, Observation>>();

/**
 * The stamps of the files and folders that this process has looked at in a package, by path. Another process has to
 * check them all, since a package may be patched between two runs with no change to its package.json.
 */
export const lookedAtIn = ({ path, result }: Observation): Map<string, Observation> =>
  memo(looked, `${path}\0${result}`, () => new Map());
