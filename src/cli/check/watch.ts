// `destructure check --watch`
import { EventEmitter, on } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { pathsIn } from '../../integrations/freshness';
import type { View } from '../../integrations/typescript/view';
import type { Reads } from '../../modules/disk/disk';
import { stat } from '../../modules/disk/snapshot';
import { UsageError } from '../terminal';
import type { Checker } from './checker';
import { countOfErrors, type Printer } from './printer';
import type { Project } from './projects';
import { Watcher } from './watcher';

/** Runs until the process is stopped. */
export async function watch(checker: Checker, printer: Printer, preservesOutput: boolean): Promise<never> {
  const events = new EventEmitter();
  const batches = on(events, 'change') as AsyncIterator<string[][], never>;
  const watcher = new Watcher((paths) => events.emit('change', paths));

  /** Runs the check and prints the result. Returns false if the check couldn't run. */
  async function check(message: string, isFirst: boolean): Promise<boolean> {
    process.stdout.write(printer.starting(message, !preservesOutput));
    const finish = (errors: number): void => {
      process.stdout.write(printer.finished(`Found ${countOfErrors(errors)}. Watching for file changes.`));
    };
    try {
      const reports = await checker.run();
      process.stdout.write(printer.reports(reports));
      finish(reports.filter(({ isWarning }) => !isWarning).length);
      return true;
    } catch (error) {
      // A config may be missing for a moment, as when a branch is checked out.
      if (isFirst || !(error instanceof UsageError)) throw error;
      process.stderr.write(`destructure: ${error.message}\n`);
      finish(1);
      return false;
    }
  }

  async function nextChange(): Promise<void> {
    const planned = new Set(macroReads(checker).flatMap(pathsIn));
    for (;;) {
      const paths = (await batches.next()).value.flat();
      if (paths.some((changed) => mayMatter(changed, planned))) return;
    }
  }

  try {
    let hasCompleted = await check('Starting compilation in watch mode...', true);
    for (;;) {
      // Start watching before looking for changes, so that none is missed in between.
      watcher.watch(foldersOf(checker));
      if (!hasCompleted) await nextChange();
      if (hasCompleted && !(await isOutdated(checker))) await nextChange();
      else hasCompleted = await check('File change detected. Starting incremental compilation...', false);
    }
  } finally {
    watcher.close();
  }
}

/** A quick filter, so that a write to a log file, for example, causes no scan of the whole project. */
const mayMatter = (changed: string, planned: ReadonlySet<string>): boolean =>
  /\.([cm]?[jt]s|[jt]sx|json)$/.test(changed) ||
  planned.has(changed) ||
  planned.has(path.dirname(changed)) ||
  !stat(fs.statSync, changed)?.isFile();

/** Whether a file that the compiler read, an expansion, or the list of root files has changed since the last run. */
async function isOutdated(checker: Checker): Promise<boolean> {
  const { overlay } = checker;
  if (overlay.inputs?.haveChanged()) return true;
  overlay.refresh();
  const outcomeOf = (view: View | undefined): string =>
    JSON.stringify([view?.withTypes([]).code, view?.plan.errors, view?.plan.warnings]);
  const differs = ([file, before]: [string, View]): boolean => {
    const view = overlay.views.of(file);
    return view?.plan !== before.plan && outcomeOf(view) !== outcomeOf(before);
  };
  if ([...checker.views].some(differs)) return true;
  // A config can vanish during this scan. The run that follows reports any such failure.
  return checker.haveRootFilesChanged().catch(() => true);
}

/** The paths that the macro looked at, for each expanded file. */
const macroReads = ({ overlay, views }: Checker): Reads[] =>
  [...views.keys()].flatMap((file) => overlay.views.of(file)?.plan.reads() ?? []);

function foldersOf(checker: Checker): string[] {
  const { overlay, projects } = checker;
  const reads = macroReads(checker);
  const paths = [...(overlay.inputs?.paths() ?? []), ...new Set(reads.flatMap(pathsIn))];
  return [
    // A file that is a link changes where it really is.
    ...paths.flatMap((file) => [path.dirname(file), path.dirname(overlay.realPathOf(file))]),
    ...reads.flatMap(({ folders }) => folders),
    ...projects.flatMap(includedFolders),
  ];
}

/**
 * The folders in which a new file could match `include`.
 *
 *     "src/*.ts"   -> src and all of its subfolders
 *     "main.ts"    -> the config's folder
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
