#!/usr/bin/env node
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { checkCommand } from './check';
import { expandCommand } from './expand';
import { UsageError } from './terminal';

const HELP = `Usage: destructure expand <files, folders or globs> [--diff | --write]
       destructure check [-p tsconfig] [--declarations folder]

expand                     Print what the macros expand to.
  --diff                   Show it as a diff.
  --write                  Replace the macros in place. After an error, no file has changed.

check                      Type-check the project as expanded, with its own TypeScript.
  -p, --project <path>     The tsconfig, or its folder. By default, the nearest.
  --declarations <folder>  Write .d.ts files there too.

  -h, --help               Show this.
  -v, --version            Show the version.

The exit code is 0 for success, 1 for findings, and 2 for a wrong call.
`;

const COMMON = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;

function read<T extends ParseArgsConfig>(config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config);
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0] ?? ''}. See destructure --help.`);
  }
}

async function run([command, ...args]: string[]): Promise<number> {
  const { values: asked } = parseArgs({ options: COMMON, strict: false });
  if (asked.help ?? asked.version) {
    process.stdout.write(asked.help ? HELP : `${(require('../../package.json') as { version: string }).version}\n`);
    return 0;
  }

  if (command === 'expand') {
    const { values, positionals } = read({
      args,
      options: { diff: { type: 'boolean' }, write: { type: 'boolean' } },
      allowPositionals: true,
    });
    if (positionals.length === 0) throw new UsageError('Name the files, folders or globs to expand.');
    if (values.diff && values.write) throw new UsageError('Choose one of --diff and --write.');
    return expandCommand(positionals, values.write ? 'write' : values.diff ? 'diff' : 'print');
  }
  if (command === 'check') {
    const { values } = read({
      args,
      options: { project: { type: 'string', short: 'p' }, declarations: { type: 'string' } },
    });
    return checkCommand(values.project, values.declarations);
  }
  if (command === 'lsp') return (require('./lsp/command') as { lspCommand(): Promise<number> }).lspCommand();
  throw new UsageError(
    `${command === undefined ? 'Name a command' : `There is no command ${command}`}: use expand or check. See destructure --help.`,
  );
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    const isExpected = error instanceof UsageError || (error instanceof Error && 'syscall' in error);
    if (!isExpected) throw error;
    process.stderr.write(`destructure: ${error.message}\n`);
    process.exitCode = 2;
  },
);
