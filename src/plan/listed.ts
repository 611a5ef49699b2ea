// `use`, and the declared form of both binding macros: the user says which names are wanted.
import type * as t from '@babel/types';
import type { MacroCall, PatternEntry } from '../calls/call';
import * as problems from '../diagnostics/catalogue';
import { Refusal } from '../diagnostics/problem';
import type { Context } from './context';
import {
  accessFor,
  checkedSupplies,
  choose,
  isPrivate,
  isSome,
  itemOf,
  missingFrom,
  offerOf,
  surelyLacks,
  type Offer,
} from './offers';
import type { Delivery, Item } from './plan';
import type { Supply } from './supplies';

type Wanted = Pick<PatternEntry, 'name' | 'node'> & Partial<PatternEntry>;

export function planListed(context: Context, call: MacroCall, isTyped: boolean): Delivery[] {
  const supplies = call.sources.flatMap((source) => checkedSupplies(context, source));
  const items = new Map(supplies.map((supply) => [supply, [] as Item[]]));
  for (const { name, node, target } of wantedBy(call)) {
    const offer = offerFor(context, call, supplies, name, node);
    if (offer.typeOnly && (target ?? !isTyped)) throw new Refusal(problems.onlyAType(name, offer.supply.label), node);
    items
      .get(offer.supply)
      ?.push({ ...itemOf(offer, offer.typeOnly ? 'type' : accessFor(context, call, offer), node), target });
  }
  return [...items].map(([{ carrier }, taken]) => ({ carrier, items: taken }));
}

function wantedBy({ declared, sources: [source] }: MacroCall): Wanted[] {
  return declared?.entries ?? (source?.kind === 'pick' ? source.names : []);
}

export function offerFor(context: Context, call: MacroCall, supplies: Supply[], name: string, node: t.Node): Offer {
  const offers = supplies.flatMap((supply) => offerOf(context, supply, name) ?? []);
  const open = offers.filter((offer) => !isPrivate(offer));
  if (isSome(open)) return choose(context, open, node);
  if (isSome(offers)) throw new Refusal(problems.privateName(name, offers[0].supply.label), node);
  if (call.macro === 'use') throw new Refusal(problems.unlistedName(name), node);

  for (const supply of supplies.filter((candidate) => !surelyLacks(context, candidate, name))) {
    const { gap, opening } = context.linker.limitsOf(supply.namespace);
    const limit = gap ?? opening;
    if (limit) throw new Refusal(problems.unknownKeys(supply.label, limit, name), node);
  }
  throw missingFrom(context, supplies, name, node);
}
