// Parses flags. `init` also uses the parser of `check`, to see whether `check` can replace a call of tsc.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UsageError } from '../compiler/diagnostics/diagnostic';
import type * as Check from './check/command';

export function readFlags<T extends ParseArgsConfig>(config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config);
  } catch (error) {
    const firstSentence = (error as Error).message.replace(/\.\s.*/s, '');
    throw new UsageError(`${firstSentence}. See destructure --help.`);
  }
}

export const CHECK_FLAGS = {
  project: { type: 'string', short: 'p' },
  build: { type: 'boolean', short: 'b' },
  watch: { type: 'boolean', short: 'w' },
  preserveWatchOutput: { type: 'boolean' },
  pretty: { type: 'boolean' },
  declarations: { type: 'string' },
  noEmit: { type: 'boolean' },
} as const;

export function checkOptions(args: string[]): Check.CheckOptions {
  const { values, tokens } = readFlags({ args, options: CHECK_FLAGS, allowPositionals: true, tokens: true });

  // As in tsc, `true` or `false` may follow a switch.
  // -b app --pretty false   -> the switches build: true and pretty: false, and the path app
  const switches = new Map<string, boolean>();
  const paths: string[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'option' && token.value === undefined) switches.set(token.name, true);
    if (token.kind !== 'positional') continue;
    const before = tokens[index - 1];
    if (before?.kind === 'option' && before.value === undefined && /^(true|false)$/.test(token.value))
      switches.set(before.name, token.value === 'true');
    else paths.push(token.value);
  }

  const isBuild = switches.get('build') ?? false;
  const [firstPath] = paths;
  if (firstPath !== undefined && !isBuild)
    throw new UsageError(`Unexpected argument '${firstPath}'. Name a project with -p. See destructure --help.`);
  if (switches.get('noEmit') === false)
    throw new UsageError('check emits no JavaScript. For declaration files, use --declarations.');
  return {
    projects: values.project === undefined ? paths : [values.project, ...paths],
    isBuild,
    declarations: values.declarations,
    isWatch: switches.get('watch') ?? false,
    preservesOutput: switches.get('preserveWatchOutput') ?? false,
    isPretty: switches.get('pretty'),
  };
}
