// Turbopack runs webpack's loaders, but sees only the files under its roots, and has no compilation to guard.
import path from 'node:path';
import { PACKAGE_NAME } from '../../calls/imports';
import { formatDiagnostic, toDiagnostic } from '../../diagnostics/diagnostic';
import { importedInBundle } from '../../diagnostics/hosts';
import type { Reads } from '../../modules/disk/disk';
import type { ResolvingContext } from './resolution';

export const isTurbopack = ({ _module: module }: ResolvingContext): boolean =>
  module?.__reserved === 'TurbopackContext';

/** Only a file that was left unexpanded brings in the functions that throw. Failing there makes Turbopack trace the import. */
export const isRunTimeModule = (file: string): boolean =>
  file.endsWith(path.join(path.sep, PACKAGE_NAME, 'dist', 'api.js')) || file === path.join(__dirname, 'api.js');

export const bundledMessage = (file: string, cwd: string): string =>
  formatDiagnostic(toDiagnostic(importedInBundle(), undefined, cwd), file, cwd);

/** Turbopack fails a file that depends on a path outside its roots. */
export async function dependenciesFor(context: ResolvingContext, { files, folders, missing }: Reads): Promise<Reads> {
  async function keep(paths: string[], folderOf: (path: string) => string): Promise<string[]> {
    const kept: string[] = [];
    for (const each of paths) if (await isWithinRoots(context, folderOf(each))) kept.push(each);
    return kept;
  }
  return {
    // Its cache on disk would outlive an upgrade of this package.
    files: await keep([...files, __filename], (file) => path.dirname(file)),
    folders: await keep(folders, (folder) => folder),
    missing: await keep(missing, (file) => path.dirname(file)),
  };
}

/** A loader's process serves one project, and ends when its config changes. */
const known = new Map<string, boolean>();

async function isWithinRoots(context: ResolvingContext, folder: string): Promise<boolean> {
  let isWithin = known.get(folder);
  if (isWithin === undefined) {
    const parent = path.dirname(folder);
    isWithin = (parent !== folder && (await isWithinRoots(context, parent))) || (await searches(context, folder));
    known.set(folder, isWithin);
  }
  return isWithin;
}

const ABSENT = `${PACKAGE_NAME}-absent`;

/**
 * A loader isn't told the roots, which come from lockfiles, workspaces and several settings. But the resolver shows them:
 * inside one it reports the file that it didn't find, and outside it refuses the folder.
 */
const searches = (context: ResolvingContext, folder: string): Promise<boolean> =>
  new Promise((settle) => {
    context.getResolve({ dependencyType: 'esm' })(folder, `./${ABSENT}`, (error) => {
      settle(!error || error.message.includes(ABSENT));
    });
  });
