// The code and the names that a message tells its reader to write. They have to work when they are pasted in.
import path from 'node:path';
import type * as Levenshtein from 'fastest-levenshtein';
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

const MAX_LISTED = 8;

export function rankByLikeness(wrong: string, choices: Iterable<string>): { name: string; cost: number }[] {
  const { distance } = require('fastest-levenshtein') as typeof Levenshtein;
  return [...choices]
    .map((name) => ({ name, cost: distance(wrong.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.cost - b.cost);
}

/** A sentence that points from a wrong name to the right one: a guess when one is close, or else the choices. */
export function suggest(wrong: string, choices: Iterable<string>): string {
  const ranked = rankByLikeness(wrong, choices);
  const [best] = ranked;
  if (!best) return 'It has no names.';

  // Two swapped letters cost 2, so even short names get that much room.
  const isClose = best.cost <= Math.max(2, wrong.length / 3) && best.cost < wrong.length;
  const listed = (isClose ? ranked.filter(({ cost }) => cost === best.cost) : ranked).slice(0, MAX_LISTED);
  const names = listed.map(({ name }) => `\`${name}\``);
  if (isClose) return `Did you mean ${names.join(' or ')}?`;
  const unlisted = ranked.length - listed.length;
  return `Choose from ${names.join(', ')}${unlisted > 0 ? ` and ${unlisted} more` : ''}.`;
}
