import type { MacroCall } from '../calls/call';
import type { Context } from './context';
import { checkedSupplies, offersOf, requireComplete } from './offers';
import type { Expansion } from './plan';

export function planKeysOf(context: Context, call: MacroCall): Expansion {
  const supplies = call.sources.flatMap((source) => checkedSupplies(context, source));
  for (const supply of supplies) requireComplete(context, supply);
  const offers = supplies
    .flatMap((supply) => offersOf(context, supply))
    .filter(({ typeOnly, rival }) => !typeOnly && !rival);
  return { kind: 'keys', call, names: [...new Set(offers.map(({ name }) => name))].sort() };
}
