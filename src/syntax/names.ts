import { isValidIdentifier } from '@babel/types';

/** Whether `const name` is legal in a module. */
export const canBeVariable = (name: string): boolean =>
  isValidIdentifier(name) && name !== 'eval' && name !== 'arguments';

/** Whether a name needs no quotes as a key or an export name. */
export const isIdentifierName = (name: string): boolean => isValidIdentifier(name, false);

/** An export name has to be well-formed Unicode. */
export const canBeExported = (name: string): boolean => !/\p{Surrogate}/u.test(name);

/** The name that starts at an offset. Empty when none does. */
export function wordAt(text: string, offset: number): string {
  const word = /[\p{ID_Continue}$]*/uy;
  word.lastIndex = offset;
  return word.exec(text)?.[0] ?? '';
}

/** The name that an offset is in, or at an end of. */
export function wordAround(text: string, offset: number): { start: number; end: number; text: string } {
  const start = offset - (/[\p{ID_Continue}$]*$/u.exec(text.slice(Math.max(0, offset - 200), offset))?.[0].length ?? 0);
  const word = wordAt(text, start);
  return { start, end: start + word.length, text: word };
}
