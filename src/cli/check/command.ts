// `destructure check`
import { UsageError } from '../../compiler/diagnostics/diagnostic';
import { displayPath } from '../../compiler/paths';
import { Checker, type CheckerSettings } from '../../typescript/check/checker';
import { findConfig, nearestConfig } from '../../typescript/check/projects';
import type { Report } from '../../typescript/check/report';
import { watch } from '../../typescript/check/watch';
import { Progress } from '../terminal';
import { countOfErrors, Printer } from './printer';

export interface CheckOptions extends Omit<CheckerSettings, 'configs'> {
  /** Configs or their folders. With none, the nearest. */
  projects: string[];
  isPretty: boolean | undefined;
  preservesOutput: boolean;
}

const isPrettyByDefault = (): boolean => !process.env.NO_COLOR && process.stdout.isTTY;

export async function checkCommand(options: CheckOptions): Promise<number> {
  const { projects, isPretty = isPrettyByDefault(), preservesOutput, ...rest } = options;
  const configs = projects.length > 0 ? projects.map((project) => findConfig(project)) : [nearestConfig()];
  const checker = new Checker({ ...rest, configs });
  const printer = new Printer((file) => checker.overlay.textOf(file) ?? '', isPretty);
  if (rest.isWatch) return watch(checker, (isFirst) => checkInWatch(checker, printer, !preservesOutput, isFirst));

  const reports = await runWithProgress(checker);
  process.stdout.write(printer.reports(reports) + printer.summary(reports));
  return reports.some(({ isWarning }) => !isWarning) ? 1 : 0;
}

async function runWithProgress(checker: Checker): Promise<Report[]> {
  const progress = new Progress();
  try {
    return await checker.run((config) => {
      progress.show(`Type-checking ${displayPath(config)}`);
    });
  } finally {
    progress.clear();
  }
}

/** Runs the check and prints the result. Returns false if the check couldn't run. */
async function checkInWatch(checker: Checker, printer: Printer, clears: boolean, isFirst: boolean): Promise<boolean> {
  const message = isFirst
    ? 'Starting compilation in watch mode...'
    : 'File change detected. Starting incremental compilation...';
  process.stdout.write(printer.starting(message, clears));
  const finish = (errors: number): void => {
    process.stdout.write(printer.finished(`Found ${countOfErrors(errors)}. Watching for file changes.`));
  };
  try {
    const reports = await runWithProgress(checker);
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
