// `destructure check`
import { Checker, type CheckerSettings } from './checker';
import { Printer } from './printer';
import { findConfig, nearestConfig } from './projects';
import { watch } from './watch';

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
  if (rest.isWatch) return watch(checker, printer, preservesOutput);

  const reports = await checker.run();
  process.stdout.write(printer.reports(reports) + printer.summary(reports));
  return reports.some(({ isWarning }) => !isWarning) ? 1 : 0;
}
