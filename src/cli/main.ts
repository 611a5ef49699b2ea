#!/usr/bin/env node
// The `destructure` executable: reads the arguments, and loads only the command that they name.
import { parseArgs } from 'node:util';
import { UsageError } from '../compiler/diagnostics/diagnostic';
import type * as Lsp from '../typescript/language-server/proxy';
import type * as Check from './check/command';
import type * as Expand from './eject/command';
import { CHECK_FLAGS, checkOptions, readFlags } from './flags';
import type * as Init from './init/command';

const HELP = `Usage: destructure init [--dry-run]
       destructure expand <files, folders or globs> [--diff | --write]
       destructure check [-p tsconfig | -b [tsconfigs]] [--watch] [--declarations folder]
       destructure lsp

init                       Set up the project's tools, and say what is left to do.
  --dry-run                Show the changes, and make none.

expand                     Print what the macros expand to.
  --diff                   Show it as a diff.
  --write                  Replace the macros in place. After an error, no file has changed.

check                      Type-check the project as expanded, with its own TypeScript.
  -p, --project <path>     The tsconfig, or its folder. By default, the nearest.
  -b, --build [paths]      Report the errors of referenced projects too. Nothing is built.
  -w, --watch              Check again after each change.
  --preserveWatchOutput    Don't clear the screen between checks.
  --pretty [false]         Show colours and source lines. By default, on a terminal.
  --declarations <folder>  Write .d.ts files there too.
  --noEmit                 Has no effect. Accepted so that check can replace tsc in a script.

lsp                        Run the language server of TypeScript 7 on the project as expanded.
  --stdio                    Has no effect. Accepted because editors pass it.

  -h, --help               Show this.
  -v, --version            Show the version.

The exit code is 0 for success, 1 for errors in the code, and 2 for a usage error.
`;

const COMMON = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;

async function run([command, ...args]: string[]): Promise<number> {
  const { values: asked } = parseArgs({ options: { ...COMMON, build: CHECK_FLAGS.build }, strict: false });
  // After `tsc -b`, -v means verbose. Printing the version and exiting with 0 would look like a check that passed.
  if (asked.help ?? (asked.version && !asked.build)) {
    const { version } = require('../../package.json') as { version: string };
    process.stdout.write(asked.help ? HELP : `${version}\n`);
    return 0;
  }

  if (command === 'init') {
    const { values } = readFlags({ args, options: { 'dry-run': { type: 'boolean' } } });
    const { initCommand } = require('./init/command') as typeof Init;
    process.stdout.write(initCommand(values['dry-run'] ?? false));
    return 0;
  }
  if (command === 'expand') {
    const { values, positionals } = readFlags({
      args,
      options: { diff: { type: 'boolean' }, write: { type: 'boolean' } },
      allowPositionals: true,
    });
    if (positionals.length === 0) throw new UsageError('Name the files, folders or globs to expand.');
    if (values.diff && values.write) throw new UsageError('Choose one of --diff and --write.');
    const { expandCommand } = require('./eject/command') as typeof Expand;
    if (values.write) return expandCommand(positionals, 'write');
    return expandCommand(positionals, values.diff ? 'diff' : 'print');
  }
  if (command === 'check') {
    const { checkCommand } = require('./check/command') as typeof Check;
    return checkCommand(checkOptions(args));
  }
  if (command === 'lsp') {
    readFlags({ args, options: { stdio: { type: 'boolean' } } });
    const { lspCommand } = require('../typescript/language-server/proxy') as typeof Lsp;
    return lspCommand();
  }
  const mistake = command === undefined ? 'Name a command' : `There is no command ${command}`;
  throw new UsageError(`${mistake}: use init, expand, check or lsp. See destructure --help.`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

run(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code;
  },
  (error: unknown) => {
    const isExpected = error instanceof UsageError || (error instanceof Error && 'syscall' in error);
    if (!isExpected) throw error;
    process.stderr.write(`destructure: ${error.message}\n`);
    process.exitCode = 2;
  },
);
