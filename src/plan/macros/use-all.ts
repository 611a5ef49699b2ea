// The bare `useAll`: the block's free names say what is wanted.
import type { MacroCall } from '../../calls/call';
import { memo } from '../../collections';
import { Refusal } from '../../diagnostics/problem';
import { bindingOf, type Reference } from '../../syntax/scope';
import { settleFreeNames } from '../names/assumed';
import { assumesNames, type Context } from '../context';
import { canBecomeImport, deliveryOf, itemOf } from '../names/binding';
import { knownOffer } from '../names/known';
import { starredSupplies, type Offer } from '../names/candidates';
import type { Delivery, Item } from '../plan';
import type { Report } from '../report';
import { checkShadowing } from '../checks/shadowing';
import type { Stars, StarSource } from '../names/stars';
import type { Supply } from '../sources/view';
import { sameImport } from '../names/type-only';

/** What one bare `useAll` comes to. */
export interface StarPlan {
  deliveries: Delivery[];
  references: Map<Item, Reference[]>;
}

interface Taken {
  offer: Offer;
  references: Reference[];
}

export function planStars(context: Context, stars: Stars, report: Report): Map<MacroCall, StarPlan> {
  const supplies = new Map<StarSource, Supply[]>();
  for (const star of stars.all) supplies.set(star, report.guard(() => soundSupplies(context, star)) ?? []);
  const suppliesOf = (star: StarSource): Supply[] => supplies.get(star) ?? [];
  stars.settle(suppliesOf);

  const taken = new Map<Supply, Map<string, Taken>>();
  for (const [reference, offer] of supplies.size > 0 ? offersByReference(context, stars, report) : []) {
    const byName = memo(taken, offer.supply, () => new Map());
    memo(byName, offer.name, () => ({ offer, references: [] })).references.push(reference);
  }

  const plans = new Map<MacroCall, StarPlan>();
  for (const star of stars.all) {
    const plan = memo(plans, star.call, () => ({ deliveries: [], references: new Map() }));
    for (const supply of suppliesOf(star)) {
      const items: Item[] = [];
      for (const { offer, references } of inSourceOrder(context, supply, taken.get(supply))) {
        const item = report.guard(() => itemFor(context, star, offer, references));
        if (!item) continue;
        items.push(item);
        plan.references.set(item, references);
      }
      plan.deliveries.push(deliveryOf(supply, items));
    }
  }
  return plans;
}

/** Refuses a source whose keys are unknown through a fault, such as a module that can't be found. */
function soundSupplies(context: Context, { source }: StarSource): Supply[] {
  const supplies = starredSupplies(context, source);
  for (const { namespace, carrier } of supplies) {
    // The host may well load what a value is imported from, and assuming needs nothing from there.
    if (carrier.kind === 'expression' && assumesNames(context)) continue;
    const cause = context.linker.limitsOf(namespace).gap?.cause;
    if (cause) throw new Refusal(cause, carrier.node);
  }
  return supplies;
}

function offersByReference(context: Context, stars: Stars, report: Report): Map<Reference, Offer> {
  const { syntax } = context.script;
  const topLevel = syntax.scopeOf(syntax.program);
  const offers = new Map<Reference, Offer>();
  const free: Reference[] = [];
  for (const reference of syntax.references.values()) {
    const binding = bindingOf(reference);
    if (binding) checkShadowing(context, stars, reference, binding, report);
    // A type comes by an import, which can't share its name with a value at the top level.
    if (binding ?? topLevel.own(reference.node.name, 'value')) continue;
    report.guard(() => {
      const offer = knownOffer(context, stars, reference, report);
      if (offer) offers.set(reference, offer);
      else free.push(reference);
    });
  }
  settleFreeNames(context, stars, free, offers, report);
  return offers;
}

function inSourceOrder(context: Context, supply: Supply, taken: Map<string, Taken> | undefined): Taken[] {
  if (!taken || taken.size === 1) return [...(taken?.values() ?? [])];
  const ordered: Taken[] = [];
  for (const name of context.linker.namesOf(supply.namespace)) {
    const next = taken.get(name);
    if (next && ordered.push(next) === taken.size) break;
  }
  // Assumed names, and a declaration file's types, are not among the source's names.
  return ordered.length < taken.size ? [...new Set([...ordered, ...taken.values()])] : ordered;
}

function itemFor(context: Context, { call, source }: StarSource, offer: Offer, references: Reference[]): Item {
  const isTypeOnly =
    offer.typeOnly ||
    (offer.supply.carrier.kind === 'module' &&
      !offer.supply.carrier.isJson &&
      references.every(({ role }) => role === 'type'));
  // Two imports can't share a name, so beside an `import type` of another binding the value is read.
  const imported = call.scope.importedType(offer.name);
  const replaces = imported && sameImport(context, imported, offer);
  const mayLink = canBecomeImport(context, call) && (!imported || replaces !== undefined);
  const item = itemOf(context, isTypeOnly ? { ...offer, typeOnly: true } : offer, source.node, mayLink);
  return replaces && item.access === 'link' ? { ...item, replaces: [replaces] } : item;
}
