// What a function returns.
import type * as t from '@babel/types';
import type { Site, Value } from '../model/domain';
import { enter } from '../model/frames';
import { constantAt, union, unknownAt, valueAt } from '../model/values';
import { isDead } from './dead-code';

export function returnsOf({ node, frame }: Site<t.Function>): t.ReturnStatement[] {
  return (frame.syntax.jumps.get(node) ?? [])
    .filter((jump) => jump.type === 'ReturnStatement')
    .filter((jump) => !isDead(frame.unit.script, jump));
}

/** What a function's body returns for one call, before any promise or iterator is put around it. */
export function resultOf(fn: Site<t.Function>, site: Site, args: t.Node[]): Value {
  const frame = enter(fn, site, args);
  if (!frame) return unknownAt(site, 'call');
  if (fn.node.body.type !== 'BlockStatement') return valueAt(fn.node.body, frame);
  const results = returnsOf(fn).map(({ argument }) =>
    argument ? valueAt(argument, frame) : constantAt(site, undefined),
  );
  return results.length > 0 ? union(results) : constantAt(site, undefined);
}
