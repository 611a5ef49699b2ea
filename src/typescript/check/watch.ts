// Decides when `destructure check --watch` has to check again.
import { EventEmitter, on } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { stat } from '../../compiler/modules/disk/observation';
import { pathsIn, readsOf, type Reads } from '../../compiler/modules/disk/snapshot';
import { isScript } from '../../compiler/syntax/file-names';
import type { VirtualFile } from '../virtual/virtual-file';
import type { Checker } from './checker';
import type { Project } from './projects';
import { Watcher } from './watcher';

/** Calls `check` now and after each change, until the process is stopped. It returns false if it couldn't run. */
export async function watch(checker: Checker, check: (isFirst: boolean) => Promise<boolean>): Promise<never> {
  const events = new EventEmitter();
  const batches = on(events, 'change') as AsyncIterator<string[][], never>;
  const watcher = new Watcher((paths) => events.emit('change', paths));

  async function nextChange(): Promise<void> {
    const planned = new Set(pathsIn(macroReads(checker)));
    for (;;) {
      const paths = (await batches.next()).value.flat();
      if (paths.some((changed) => mayMatter(changed, planned))) return;
    }
  }

  try {
    let hasCompleted = await check(true);
    for (;;) {
      // Start watching before looking for changes, so that none is missed in between.
      watcher.watch(foldersOf(checker));
      if (hasCompleted && !(await isOutdated(checker))) {
        await nextChange();
        continue;
      }
      // After a run that failed, any change is a reason to try again.
      if (!hasCompleted) await nextChange();
      hasCompleted = await check(false);
    }
  } finally {
    watcher.close();
  }
}

/** A quick filter, so that a write to a log file, for example, causes no scan of the whole project. */
const mayMatter = (changed: string, planned: ReadonlySet<string>): boolean =>
  isScript(changed) ||
  changed.endsWith('.json') ||
  planned.has(changed) ||
  planned.has(path.dirname(changed)) ||
  !stat(fs.statSync, changed)?.isFile();

/** Whether a file that the compiler read, an expansion, or the list of root files has changed since the last run. */
async function isOutdated(checker: Checker): Promise<boolean> {
  const { overlay } = checker;
  if (overlay.inputs?.haveChanged()) return true;
  overlay.refresh();
  const outcomeOf = (virtual: VirtualFile | undefined): string =>
    JSON.stringify([virtual?.withTypes([]).code, virtual?.plan.errors, virtual?.plan.warnings]);
  const differs = ([file, before]: [string, VirtualFile]): boolean => {
    const virtual = overlay.virtualFiles.of(file);
    return virtual?.plan !== before.plan && outcomeOf(virtual) !== outcomeOf(before);
  };
  if ([...checker.macroFiles].some(differs)) return true;
  // A config can vanish during this scan. The run that follows reports any such failure.
  return checker.haveRootFilesChanged().catch(() => true);
}

/** The paths that the macro looked at. */
function macroReads({ overlay, macroFiles }: Checker): Reads {
  const observations = [...macroFiles.keys()].flatMap(
    (file) => overlay.virtualFiles.of(file)?.plan.observations() ?? [],
  );
  return readsOf(observations);
}

function foldersOf(checker: Checker): string[] {
  const { overlay, projects } = checker;
  const reads = macroReads(checker);
  const paths = [...(overlay.inputs?.paths() ?? []), ...pathsIn(reads)];
  return [
    // A file that is a link changes where it really is.
    ...paths.flatMap((file) => [path.dirname(file), path.dirname(overlay.realPathOf(file))]),
    ...reads.folders,
    ...projects.flatMap(includedFolders),
  ];
}

/**
 * The folders in which a new file could match `include`.
 *   "src/*.ts"   -> src and all of its subfolders
 *   "main.ts"    -> the config's folder
 */
function includedFolders({ config, settings: { files, include = files ? [] : ['.'] } }: Project): string[] {
  const patterns = [include].flat().filter((pattern: unknown) => typeof pattern === 'string');
  return patterns.flatMap((pattern) => {
    const base = path.resolve(config, '..', pattern.replace(/[^/]*[*?].*/, ''));
    if (!fs.statSync(base, { throwIfNoEntry: false })?.isDirectory()) return path.dirname(base);
    const below = globSync('**', { cwd: base, onlyDirectories: true, ignore: ['**/node_modules'] });
    return [base, ...below.map((folder) => path.resolve(base, folder))];
  });
}
