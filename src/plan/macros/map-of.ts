// `keysOf` and `mapOf`, which take all of a source's names.
import type { MacroCall } from '../../calls/call';
import { append } from '../../collections';
import { unknownKeys } from '../../diagnostics/catalogue';
import { Refusal } from '../../diagnostics/problem';
import type { Context } from '../context';
import { deliveryOf, itemOf } from '../names/binding';
import {
  checkModifiers,
  choose,
  isPrivate,
  isSome,
  listedOffers,
  requireComplete,
  routesOf,
  starredSupplies,
  textOf,
  type Offer,
} from '../names/candidates';
import type { Expansion, Item } from '../plan';
import { protocolKey, type Supply } from '../sources/view';

export function planKeysOf(context: Context, call: MacroCall): Expansion {
  const supplies = call.sources.flatMap((source) => {
    checkModifiers(context, source);
    return context.supplies.of(source);
  });
  for (const supply of supplies) {
    const dir = supply.isListed ? undefined : protocolKey(supply, '__dir__');
    if (dir && supplies.length === 1 && supply.namespace === supply.base)
      return { kind: 'dir', call, carrier: supply.carrier };
    if (dir) {
      const gap = { reason: 'dynamic-dir' as const, location: dir.location };
      throw new Refusal(unknownKeys({ source: textOf(context, supply), gap }), supply.carrier.node);
    }
    requireComplete(context, supply);
  }
  const offers = supplies
    .flatMap((supply) => listedOffers(context, supply))
    .filter(({ typeOnly, rival }) => !typeOnly && !rival);
  return { kind: 'keys', call, names: [...new Set(offers.map(({ name }) => name))].sort() };
}

export function planMapOf(context: Context, call: MacroCall): Expansion {
  const supplies = call.sources.flatMap((source) => starredSupplies(context, source));
  const items = new Map<Supply, Item[]>();
  for (const offer of mappedOffers(context, supplies))
    append(items, offer.supply, itemOf(context, offer, offer.supply.carrier.node, false));
  return {
    kind: 'map',
    call,
    deliveries: supplies.map((supply) => deliveryOf(supply, items.get(supply) ?? [])),
  };
}

export function mappedOffers(context: Context, supplies: Supply[]): Offer[] {
  const byName = new Map<string, Offer[]>();
  for (const supply of supplies) {
    requireComplete(context, supply);
    for (const offer of listedOffers(context, supply)) {
      if (!offer.typeOnly && !isPrivate(offer) && (offer.name !== 'default' || supply.isListed))
        append(byName, offer.name, offer);
    }
  }
  return [...byName.values()].filter(isSome).flatMap((offers) => {
    const isLeftOut = context.options.ambiguous === 'omit' && routesOf(context, offers).length > 1;
    return isLeftOut ? [] : choose(context, offers, (offers.at(-1) ?? offers[0]).supply.carrier.node);
  });
}
