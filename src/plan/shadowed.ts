// Keys of a star that the block refers to, but that a declaration further out keeps.
import type * as t from '@babel/types';
import { attempt, Refusal } from '../diagnostics/problem';
import { isFunction } from '../syntax/nodes';
import { bindingOf } from '../syntax/scope';
import type { Context } from './context';
import { starOffers } from './offers';
import type { ShadowedKey } from './plan';
import type { Stars } from './stars';

export function shadowedKeys(context: Context, stars: Stars): ShadowedKey[] {
  const { syntax, calls } = context.script;
  const callees = new Set<t.Node>(calls.map(({ node }) => node.callee));
  const shadowed: ShadowedKey[] = [];
  for (const reference of syntax.references.values()) {
    const binding = reference.role === 'type' || callees.has(reference.node) ? undefined : bindingOf(reference);
    for (const { call, source } of binding ? stars.inView(reference.scope) : []) {
      const home = isFunction(call.scope.parent?.node) ? call.scope.parent : call.scope;
      if (!binding || binding.scope.isInside(home) || syntax.contains(call.node, reference.node)) continue;
      const offers = attempt(() => starOffers(context, context.supplies.starred(source), binding.name).open);
      const [offer] = offers instanceof Refusal ? [] : offers;
      if (!offer) continue;
      shadowed.push({
        node: reference.node,
        name: binding.name,
        source: offer.supply.label,
        line: binding.declarations[0]?.loc?.start.line,
      });
      break;
    }
  }
  return shadowed;
}
