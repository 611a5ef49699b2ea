// The code that a message tells its reader to write. It has to work when it is pasted in.
import path from 'node:path';
import { text } from './problem';

/** A source as messages speak of it. */
export interface SourceText {
  /** A short name for it, or for the one file of a glob that is meant. */
  label: string;
  /** Its code, without any `omit` around it. */
  code: string;
  /** Writing it a second time would run a call again. */
  hasEffects: boolean;
  /** The names that an `omit` around it lists. */
  omitted: string[];
  /** The path of that one file, when the source is a glob. */
  globMatch: string | undefined;
}

export const EXPAND_FIRST = text`Add 'destructure.macro/plugin' to the Babel plugins that React Compiler is among, or run the macro's loader before it. Or start the function with 'use no memo'.`;

export const quote = (name: string): string => `'${JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'")}'`;

export const callOf = (callee: string, source: string, names: readonly string[]): string =>
  `${callee}(${[source, ...names.map(quote)].join(', ')})`;

/** A `use` to put beside the star. */
export const useOf = ({ code, hasEffects }: SourceText, ...names: string[]): string =>
  callOf('use', code, names) + (hasEffects ? ' (keep the source in a variable, so that it runs once)' : '');

export const pickOf = ({ code }: SourceText, ...names: string[]): string => callOf('pick', code, names);

export const omitOf = ({ code, omitted }: SourceText, name: string): string => callOf('omit', code, [...omitted, name]);

const asPattern = (file: string): string => file.replace(/[[\]{}*?]/g, '\\$&');

export const exclusionOf = (file: string): string => quote(`!${asPattern(file)}`);

/** `'!./parts/*.css'` for `./parts/Button.css`. */
export const exclusionOfKind = (file: string): string =>
  quote(`!${asPattern(path.posix.dirname(file))}/*${path.posix.extname(file)}`);

/** `a, b or c`, cut short after three. */
export function oneOf(choices: readonly string[]): string {
  const shown = choices.length > 3 ? [...choices.slice(0, 3), 'the rest'] : [...choices];
  const last = shown.pop() ?? '';
  return shown.length > 0 ? `${shown.join(', ')} or ${last}` : last;
}
