import { isRecord } from '../collections';

/** A door's options, with those of the host's aliases that are plain prefixes beneath its own. */
export function withAliases(options: unknown, aliases: [find: unknown, replacement: unknown][]): unknown {
  const plain = aliases.filter((pair): pair is [string, string] => pair.every((part) => typeof part === 'string'));
  const own = options ?? {};
  if (plain.length === 0 || !isRecord(own) || !isRecord(own.alias ?? {})) return options;
  return { ...own, alias: { ...Object.fromEntries(plain), ...(own.alias as object | undefined) } };
}
