// Validates the macro's options.
import path from 'node:path';
import type { Options } from '../../api';
import { isRecord } from '../collections';
import { malformedOption, unknownOption } from '../diagnostics/catalogue';
import { CompileError, type Text } from '../diagnostics/problem';

export const CONFIG_NAME = 'destructure';

const isString = (value: unknown): boolean => typeof value === 'string';

const RULES: Record<keyof Options, { expected: string; accepts(value: unknown): boolean }> = {
  ambiguous: { expected: "'error' or 'omit'", accepts: (value) => value === 'error' || value === 'omit' },
  unknownKeys: { expected: "'assume' or 'error'", accepts: (value) => value === 'assume' || value === 'error' },
  strict: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  alias: {
    expected: 'an object that maps each prefix to a path',
    accepts: (value) => isRecord(value) && Object.values(value).every(isString),
  },
  conditions: { expected: 'an array of strings', accepts: (value) => Array.isArray(value) && value.every(isString) },
};

/** `origin` says where the options were written, and their relative paths are made absolute from `folder`. */
export function checkOptions(given: unknown, origin: Text, folder: string): Options {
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
