// The free names that no source is known to offer. With one unread source in view, they can only come from it:
//   function row(props: any) { useAll(props); return title; }   -> const { title } = props;
import type * as t from '@babel/types';
import { innermost } from '../calls/call';
import { labelOf } from '../calls/label';
import { append } from '../collections';
import * as problems from '../diagnostics/catalogue';
import { Refusal, type Problem } from '../diagnostics/problem';
import { doubtfulGlobal } from '../diagnostics/warnings';
import { canBeVariable } from '../syntax/names';
import type { Reference } from '../syntax/scope';
import { assumesNames, type Context } from './context';
import { isDeclaredGlobal, isKnownGlobal, isRareGlobal, isWindowName } from './globals';
import { levelOf, statedOffer, textOf, type Offer } from './offers';
import type { Report } from './report';
import type { Stars } from './stars';
import type { Supply } from './supply';

/** A free name, and the supplies in view that may have it unseen, innermost first. */
interface Doubt {
  reference: Reference;
  suspects: Supply[];
}

/** The supplies in view of a reference that may have its name unseen, innermost first. */
export function suspectsOf(stars: Stars, { node, scope, role }: Reference): Supply[] {
  // Other plugins leave references to helpers that they have yet to declare, and those have no location.
  if (role === 'type' || !node.loc) return [];
  return stars
    .suppliesInView(scope, 'inexact')
    .filter((supply) => supply.keyOf(node.name) !== undefined && !stars.readersOf(node.name).has(supply.carrier.node));
}

/** The offer of the one unread supply. Missing when there is none, or when the name is never assumed. */
export function assumeAmong(context: Context, supplies: Supply[], name: string, node: t.Node): Offer | undefined {
  if (!assumesNames(context) || name.startsWith('_')) return undefined;
  const unread = supplies.filter((supply) => supply.keyOf(name) !== undefined && levelOf(context, supply) === 'unread');
  if (unread.length > 1)
    throw new Refusal(
      problems.sourceInDoubt(
        name,
        unread.map((supply) => textOf(context, supply)),
      ),
      node,
    );
  return unread[0] && { ...statedOffer(context, unread[0], name, node), isAssumed: true };
}

/** Gives the offer for each of the references that is assumed, and reports those that stay in doubt. */
export function settleFreeNames(
  context: Context,
  stars: Stars,
  free: Reference[],
  report: Report,
): Map<Reference, Offer> {
  const { syntax } = context.script;
  const assumed = new Map<Reference, Offer>();
  const globals: Doubt[] = [];
  const refused: Doubt[] = [];
  for (const reference of free) {
    const { node } = reference;
    const suspects = suspectsOf(stars, reference);
    if (suspects.length === 0 || !canBeVariable(node.name) || isDeclaredGlobal(node.name, syntax)) continue;
    const at = (...levels: string[]): Supply[] =>
      suspects.filter((supply) => levels.includes(levelOf(context, supply)));

    if (isWindowName(node.name)) globals.push({ reference, suspects });
    else if (isRareGlobal(node.name, syntax)) globals.push({ reference, suspects: at('unread') });
    else if (isKnownGlobal(node.name)) continue;
    else if (!assumesNames(context) && at('unread', 'typed').length > 0)
      refused.push({ reference, suspects: at('unread').length > 0 ? at('unread') : at('typed') });
    else if (at('unread').length > 0) {
      const offer = report.guard(() => assumeAmong(context, suspects, node.name, node));
      if (offer) assumed.set(reference, offer);
    } else if (!node.name.startsWith('_')) warnOfGlobal(context, { reference, suspects: at('open') }, report);
  }

  // Where the block takes names on trust, there is no telling a window's `name` from the source's.
  const trusted = new Set([...assumed.values()].map(({ supply }) => supply));
  for (const { reference, suspects } of globals) {
    const { node } = reference;
    const blind = suspects.filter((supply) => trusted.has(supply) || showsNoKeys(context, supply));
    const sources = blind.map((supply) => textOf(context, supply));
    if (blind.length > 0) report.error(problems.globalInDoubt(node.name, sources, qualified(node.name)), node);
    else warnOfGlobal(context, { reference, suspects }, report);
  }
  if (!assumesNames(context)) refuse(context, stars, refused, globals, report);
  return assumed;
}

const qualified = (name: string): string => `${isWindowName(name) ? 'window' : 'globalThis'}.${name}`;

function warnOfGlobal(context: Context, { reference: { node }, suspects: [supply] }: Doubt, report: Report): void {
  if (supply)
    report.warnOnce(supply, node, () => doubtfulGlobal(node.name, textOf(context, supply), qualified(node.name)));
}

function showsNoKeys(context: Context, supply: Supply): boolean {
  const { linker } = context;
  if (levelOf(context, supply) !== 'unread') return false;
  for (const name of linker.namesOf(supply.namespace)) if (linker.find(supply.namespace, name)) return false;
  return true;
}

/** Under `unknownKeys: 'error'`. A source that shows no keys is blamed once, and any other at each name. */
function refuse(context: Context, stars: Stars, refused: Doubt[], globals: Doubt[], report: Report): void {
  const bySupply = new Map<Supply, Reference[]>();
  for (const { reference, suspects } of refused) {
    const sources = suspects.map((supply) => textOf(context, supply));
    if (suspects.length > 1) report.error(problems.sourceInDoubt(reference.node.name, sources), reference.node);
    else if (suspects[0]) append(bySupply, suspects[0], reference);
  }

  const suspected = new Set([...refused, ...globals].flatMap(({ suspects }) => suspects));
  for (const supply of stars.supplies()) {
    const { gap } = context.linker.limitsOf(supply.namespace);
    if (!gap) continue;
    const unread = { source: textOf(context, supply), gap };
    const references = bySupply.get(supply) ?? [];
    const names = [...new Set(references.map(({ node }) => node.name))];
    const inDoubt = (name: string): Problem => problems.nameInDoubt(name, unread, names, !supply.isTyped);
    if (!showsNoKeys(context, supply)) for (const { node } of references) report.error(inDoubt(node.name), node);
    else if (names[0]) report.error(inDoubt(names[0]), supply.carrier.node);
    // Whatever the star was written for has been taken for an outer name or a global.
    else if (!suspected.has(supply) && !isListedToo(context, stars, supply))
      report.error(problems.unknownKeys(unread), supply.carrier.node);
  }
}

function isListedToo({ script }: Context, stars: Stars, supply: Supply): boolean {
  return script.calls.some(
    ({ macro, scope, sources: [source] }) =>
      macro === 'use' &&
      source &&
      scope === stars.scopeOf(supply) &&
      labelOf(innermost(source).node) === labelOf(supply.carrier.node),
  );
}
