// The free names that some star is known to offer.
import * as problems from '../../diagnostics/catalogue';
import { Refusal } from '../../diagnostics/problem';
import { doubtfulGlobal, doubtfulOuterKey } from '../../diagnostics/warnings';
import type { Reference } from '../../syntax/scope';
import { suspectsOf } from './assumed';
import type { Context } from '../context';
import { isDeclaredType } from '../sources/declared-types';
import { isKnownGlobal, isStandardGlobal, qualified } from './globals';
import {
  choose,
  isPrivate,
  isSome,
  levelOf,
  statedOffer,
  textOf,
  withheldName,
  type Offer,
  type StarOffers,
} from './candidates';
import type { Report } from '../report';
import type { Stars } from './stars';

export function knownOffer(context: Context, stars: Stars, reference: Reference, report: Report): Offer | undefined {
  const { node, role } = reference;
  const { open: offers, withheld } = matchOf(context, stars, reference, report);
  if (isSome(offers)) {
    if (!isStandardGlobal(node.name)) {
      const offer = choose(context, offers, node, true);
      checkInnerStars(context, stars, reference, offer, report);
      return offer;
    }
    // An object's key is no type, so it takes nothing away from `Promise<T>`.
    const hider = offers.find(({ supply }) => role !== 'type' || supply.carrier.kind === 'module');
    if (hider) throw new Refusal(problems.hidesGlobal(node.name, textOf(context, hider.supply)), node);
    return undefined;
  }
  const [hidden] = withheld;
  if (hidden && role !== 'type' && node.loc) {
    if (!isStandardGlobal(node.name)) throw withheldName(context, hidden, node);
    // A method called `fetch`, or a name that `__all__` leaves out, takes nothing from the global.
    if (isPrivate(hidden)) throw new Refusal(problems.hidesGlobal(node.name, textOf(context, hidden.supply)), node);
  }
  const mayBeDeclared = role === 'type' && context.typing === 'kept' && !isKnownGlobal(node.name);
  return mayBeDeclared ? declaredTypeFor(context, stars, reference) : undefined;
}

/** A tentative key gives way to another star's key or to a known global, with a warning. */
function matchOf(context: Context, stars: Stars, reference: Reference, report: Report): StarOffers {
  const { node, role } = reference;
  const match = stars.match(reference);
  if (!match.open.some(isTentative) && !match.withheld.some(isTentative)) return match;
  const firm = stars.match(reference, (offer) => !isTentative(offer));
  const [winner] = firm.open;
  if (!winner && !isKnownGlobal(node.name)) return match;
  for (const { supply } of role === 'type' ? [] : match.open.filter(isTentative)) {
    const source = textOf(context, supply);
    report.warnOnce(supply, node, () =>
      winner
        ? doubtfulOuterKey(node.name, source, winner.supply.label)
        : doubtfulGlobal(node.name, source, qualified(node.name)),
    );
  }
  return firm;
}

const isTentative = ({ key }: Offer): boolean => key.isTentative ?? false;

/** `useAll(list); rows.map((row) => { useAll(row); return id; })`, where only `list` is known to have an `id`. */
function checkInnerStars(context: Context, stars: Stars, reference: Reference, offer: Offer, report: Report): void {
  const { node } = reference;
  const outer = stars.scopeOf(offer.supply);
  if (offer.supply.carrier.kind === 'module' || !outer || outer === reference.scope || node.name.startsWith('_'))
    return;
  const inner = suspectsOf(stars, reference).find((supply) => {
    const scope = stars.scopeOf(supply);
    return scope !== outer && scope?.isInside(outer) && levelOf(context, supply) === 'unread';
  });
  if (inner)
    report.warnOnce(inner, node, () => doubtfulOuterKey(node.name, textOf(context, inner), offer.supply.label));
}

function declaredTypeFor(context: Context, stars: Stars, { node, scope }: Reference): Offer | undefined {
  const supply = stars
    .suppliesInView(scope, 'modules')
    .find((module) => isDeclaredType(context, module, module.keyOf(node.name)));
  return supply && { ...statedOffer(context, supply, node.name, node), typeOnly: true };
}
