// `use`, and the declared form of both binding macros: the user says which names are wanted.
import type * as t from '@babel/types';
import type { MacroCall, PatternEntry } from '../../calls/call';
import { flatMap } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { Refusal } from '../../diagnostics/problem';
import { assumeAmong } from '../names/assumed';
import type { Context } from '../context';
import { canBecomeImport, deliveryOf, itemOf } from '../names/binding';
import {
  choose,
  isSome,
  notOffered,
  offerOf,
  starOffers,
  starredSupplies,
  withheldName,
  type Offer,
} from '../names/candidates';
import type { Delivery, Item } from '../plan';
import type { Supply } from '../sources/view';

type Wanted = Pick<PatternEntry, 'name' | 'node'> & Partial<PatternEntry>;

export function planListed(context: Context, call: MacroCall): Delivery[] {
  const optional =
    call.macro === 'use'
      ? call.declared?.entries.filter(({ target }) => target.type === 'AssignmentPattern').map(({ name }) => name)
      : undefined;
  const supplies = flatMap(call.sources, (source) => starredSupplies(context, source, optional));
  const mayLink = canBecomeImport(context, call);
  const items = supplies.map((): Item[] => []);
  for (const { name, node, target } of wantedBy(call)) {
    const offer = offerFor(context, call, supplies, name, node);
    if (offer.typeOnly && (target ?? context.typing === 'none'))
      throw new Refusal(problems.onlyAType(name, offer.supply.label), node);
    items[supplies.indexOf(offer.supply)]?.push(itemOf(context, offer, node, mayLink, target));
  }
  return supplies.map((supply, index) => deliveryOf(supply, items[index] ?? []));
}

function wantedBy({ declared, sources: [source] }: MacroCall): Wanted[] {
  return declared?.entries ?? (source?.kind === 'pick' ? source.names : []);
}

export function offerFor(context: Context, call: MacroCall, supplies: Supply[], name: string, node: t.Node): Offer {
  const { open, withheld } =
    call.macro === 'use'
      ? {
          open: supplies.map((supply) => offerOf(context, supply, name)).filter((offer) => offer !== undefined),
          withheld: [],
        }
      : starOffers(context, supplies, name);
  if (isSome(open)) return choose(context, open, node);
  if (isSome(withheld)) throw withheldName(context, withheld[0], node);
  if (call.macro === 'use') throw new Refusal(problems.unlistedName(name), node);
  const assumed = assumeAmong(context, supplies, name, node);
  if (!assumed) throw notOffered(context, supplies, name, node);
  return assumed;
}
