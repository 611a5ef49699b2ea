// The questions that every macro asks of its sources.
import type * as t from '@babel/types';
import type { Source } from '../../calls/call';
import { codeOf } from '../../calls/label';
import { oneOf, type SourceText } from '../../diagnostics/advice';
import * as problems from '../../diagnostics/catalogue';
import { Refusal } from '../../diagnostics/problem';
import { distinct, type Found, type Origin } from '../../modules/link/linker';
import { isCall, isMember, unwrap } from '../../syntax/nodes';
import type { Context } from '../context';
import { declarationOf, isDeclaredType } from '../sources/declared-types';
import { PROTOCOL_NAMES, protocolKey, statedKey, type Supply } from '../sources/view';

export interface Offer extends Found {
  name: string;
  supply: Supply;
  isAssumed?: boolean;
}

export function textOf({ script }: Context, { source, label, carrier, reading }: Supply): SourceText {
  const [inner, omitted] = source.kind === 'omit' ? [source.source, source.names.map(({ key }) => key)] : [source, []];
  const written = codeOf(inner, script.text);
  // Only a star infers that a source is a Map.
  const code = reading === 'get' && inner.kind === 'value' ? `entries(${written})` : written;
  const globMatch = carrier.kind === 'module' ? carrier.globMatch : undefined;
  return { label, code, omitted, globMatch, hasEffects: makesCall(carrier.node) };
}

function makesCall(expression: t.Node): boolean {
  const node = unwrap(expression);
  return isMember(node) ? makesCall(node.object) : isCall(node) || /^(New|Await)Expression$/.test(node.type);
}

/** An offer of a name that the supply doesn't show. */
export function statedOffer({ script }: Context, supply: Supply, name: string, node: t.Node): Offer {
  return { name, supply, key: statedKey(supply, name, script.file, node), typeOnly: false, rival: undefined };
}

export function offerOf(context: Context, supply: Supply, name: string): Offer | undefined {
  const found = context.linker.find(supply.namespace, name);
  if (!found) return undefined;
  // A listed name is there because the user says so, and may turn out to be a type.
  const typeOnly = found.typeOnly || (supply.isListed && isDeclaredType(context, supply, supply.keyOf(name)));
  return { key: found.key, typeOnly, rival: found.rival, name, supply };
}

/** The offers that a list of the supply's names holds. */
export function listedOffers(context: Context, supply: Supply): Offer[] {
  const offers: Offer[] = [];
  for (const name of context.linker.namesOf(supply.namespace)) {
    const offer = PROTOCOL_NAMES.includes(name) ? undefined : offerOf(context, supply, name);
    if (offer && (supply.isListed || offer.key.kind === 'field' || offer.key.kind === 'accessor')) offers.push(offer);
  }
  return offers;
}

export const isPrivate = ({ name, supply }: Offer): boolean => !supply.isListed && name.startsWith('_');

export interface StarOffers {
  open: Offer[];
  /** Names that are there, but that a star doesn't bind. */
  withheld: Offer[];
}

export function starOffers(context: Context, supplies: Supply[], name: string): StarOffers {
  const found: StarOffers = { open: [], withheld: [] };
  for (const supply of PROTOCOL_NAMES.includes(name) ? [] : supplies) {
    const offer = offerOf(context, supply, name);
    const hidden = offer ?? (supply.all && offerOf(context, supply.all.wider, name));
    if (offer && !isPrivate(offer) && offer.key.kind !== 'method') found.open.push(offer);
    else if (hidden) found.withheld.push(hidden);
  }
  return found;
}

export function withheldName(context: Context, { name, key, supply }: Offer, node: t.Node): Refusal {
  return new Refusal(
    key.kind === 'method'
      ? problems.unboundMethod(name, supply.label)
      : problems.privateName(name, textOf(context, supply)),
    node,
  );
}

export type Route<O extends Offer = Offer> = Origin & { offer: O };

/** The shortest route to each binding behind the offers of one name. More than one is a clash. */
export function routesOf<O extends Offer>({ linker }: Context, offers: O[]): Route<O>[] {
  const [only] = offers;
  if (only && offers.length === 1 && !only.rival)
    return [{ key: only.key, typeOnly: only.typeOnly, distance: 0, offer: only }];
  const routes = offers.flatMap((offer) =>
    linker.originsOf(offer.supply.namespace, offer.name).map((origin) => ({ ...origin, offer })),
  );
  const found = distinct(routes.sort((a, b) => a.distance - b.distance));
  // Between two sources, `export default Button` is no rival of `Button`. Between a module's own stars it is.
  return found.filter(({ key, offer }) => {
    const original = found.length > 1 ? key.copyOf?.() : undefined;
    return original === undefined || !found.some((other) => other.offer !== offer && other.key.identity === original);
  });
}

export const claimantOf = (context: Context, { offer, key }: Route): problems.Claimant => ({
  source: textOf(context, offer.supply),
  location: key.location,
});

/** The two sides of a clash, in the order in which their sources are written. */
export function asWritten<R extends Route>(offers: Offer[], first: R, second: R): [R, R] {
  return offers.indexOf(first.offer) <= offers.indexOf(second.offer) ? [first, second] : [second, first];
}

/** The one offer to bind. `node` is blamed for a clash, which a `use` would settle where `canUse` says so. */
export function choose(context: Context, offers: [Offer, ...Offer[]], node: t.Node, canUse = false): Offer {
  const [nearest, other] = routesOf(context, offers);
  if (!nearest || !other) return nearest?.offer ?? offers[0];
  const [first, second] = asWritten(offers, nearest, other);
  const describe = first.offer === second.offer ? problems.ambiguousInModule : problems.ambiguousBinding;
  throw new Refusal(describe(first.offer.name, claimantOf(context, first), claimantOf(context, second), canUse), node);
}

export const isSome = <T>(items: T[]): items is [T, ...T[]] => items.length > 0;

/** How well a supply's keys are known. `unread` stands for both partly known and unknown. */
export type Level = 'exact' | 'open' | 'typed' | 'unread';

export function levelOf({ linker }: Context, { namespace, isTyped }: Supply): Level {
  const { gap, opening } = linker.limitsOf(namespace);
  return gap ? (isTyped ? 'typed' : 'unread') : opening ? 'open' : 'exact';
}

/** Refuses a source whose names can't all be listed. */
export function requireComplete(context: Context, supply: Supply): void {
  const { gap } = context.linker.limitsOf(supply.namespace);
  const problem = supply.fault ?? (gap && problems.unknownKeys({ source: textOf(context, supply), gap }));
  if (problem) throw new Refusal(problem, supply.carrier.node);
}

/** A source's supplies as a star sees them, once the names that it lists have been checked. */
export function starredSupplies(context: Context, source: Source, optional?: readonly string[]): Supply[] {
  checkModifiers(context, source, optional);
  const supplies = context.supplies.starred(source);
  for (const { all, carrier } of supplies) {
    const missing = all?.names.find(
      (name) => all.wider.keyOf(name) !== undefined && surelyLacks(context, all.wider, name),
    );
    if (all && missing !== undefined) throw missingFrom(context, [all.wider], missing, carrier.node);
  }
  return supplies;
}

/** A name that is `optional` has a default, so the source may lack it. */
export function checkModifiers(context: Context, source: Source, optional?: readonly string[]): void {
  if (!('source' in source)) return;
  checkModifiers(context, source.source);
  const inner = context.supplies.of(source.source);
  for (const { key, name, node } of source.names) {
    if (optional?.includes(name)) continue;
    const needsShowing =
      source.kind === 'pick' && inner.length > 1 && !inner.some((supply) => offerOf(context, supply, key));
    if (!needsShowing && !inner.every((supply) => surelyLacks(context, supply, key))) continue;
    const leavesTypeOut = source.kind === 'omit' && context.typing !== 'none';
    if (!leavesTypeOut || !inner.some((supply) => declarationOf(context, supply, key)))
      throw notOffered(context, inner, key, node);
  }
}

function surelyLacks(context: Context, supply: Supply, name: string): boolean {
  if (supply.keyOf(name) === undefined) return true;
  if (supply.namespace.gap ?? offerOf(context, supply, name) ?? protocolKey(supply, '__getattr__')) return false;
  const { gap, opening } = context.linker.limitsOf(supply.namespace);
  return !gap && !opening && !isInherited(supply, name) && !isDeclaredType(context, supply, supply.keyOf(name));
}

export const isInherited = ({ carrier, reading }: Supply, key: string): boolean =>
  carrier.kind === 'expression' && reading === 'property' && key in Object.prototype;

/** For a name that no supply shows: it is missing, unless one of them may have it unseen. */
export function notOffered(context: Context, supplies: Supply[], name: string, node: t.Node): Refusal {
  for (const supply of supplies.filter((candidate) => !surelyLacks(context, candidate, name))) {
    const { gap, opening } = context.linker.limitsOf(supply.namespace);
    const limit = gap ?? opening;
    if (limit)
      return new Refusal(
        problems.nameInDoubt(
          name,
          { source: textOf(context, supply), gap: limit },
          { doubted: [name], known: [], canAssume: false },
        ),
        node,
      );
  }
  return missingFrom(context, supplies, name, node);
}

function missingFrom(context: Context, supplies: Supply[], name: string, node: t.Node): Refusal {
  const known = supplies.flatMap((supply) => listedOffers(context, supply).map((offer) => offer.name));
  return new Refusal(problems.missingName(name, oneOf(supplies.map(({ label }) => label)), new Set(known)), node);
}
