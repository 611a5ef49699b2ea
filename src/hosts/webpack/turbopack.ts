// What the loader does differently under Turbopack, which runs webpack's loaders but sees only the files under its root
// folders, and has no compilation to guard.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { problem, text, type Problem } from '../../compiler/diagnostics/problem';
import { TICK_MILLISECONDS } from '../../compiler/modules/disk/observation';
import type { Reads } from '../../compiler/modules/disk/snapshot';
import { PACKAGE_NAME } from '../../compiler/package';
import type { TrackedExpansion } from '../../compiler/store/expansion';
import { holdsOnDisk } from '../../compiler/store/served';
import { ownBundles } from '../../compiler/store/version';
import type { ResolvingContext } from './resolution';

export const isTurbopack = ({ _module: module }: ResolvingContext): boolean =>
  module?.__reserved === 'TurbopackContext';

/**
 * Whether `file` holds this package's run-time functions, which only throw. Only an unexpanded file imports it, so the
 * loader fails there, and Turbopack's import trace names the unexpanded file.
 */
export const isRunTimeModule = (file: string): boolean =>
  file.endsWith(path.join(path.sep, PACKAGE_NAME, 'dist', 'api.js')) || file === path.join(__dirname, 'api.js');

export const importedInBundle = (): Problem =>
  problem(
    'misplaced-call',
    text`A file still imports destructure.macro in the bundle, where its functions would throw. The import trace names it.`,
    text`Import them by name, in a script that is written in standard syntax.`,
  );

/** A source that never stops changing mustn't hold up the build. */
const MAX_REPLANS = 5;

/**
 * Plans again until no source is being saved. Turbopack first looks at a loader's dependencies when the loader returns,
 * so if a save ended before that, it would keep the expansion of a half-written source.
 */
export async function expandWhenSettled(
  file: string,
  expand: () => Promise<TrackedExpansion>,
): Promise<TrackedExpansion> {
  for (let replans = 0; ; replans++) {
    const expansion = await expand();
    // Turbopack follows the file itself from the start.
    const others = expansion.observations.filter((observation) => observation.path !== file);
    if (replans === MAX_REPLANS || others.every(holdsOnDisk())) return expansion;
    await sleep(TICK_MILLISECONDS);
  }
}

/** Leaves out the paths outside Turbopack's roots, since Turbopack fails a file that depends on such a path. */
export async function readsWithinRoots(context: ResolvingContext, { files, folders, missing }: Reads): Promise<Reads> {
  async function keep(paths: string[], folderOf: (path: string) => string): Promise<string[]> {
    const kept: string[] = [];
    for (const each of paths) if (await isWithinRoots(context, folderOf(each))) kept.push(each);
    return kept;
  }
  return {
    // Depending on our own code makes an upgrade of the package invalidate Turbopack's disk cache.
    files: await keep([...files, ...ownBundles()], (file) => path.dirname(file)),
    folders: await keep(folders, (folder) => folder),
    missing: await keep(missing, (file) => path.dirname(file)),
  };
}

/** Never cleared: a loader's process serves one project, and ends when the project's config changes. */
const rootChecks = new Map<string, boolean>();

async function isWithinRoots(context: ResolvingContext, folder: string): Promise<boolean> {
  let isWithin = rootChecks.get(folder);
  if (isWithin === undefined) {
    const parent = path.dirname(folder);
    isWithin = (parent !== folder && (await isWithinRoots(context, parent))) || (await canResolveIn(context, folder));
    rootChecks.set(folder, isWithin);
  }
  return isWithin;
}

const ABSENT = `${PACKAGE_NAME}-absent`;

/**
 * A loader isn't told the roots, which come from lockfiles, workspaces and several settings. So this resolves a file
 * that doesn't exist. Inside a root the error names that file, and outside one the error rejects the folder.
 */
const canResolveIn = (context: ResolvingContext, folder: string): Promise<boolean> =>
  new Promise((settle) => {
    context.getResolve({ dependencyType: 'esm' })(folder, `./${ABSENT}`, (error) => {
      settle(!error || error.message.includes(ABSENT));
    });
  });
