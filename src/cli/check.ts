// `destructure check`
import fs from 'node:fs';
import path from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { Positions } from '../emit/text/positions';
import { locator } from '../emit/text/source-map';
import { expandForAnyHost, type Expanded } from '../expand';
import { isNoise, MACRO_ERROR } from '../integrations/typescript/noise';
import { shown } from './files';
import { Mirror } from './mirror';
import { paint, Progress, UsageError } from './terminal';
import { findTsc, reportsIn, runTsc, type Report } from './tsc';

type Expansions = Map<string, { text: string; expanded: Expanded }>;

/** `declarations` is a folder to write .d.ts files to. */
export async function checkCommand(project: string | undefined, declarations: string | undefined): Promise<number> {
  const reports = await new Progress().during(
    'Type-checking',
    checkProject(findConfig(project), declarations, new Set()),
  );
  const lines = reports
    .sort(
      (a, b) =>
        (a.file ?? '').localeCompare(b.file ?? '') ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    )
    .map(({ file, line, column, code, message }) => {
      const place =
        file === undefined ? '' : `${paint(process.stdout, 'cyan', shown(file))}(${line ?? 1},${column ?? 1}): `;
      return `${place}${paint(process.stdout, 'red', 'error')} TS${code}: ${message}\n`;
    });
  process.stdout.write([...new Set(lines)].join(''));
  return reports.length > 0 ? 1 : 0;
}

function findConfig(project: string | undefined, folder = process.cwd()): string {
  const given = path.resolve(folder, project ?? '');
  const file = fs.statSync(given, { throwIfNoEntry: false })?.isDirectory() ? path.join(given, 'tsconfig.json') : given;
  if (fs.existsSync(file)) return fs.realpathSync(file);
  if (project !== undefined) throw new UsageError(`${shown(file)} does not exist.`);
  if (path.dirname(folder) === folder)
    throw new UsageError('There is no tsconfig.json here or above. Name one with -p.');
  return findConfig(undefined, path.dirname(folder));
}

async function checkProject(config: string, declarations: string | undefined, seen: Set<string>): Promise<Report[]> {
  if (seen.size === seen.add(config).size) return [];
  const tsc = findTsc(path.dirname(config));
  const listing = await runTsc(tsc, ['--project', config, '--listFilesOnly'], process.cwd());
  const files = listing
    .split(/\r?\n/)
    .filter((line) => path.isAbsolute(line) && !line.includes('node_modules') && fs.existsSync(line));

  // A config that only points at others has nothing to check itself.
  const references =
    files.length === 0 && reportsIn(listing).length === 0 ? (parseTsconfig(config).references ?? []) : [];
  if (references.length === 0) return checkFiles(tsc, config, expandAll(files), declarations);
  const reports: Report[] = [];
  for (const reference of references)
    reports.push(...(await checkProject(findConfig(reference.path, path.dirname(config)), declarations, seen)));
  return reports;
}

/** A module that only a macro's string names is not in tsc's list, and may use the macro too. */
function expandAll(listed: string[]): Expansions {
  const expansions: Expansions = new Map();
  const files = new Set(listed.map((file) => fs.realpathSync(file)));
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const expanded = expandForAnyHost(text, file, { isForTypes: true });
    if (!expanded) continue;
    expansions.set(file, { text, expanded });
    for (const read of expanded.plan.reads().files)
      if (/\.[cm]?[jt]sx?$/.test(read) && !read.includes('node_modules')) files.add(fs.realpathSync(read));
  }
  return expansions;
}

async function checkFiles(
  tsc: string,
  config: string,
  expansions: Expansions,
  declarations: string | undefined,
): Promise<Report[]> {
  const mirror = new Mirror();
  try {
    mirror.fill(new Map([...expansions].map(([file, { expanded }]) => [file, expanded.code()])), [
      process.cwd(),
      path.dirname(config),
    ]);
    const emit =
      declarations === undefined
        ? ['--noEmit', '--emitDeclarationOnly', 'false']
        : [
            '--noEmit',
            'false',
            '--declaration',
            '--emitDeclarationOnly',
            '--declarationMap',
            'false',
            '--declarationDir',
            path.resolve(declarations),
          ];
    // A project's own build information would be written through the mirror's links.
    const buildInfo = ['--incremental', '--tsBuildInfoFile', path.join(mirror.scratch, 'check.tsbuildinfo')];
    const cwd = mirror.pathOf(process.cwd());
    const output = await runTsc(tsc, ['--project', mirror.pathOf(config), ...emit, ...buildInfo], cwd);

    const reports = reportsIn(output).flatMap((report) => {
      const file = report.file && path.resolve(mirror.unmirrored(path.resolve(cwd, report.file)));
      return inUsersText({ ...report, file, message: mirror.unmirrored(report.message) }, expansions);
    });
    return [...reports, ...macroReports(expansions)];
  } finally {
    mirror.remove();
  }
}

function inUsersText(report: Report, expansions: Expansions): Report[] {
  const { text, expanded } = expansions.get(report.file ?? '') ?? {};
  if (text === undefined || !expanded) return [report];
  const lineStart = expanded
    .code()
    .split('\n', (report.line ?? 1) - 1)
    .reduce((sum, { length }) => sum + length + 1, 0);
  const offset = lineStart + (report.column ?? 1) - 1;
  const { start } = new Positions(expanded.pieces()).toOriginal({ start: offset, end: offset });
  const [line, column] = locator(text)(start);
  return isNoise(expanded.plan, text, report.code, start) ? [] : [{ ...report, line: line + 1, column: column + 1 }];
}

function macroReports(expansions: Expansions): Report[] {
  return [...expansions].flatMap(([file, { expanded }]) =>
    expanded.plan.diagnostics.map(({ code, message, range }) => ({
      file,
      line: range?.start.line ?? 1,
      column: (range?.start.column ?? 0) + 1,
      code: MACRO_ERROR,
      message: `[${code}] ${message.replace('\n', '\n  ')}`,
    })),
  );
}
