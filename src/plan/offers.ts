// The questions that every macro asks of its sources.
import type * as t from '@babel/types';
import type { MacroCall, Source } from '../calls/call';
import * as problems from '../diagnostics/catalogue';
import { Refusal } from '../diagnostics/problem';
import { distinct, type Found, type Origin } from '../modules/link';
import type { Context } from './context';
import type { Access, Item } from './plan';
import type { Supply } from './supplies';

export interface Offer extends Found {
  name: string;
  supply: Supply;
}

export function offerOf({ linker }: Context, supply: Supply, name: string): Offer | undefined {
  const found = linker.find(supply.namespace, name);
  return found && { ...found, name, supply };
}

export function offersOf(context: Context, supply: Supply): Offer[] {
  return [...context.linker.namesOf(supply.namespace)].flatMap((name) => offerOf(context, supply, name) ?? []);
}

export const isPrivate = ({ name, supply }: Offer): boolean => !supply.isListed && name.startsWith('_');

export type Route<O extends Offer = Offer> = Origin & { offer: O };

/** The shortest route to each binding behind the offers of one name. More than one is a clash. */
export function routesOf<O extends Offer>({ linker }: Context, offers: O[]): Route<O>[] {
  const [only] = offers;
  if (only && offers.length === 1 && !only.rival)
    return [{ key: only.key, typeOnly: only.typeOnly, distance: 0, offer: only }];
  const routes = offers.flatMap((offer) =>
    linker.originsOf(offer.supply.namespace, offer.name).map((origin) => ({ ...origin, offer })),
  );
  return distinct(routes.sort((a, b) => a.distance - b.distance));
}

export const claimantOf = ({ offer, key }: Route): problems.Claimant => ({
  source: offer.supply.label,
  location: key.location,
});

/** The two sides of a clash, in the order in which their sources are written. */
export function asWritten<R extends Route>(offers: Offer[], first: R, second: R): [R, R] {
  return offers.indexOf(first.offer) <= offers.indexOf(second.offer) ? [first, second] : [second, first];
}

/** The one offer to bind. `node` is blamed for a clash. */
export function choose<O extends Offer>(context: Context, offers: [O, ...O[]], node: t.Node): O {
  const [nearest, other] = routesOf(context, offers);
  if (!nearest || !other) return nearest?.offer ?? offers[0];
  const [first, second] = asWritten(offers, nearest, other);
  throw new Refusal(
    problems.ambiguousBinding(first.offer.name, claimantOf(first), claimantOf(second), first.offer === second.offer),
    node,
  );
}

export const isSome = <T>(items: T[]): items is [T, ...T[]] => items.length > 0;

/** Refuses a source whose names can't all be listed. */
export function requireComplete({ linker }: Context, supply: Supply): void {
  const { gap } = linker.limitsOf(supply.namespace);
  if (gap) throw new Refusal(problems.unknownKeys(supply.label, gap), supply.carrier.node);
}

/** The supplies of a source, once the names that its modifiers list have been checked. */
export function checkedSupplies(context: Context, source: Source): Supply[] {
  if (source.kind === 'pick' || source.kind === 'omit') {
    const inner = checkedSupplies(context, source.source);
    for (const { key, node } of source.names) {
      if (inner.every((supply) => surelyLacks(context, supply, key))) throw missingFrom(context, inner, key, node);
    }
  }
  return context.supplies.of(source);
}

export function surelyLacks(context: Context, supply: Supply, name: string): boolean {
  if (supply.keyOf(name) === undefined) return true;
  if (offerOf(context, supply, name)) return false;
  const { gap, opening } = context.linker.limitsOf(supply.namespace);
  return !gap && !opening && !(supply.carrier.kind === 'expression' && name in Object.prototype);
}

export function missingFrom(context: Context, supplies: Supply[], name: string, node: t.Node): Refusal {
  const known = supplies.flatMap((supply) => offersOf(context, supply).map((offer) => offer.name));
  return new Refusal(problems.missingName(name, supplies.map(({ label }) => label).join(' or '), new Set(known)), node);
}

export function itemOf({ name, key, supply }: Offer, access: Access, node: t.Node): Item {
  return { key: supply.keyOf(name) ?? name, name, access, origin: key.location, node };
}

/** How `use` and `useAll` reach a value: a module's names are imported wherever an import can stand for the call. */
export function accessFor({ script }: Context, { scope, declared }: MacroCall, { supply }: Offer): Access {
  if (supply.carrier.kind !== 'module' || script.format !== 'module' || scope.node !== script.syntax.program)
    return 'property';
  if (!declared) return 'link';
  const { declaration, entries } = declared;
  const standsAlone =
    declaration.kind === 'const' &&
    declaration.declarations.length === 1 &&
    script.syntax.parentOf(declaration) === scope.node;
  return standsAlone && entries.every(({ target }) => target.type === 'Identifier') ? 'link' : 'property';
}
