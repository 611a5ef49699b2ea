// The bare `useAll`: the block's free names say what is wanted.
import type { MacroCall } from '../calls/call';
import { memo } from '../collections';
import * as problems from '../diagnostics/catalogue';
import { Refusal } from '../diagnostics/problem';
import { bindingOf, type Reference } from '../syntax/scope';
import type { Context } from './context';
import { isDeclaredType } from './declared-types';
import { isKnownGlobal, isStandardGlobal } from './globals';
import { canBecomeImport, deliveryOf, itemOf } from './items';
import { choose, isPrivate, isSome, starredSupplies, withheldName, type Offer } from './offers';
import type { Delivery, Item } from './plan';
import type { Stars, StarSource } from './stars';
import { statedKey, type Supply } from './supply';

/** What one bare `useAll` comes to. */
export interface StarPlan {
  deliveries: Delivery[];
  references: Map<Item, Reference[]>;
}

/** Runs a step, and keeps its refusal as a diagnostic. */
export type Guard = <T>(step: () => T) => T | undefined;

interface Taken {
  offer: Offer;
  references: Reference[];
}

export function planStars(context: Context, stars: Stars, guard: Guard): Map<MacroCall, StarPlan> {
  const supplies = new Map<StarSource, Supply[]>();
  for (const star of stars.all) supplies.set(star, guard(() => readableSupplies(context, star)) ?? []);
  const suppliesOf = (star: StarSource): Supply[] => supplies.get(star) ?? [];
  stars.settle(suppliesOf);
  const { syntax } = context.script;
  const topLevel = syntax.scopeOf(syntax.program);
  const taken = new Map<Supply, Map<string, Taken>>();

  for (const reference of supplies.size > 0 ? syntax.references.values() : []) {
    // A type comes by an import, which can't share its name with a value at the top level.
    if (bindingOf(reference) ?? topLevel.own(reference.node.name, 'value')) continue;
    const offer = guard(() => offerFor(context, stars, reference));
    if (!offer) continue;
    const byName = memo(taken, offer.supply, () => new Map());
    memo(byName, offer.name, () => ({ offer, references: [] })).references.push(reference);
  }

  const plans = new Map<MacroCall, StarPlan>();
  for (const star of stars.all) {
    const plan = memo(plans, star.call, () => ({ deliveries: [], references: new Map() }));
    for (const supply of suppliesOf(star)) {
      const items: Item[] = [];
      for (const { offer, references } of inSourceOrder(context, supply, taken.get(supply))) {
        const item = guard(() => itemFor(context, star, offer, references));
        if (!item) continue;
        items.push(item);
        plan.references.set(item, references);
      }
      plan.deliveries.push(deliveryOf(supply, items));
    }
  }
  return plans;
}

function readableSupplies(context: Context, { call, source }: StarSource): Supply[] {
  const supplies = starredSupplies(context, source);
  for (const supply of supplies) {
    const { gap } = context.linker.limitsOf(supply.namespace);
    if (!gap || (!gap.cause && hasAnyName(context, supply.namespace))) continue;
    const doubted = [...context.script.syntax.references.values()].find(
      (reference) =>
        reference.scope.isInside(call.scope) && !bindingOf(reference) && mayComeFrom(context, supply, reference),
    );
    throw new Refusal(problems.unknownKeys(supply.label, gap, doubted?.node.name), supply.carrier.node);
  }
  return supplies;
}

/** Whether a free name that no source offers could be among a source's unknown keys. */
function mayComeFrom({ script }: Context, supply: Supply, { node, role }: Reference): boolean {
  // Other plugins leave references to helpers that they have yet to declare, and those have no location.
  if (role === 'type' || !node.loc || isKnownGlobal(node.name)) return false;
  return supply.keyOf(node.name) !== undefined && !script.syntax.contains(supply.carrier.node, node);
}

function hasAnyName({ linker }: Context, namespace: Supply['namespace']): boolean {
  for (const name of linker.namesOf(namespace)) if (linker.find(namespace, name)) return true;
  return false;
}

function offerFor(context: Context, stars: Stars, reference: Reference): Offer | undefined {
  const { node, role } = reference;
  const match = stars.match(reference);
  const offers = match.open;
  const withheld = match.withheld[0];
  if (isSome(offers)) {
    if (!isStandardGlobal(node.name)) return choose(context, offers, node);
    // An object's key is no type, so it takes nothing away from `Promise<T>`.
    const hider = offers.find(({ supply }) => role !== 'type' || supply.carrier.kind === 'module');
    if (hider) throw new Refusal(problems.hidesGlobal(node.name, hider.supply.label), node);
    return undefined;
  }
  if (withheld && role !== 'type' && node.loc) {
    if (!isStandardGlobal(node.name)) throw withheldName(withheld, node);
    // A method called `fetch`, or a name that `__all__` leaves out, takes nothing from the global.
    if (isPrivate(withheld)) throw new Refusal(problems.hidesGlobal(node.name, withheld.supply.label), node);
  }
  if (role === 'type' && context.typing === 'kept' && !isKnownGlobal(node.name))
    return declaredTypeFor(context, stars, reference);

  for (const supply of stars.suppliesInView(reference.scope, 'incomplete')) {
    const { gap } = context.linker.limitsOf(supply.namespace);
    if (gap && mayComeFrom(context, supply, reference))
      throw new Refusal(problems.unknownKeys(supply.label, gap, node.name), node);
  }
  return undefined;
}

function declaredTypeFor(context: Context, stars: Stars, { node, scope }: Reference): Offer | undefined {
  const { name } = node;
  const supply = stars
    .suppliesInView(scope, 'modules')
    .find((module) => isDeclaredType(context, module, module.keyOf(name)));
  return (
    supply && {
      name,
      supply,
      key: statedKey(supply, name, context.script.file, node),
      typeOnly: true,
      rival: undefined,
    }
  );
}

function inSourceOrder(context: Context, supply: Supply, taken: Map<string, Taken> | undefined): Taken[] {
  if (!taken || taken.size === 1) return [...(taken?.values() ?? [])];
  const ordered: Taken[] = [];
  for (const name of context.linker.namesOf(supply.namespace)) {
    const next = taken.get(name);
    if (next && ordered.push(next) === taken.size) break;
  }
  // A declaration file's types are not among the module's names.
  return ordered.length < taken.size ? [...new Set([...ordered, ...taken.values()])] : ordered;
}

function itemFor(context: Context, { call, source }: StarSource, offer: Offer, references: Reference[]): Item {
  const isTypeOnly =
    offer.typeOnly ||
    (offer.supply.carrier.kind === 'module' &&
      !offer.supply.carrier.isJson &&
      references.every(({ role }) => role === 'type'));
  return itemOf(
    context,
    isTypeOnly ? { ...offer, typeOnly: true } : offer,
    source.node,
    canBecomeImport(context, call),
  );
}
