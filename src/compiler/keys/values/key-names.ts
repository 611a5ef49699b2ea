import type * as t from '@babel/types';
import { literalKey } from '../../syntax/nodes';
import type { Frame } from '../model/domain';
import { valueAt } from '../model/values';

/**
 * The strings that a key may be: `[flag ? 'a' : 'b']` -> `a` and `b`. There are none for a symbol or a private name.
 * Undefined when they are not known.
 */
export function keyNames(key: t.Node, computed: boolean | null | undefined, frame: Frame): string[] | undefined {
  if (key.type === 'PrivateName') return [];
  const literal = literalKey(key, computed);
  if (literal !== undefined) return [literal];
  const value = valueAt(key, frame);
  if (!value.every(({ constant, unorderedAt }) => constant !== undefined && !unorderedAt)) return undefined;
  return [...new Set(value.flatMap(({ constant }) => (typeof constant === 'symbol' ? [] : String(constant))))];
}
