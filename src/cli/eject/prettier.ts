// Keeps a file in the project's Prettier style.
import { createRequire } from 'node:module';
import path from 'node:path';
import { cosmiconfigSync } from 'cosmiconfig';
import { isRecord, lazy } from '../../compiler/collections';
import type { Formatting } from '../../compiler/emit/text/style';

/** What versions 2 and 3 have in common. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Formats `after` with the project's Prettier, but only if `before` was formatted, so that no other code changes. */
export async function formatted(before: string, after: string, file: string): Promise<string> {
  try {
    const prettier = createRequire(file)('prettier') as Prettier;
    const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
    return (await prettier.format(before, options)) === before ? await prettier.format(after, options) : after;
  } catch {
    // Prettier isn't installed, or can't format this file.
    return after;
  }
}

const configs = lazy(() =>
  cosmiconfigSync('prettier', {
    searchPlaces: ['package.json', '.prettierrc', '.prettierrc.json', '.prettierrc.yaml', '.prettierrc.yml'],
  }),
);

/** The Prettier options for laying out new code. They matter where `formatted` doesn't format the file. */
export function formattingOf(file: string): Partial<Formatting> {
  let config: unknown;
  try {
    config = configs().search(path.dirname(file))?.config;
  } catch {
    // Prettier itself reports a broken config.
  }
  const { printWidth, tabWidth, useTabs, trailingComma } = isRecord(config) ? config : ({} as Record<string, unknown>);
  return {
    ...(typeof printWidth === 'number' && { printWidth }),
    ...(typeof tabWidth === 'number' && tabWidth > 0 && { tabWidth }),
    useTabs: useTabs === true,
    trailingComma: trailingComma !== 'none',
  };
}
