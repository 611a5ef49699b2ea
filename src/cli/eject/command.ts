// `destructure expand`
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { unreadableFile } from '../../compiler/diagnostics/catalogue';
import { macroError, printWarnings, toDiagnostic, type Diagnostic } from '../../compiler/diagnostics/diagnostic';
import { attempt, CompileError, type Problem } from '../../compiler/diagnostics/problem';
import { expandForAnyHost } from '../../compiler/expand';
import { mayUseMacro, PACKAGE_NAME } from '../../compiler/package';
import { displayPath } from '../../compiler/paths';
import { parse } from '../../compiler/syntax/parse';
import { diffOf, filesNamedBy, replaceAll, type FileChange } from '../files';
import { coloured, Progress } from '../terminal';
import { Ejector } from './eject';

type Mode = 'print' | 'diff' | 'write';

type Result = FileChange & { diagnostics: Diagnostic[] };

export async function expandCommand(targets: string[], mode: Mode): Promise<number> {
  const files = filesNamedBy(targets);
  const progress = new Progress();
  const ejector = new Ejector();
  const results: Result[] = [];
  for (const file of files) {
    progress.show(`Expanding ${results.length + 1} of ${files.length} files`);
    results.push(await expandFile(file, ejector));
  }
  progress.clear();

  const errors = results.flatMap(({ file, before, diagnostics }) =>
    diagnostics.map(
      (diagnostic) =>
        macroError(diagnostic, { file, text: before, cwd: process.cwd(), highlightCode: process.stderr.isTTY }).message,
    ),
  );
  if (errors.length > 0) {
    process.stderr.write(`${errors.join('\n\n')}\n${mode === 'write' ? '\nNo file was changed.\n' : ''}`);
    return 1;
  }

  const changes = results.filter(({ before, after }) => before !== after);
  if (mode === 'write') replaceAll(changes);
  process.stdout.write(outputFor(mode, results, changes));
  return 0;
}

function outputFor(mode: Mode, results: Result[], changes: Result[]): string {
  if (mode === 'write') return `Expanded ${changes.length} of ${results.length} files.\n`;
  if (mode === 'diff') return changes.map((change) => diffOf(change)).join('');
  const [first] = results;
  if (first && results.length === 1) return first.after;
  return changes.map(({ file, after }) => `${coloured('cyan', `// ${displayPath(file)}`)}\n${after}`).join('\n');
}

async function expandFile(file: string, ejector: Ejector): Promise<Result> {
  const bytes = fs.readFileSync(file);
  const before = bytes.toString();
  const unreadable = (problem: Problem): Result => ({
    file,
    before,
    after: before,
    diagnostics: [toDiagnostic(problem, undefined, process.cwd())],
  });

  // Only UTF-8 is decoded, so writing back a file in another encoding would corrupt it.
  if (bytes.includes(PACKAGE_NAME, 0, 'utf16le')) return unreadable(unreadableFile({ file }, 'it is saved as UTF-16.'));
  if (mayUseMacro(before) && !isUtf8(bytes)) return unreadable(unreadableFile({ file }, 'it is not UTF-8.'));

  const expanded = expandForAnyHost(before, file);
  printWarnings(expanded?.plan.warnings ?? [], file, process.cwd());
  if (expanded) {
    const diagnostics = expanded.plan.errors;
    const after = diagnostics.length > 0 ? before : await ejector.eject(expanded, before, file);
    return { file, before, after, diagnostics };
  }
  // A file also has no expansion if it has a syntax error, which must be reported.
  const parsed = mayUseMacro(before) ? attempt(() => parse(before, file)) : undefined;
  return parsed instanceof CompileError ? unreadable(parsed.problem) : { file, before, after: before, diagnostics: [] };
}
