// Plans a file for ESLint, and loads the compiler only when a file needs it.
import path from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import type * as Expand from '../../compiler/expand';
import type { Plan } from '../../compiler/plan/plan';

export const mentionsPackage = (text: string): boolean => text.includes('destructure.macro');

/** A file that doesn't name the package costs only one search of its text. */
export function expansionOf(text: string, file: string): Expand.Expanded | undefined {
  if (!mentionsPackage(text)) return undefined;
  const { expandForAnyHost } = require('../../compiler/expand') as typeof Expand;
  return expandForAnyHost(text, path.resolve(file));
}

export const planOf = (text: string, file: string): Plan | undefined => expansionOf(text, file)?.plan;

/** A diagnostic on one line, as ESLint prints its messages. */
export const messageOf = ({ code, message }: Diagnostic): string => `[${code}] ${message.replace('\n', ' ')}`;
