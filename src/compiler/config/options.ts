// Loads and validates the options, from the files that babel-plugin-macros reads. Its own lookup isn't available to the
// other adapters, and never notices an edit.
import path from 'node:path';
import type * as Cosmiconfig from 'cosmiconfig';
import type { Options } from '../../api';
import { isRecord } from '../collections';
import { malformedOption, unknownOption, unreadableConfig } from '../diagnostics/catalogue';
import { CompileError, text, type Text } from '../diagnostics/problem';
import type { Disk } from '../modules/disk/disk';
import { withoutByteOrderMark } from '../syntax/text';

export const CONFIG_NAME = 'destructure';

const isString = (value: unknown): boolean => typeof value === 'string';

const RULES: Record<keyof Options, { expected: string; accepts(value: unknown): boolean }> = {
  ambiguous: { expected: "'error' or 'omit'", accepts: (value) => value === 'error' || value === 'omit' },
  unknownKeys: { expected: "'assume' or 'error'", accepts: (value) => value === 'assume' || value === 'error' },
  strict: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  cache: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  alias: {
    expected: 'an object that maps each prefix to a path',
    accepts: (value) => isRecord(value) && Object.values(value).every(isString),
  },
  conditions: { expected: 'an array of strings', accepts: (value) => Array.isArray(value) && value.every(isString) },
};

/** `origin` says where the options were written, and their relative paths are made absolute from `folder`. */
function checkOptions(given: unknown, origin: Text, folder: string): Options {
  if (given === undefined || given === null) return {};
  if (!isRecord(given)) throw new CompileError(malformedOption(CONFIG_NAME, origin, 'an object of options'));
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(RULES, name)) throw new CompileError(unknownOption(name, origin, Object.keys(RULES)));
    const rule = RULES[name as keyof Options];
    if (!rule.accepts(value)) throw new CompileError(malformedOption(name, origin, rule.expected));
  }

  const options: Options = Object.fromEntries(entries);
  if (!options.alias) return options;
  const absolute = (target: string): string => (target.startsWith('.') ? path.resolve(folder, target) : target);
  return {
    ...options,
    alias: Object.fromEntries(Object.entries(options.alias).map(([prefix, target]) => [prefix, absolute(target)])),
  };
}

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
  const options = { ...checkOptions(given, text`the plugin's options`, cwd), ...optionsFrom(disk, folder) };
  if (options.cache === false) disk.keepOutOfStore();
  return options;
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
    const content = withoutByteOrderMark(disk.read(file));
    const isManifest = path.basename(file) === 'package.json';
    if (isManifest ? !content.includes(PACKAGE_KEY) : content.trim() === '') return undefined;
    // A config that is code may depend on anything.
    if (file.endsWith('.js')) disk.keepOutOfStore();
    const { defaultLoaders } = require('cosmiconfig') as typeof Cosmiconfig;
    const extension = (path.extname(file) || 'noExt') as keyof typeof defaultLoaders;
    const config: unknown = defaultLoaders[extension](file, content);
    return (isManifest && isRecord(config) ? config[PACKAGE_KEY] : config) ?? undefined;
  } catch (error) {
    const detail = (error as Error).message.replaceAll(file, path.basename(file)).replace(/\s+/g, ' ');
    throw new CompileError(unreadableConfig({ file }, detail));
  }
}
