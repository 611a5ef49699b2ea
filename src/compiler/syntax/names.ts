// Which strings are legal as variables, keys and export names.
import { isIdentifierName, isKeyword, isStrictBindReservedWord } from '@babel/helper-validator-identifier';
import { matchAt } from './text';

/** Whether `const name` is legal in a module. */
export const canBeVariable = (name: string): boolean =>
  isIdentifierName(name) && !isKeyword(name) && !isStrictBindReservedWord(name, true);

/** Whether a name needs no quotes as a key or an export name. */
export { isIdentifierName };

/** An export name has to be well-formed Unicode. */
export const canBeExported = (name: string): boolean => !/\p{Surrogate}/u.test(name);

/** The name that starts at an offset. Empty when none does. */
export const wordAt = (text: string, offset: number): string => matchAt(text, offset, /[\p{ID_Continue}$]*/uy) ?? '';
