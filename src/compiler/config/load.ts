// Loads options from the files that babel-plugin-macros reads. Its own lookup isn't available to the other adapters,
// and never notices an edit.
import path from 'node:path';
import type * as Cosmiconfig from 'cosmiconfig';
import type { Options } from '../../api';
import { isRecord } from '../collections';
import { unreadableConfig } from '../diagnostics/catalogue';
import { CompileError, text } from '../diagnostics/problem';
import type { Disk } from '../modules/disk/disk';
import { withoutByteOrderMark } from '../syntax/text';
import { checkOptions, CONFIG_NAME } from './options';

export const PACKAGE_KEY = 'babelMacros';
export const CONFIG_FILES = [
  'package.json',
  '.babel-plugin-macrosrc',
  '.babel-plugin-macrosrc.json',
  '.babel-plugin-macrosrc.yaml',
  '.babel-plugin-macrosrc.yml',
  '.babel-plugin-macrosrc.js',
  'babel-plugin-macros.config.js',
];

/** As in babel-plugin-macros, a config file overrides the options that were given to the plugin. */
export function loadOptions(disk: Disk, folder: string, given: unknown, cwd: string): Options {
  return { ...checkOptions(given, text`the plugin's options`, cwd), ...optionsFrom(disk, folder) };
}

/** The options in the nearest config file at or above a folder. */
function optionsFrom(disk: Disk, folder: string): Options {
  return disk.remember(`options:${folder}`, () => {
    for (const file of CONFIG_FILES.map((name) => path.join(folder, name))) {
      const config = disk.kindOf(file) === 'file' ? readConfig(disk, file) : undefined;
      if (config !== undefined)
        return checkOptions(isRecord(config) ? config[CONFIG_NAME] : config, text`${{ file }}`, folder);
    }
    const parent = path.dirname(folder);
    return parent === folder ? {} : optionsFrom(disk, parent);
  });
}

/** `undefined` for an empty file, and for a package.json without the key. */
function readConfig(disk: Disk, file: string): unknown {
  try {
    const content = withoutByteOrderMark(disk.read(file).toString());
    const isManifest = path.basename(file) === 'package.json';
    if (isManifest ? !content.includes(PACKAGE_KEY) : content.trim() === '') return undefined;
    const { defaultLoaders } = require('cosmiconfig') as typeof Cosmiconfig;
    const extension = (path.extname(file) || 'noExt') as keyof typeof defaultLoaders;
    const config: unknown = defaultLoaders[extension](file, content);
    return (isManifest && isRecord(config) ? config[PACKAGE_KEY] : config) ?? undefined;
  } catch (error) {
    const detail = (error as Error).message.replaceAll(file, path.basename(file)).replace(/\s+/g, ' ');
    throw new CompileError(unreadableConfig({ file }, detail));
  }
}
