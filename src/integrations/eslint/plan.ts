import path from 'node:path';
import type * as Expand from '../../expand';
import type { Plan } from '../../plan/plan';

/** A file that doesn't name the package costs one search of its text, and loads nothing. */
export function planOf(text: string, file: string): Plan | undefined {
  if (!text.includes('destructure.macro')) return undefined;
  const { expandForAnyHost } = require('../../expand') as typeof Expand;
  return expandForAnyHost(text, path.resolve(file))?.plan;
}
