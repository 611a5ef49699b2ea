// Keeps a file in the project's Prettier style.
import { createRequire } from 'node:module';
import path from 'node:path';
import { cosmiconfigSync } from 'cosmiconfig';
import { isRecord, lazy } from '../../collections';
import type { Formatting } from '../../emit/text/style';

/** What versions 2 and 3 have in common. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Has the project's own Prettier format `after`, if it would leave `before` as it is. Nothing else can change then. */
export async function formatted(before: string, after: string, file: string): Promise<string> {
  try {
    const prettier = createRequire(file)('prettier') as Prettier;
    const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
    return (await prettier.format(before, options)) === before ? await prettier.format(after, options) : after;
  } catch {
    // With no Prettier that runs on this file, there is no check to pass.
    return after;
  }
}

const configs = lazy(() =>
  cosmiconfigSync('prettier', {
    searchPlaces: ['package.json', '.prettierrc', '.prettierrc.json', '.prettierrc.yaml', '.prettierrc.yml'],
  }),
);

/** For a project that has a config but no Prettier installed, and for a file that was not formatted. */
export function formattingOf(file: string): Partial<Formatting> {
  let config: unknown;
  try {
    config = configs().search(path.dirname(file))?.config;
  } catch {
    // A broken config is Prettier's to report.
  }
  const { printWidth, tabWidth, useTabs, trailingComma } = isRecord(config) ? config : ({} as Record<string, unknown>);
  return {
    ...(typeof printWidth === 'number' && { printWidth }),
    ...(typeof tabWidth === 'number' && tabWidth > 0 && { tabWidth }),
    useTabs: useTabs === true,
    trailingComma: trailingComma !== 'none',
  };
}
