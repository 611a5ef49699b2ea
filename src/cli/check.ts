// `destructure check`
import fs from 'node:fs';
import path from 'node:path';
import { locator } from '../emit/text/source-map';
import { inUsersText as moved, macroReports, type TypedReport } from '../integrations/typescript/reports';
import { viewOf, type View } from '../integrations/typescript/view';
import { shown } from './files';
import { Mirror } from './mirror';
import { findConfig, projectsFrom, type Project } from './projects';
import { paint, Progress } from './terminal';
import { reportsIn, runTsc, type Report } from './tsc';

type Expansions = Map<string, { text: string; expanded: View }>;

/** `declarations` is a folder to write .d.ts files to. */
export async function checkCommand(project: string | undefined, declarations: string | undefined): Promise<number> {
  const reports = await new Progress().during('Type-checking', checkProjects(findConfig(project), declarations));
  const lines = reports
    .sort(
      (a, b) =>
        (a.file ?? '').localeCompare(b.file ?? '') ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    )
    .map(({ file, line, column, code, message, isWarning }) => {
      const place =
        file === undefined ? '' : `${paint(process.stdout, 'cyan', shown(file))}(${line ?? 1},${column ?? 1}): `;
      const severity = isWarning ? paint(process.stdout, 'yellow', 'warning') : paint(process.stdout, 'red', 'error');
      return `${place}${severity} TS${code}: ${message}\n`;
    });
  process.stdout.write([...new Set(lines)].join(''));
  return reports.some(({ isWarning }) => !isWarning) ? 1 : 0;
}

async function checkProjects(root: string, declarations: string | undefined): Promise<Report[]> {
  const projects = await projectsFrom(root);
  const expansions = expandAll(projects.flatMap(({ files }) => files));
  const reports = [...expansions].flatMap(([file, { text, expanded }]) =>
    located(macroReports(expanded, []), file, text),
  );
  const mirror = new Mirror();
  try {
    const texts = new Map([...expansions].map(([file, { expanded }]) => [file, expanded.code]));
    mirror.fill(texts, [process.cwd(), ...projects.map(({ config }) => path.dirname(config))]);
    for (const project of projects) {
      const found = await compile(project, mirror, project.isChecked ? declarations : undefined);
      if (project.isChecked) reports.push(...found.flatMap((report) => inUsersText(report, expansions)));
    }
    return reports;
  } finally {
    mirror.remove();
  }
}

/** A module that only a macro's string names is not in tsc's list, and may use the macro too. */
function expandAll(listed: string[]): Expansions {
  const expansions: Expansions = new Map();
  const files = new Set(listed.map((file) => fs.realpathSync(file)));
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const expanded = viewOf(text, file);
    if (!expanded) continue;
    expansions.set(file, { text, expanded });
    for (const read of expanded.plan.reads().files)
      if (/\.[cm]?[jt]sx?$/.test(read) && !read.includes('node_modules')) files.add(fs.realpathSync(read));
  }
  return expansions;
}

/** Nothing is emitted into the mirror, since it would be written through the links. */
async function compile(
  { tsc, config, output }: Project,
  mirror: Mirror,
  declarations: string | undefined,
): Promise<Report[]> {
  const scratch = fs.mkdtempSync(path.join(mirror.scratch, 'output-'));
  const emitted = path.join(scratch, 'declarations');
  fs.mkdirSync(emitted);
  const emit =
    (declarations ?? output) === undefined
      ? '--noEmit --emitDeclarationOnly false'.split(' ')
      : [
          ...'--noEmit false --declaration --emitDeclarationOnly --declarationMap false --declarationDir'.split(' '),
          emitted,
        ];
  const buildInfo = ['--incremental', '--tsBuildInfoFile', path.join(scratch, 'check.tsbuildinfo')];
  const cwd = mirror.pathOf(process.cwd());
  const printed = await runTsc(tsc, ['--project', mirror.pathOf(config), ...emit, ...buildInfo], cwd);

  if (declarations !== undefined) fs.cpSync(emitted, declarations, { recursive: true });
  if (output !== undefined) mirror.overlay(emitted, output);
  return reportsIn(printed).map((report) => ({
    ...report,
    file: report.file && path.resolve(mirror.unmirrored(path.resolve(cwd, report.file))),
    message: mirror.unmirrored(report.message),
  }));
}

function inUsersText(report: Report, expansions: Expansions): Report[] {
  const { text, expanded } = expansions.get(report.file ?? '') ?? {};
  if (text === undefined || !expanded) return [report];
  const lineStart = expanded.code.split('\n', (report.line ?? 1) - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const offset = lineStart + (report.column ?? 1) - 1;
  return located(moved(expanded, { ...report, start: offset, end: offset }), report.file, text);
}

function located(reports: (TypedReport & { isWarning?: boolean })[], file: string | undefined, text: string): Report[] {
  const locate = locator(text);
  return reports.map(({ start, code, message, isWarning }) => {
    const [line, column] = locate(start);
    return { file, line: line + 1, column: column + 1, code, message: message.replace('\n', '\n  '), isWarning };
  });
}
