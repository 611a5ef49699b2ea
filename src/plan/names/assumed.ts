// The free names that no source is known to offer. With one unread source in view, they can only come from it:
//   function row(props: any) { useAll(props); return title; }   -> const { title } = props;
import type * as t from '@babel/types';
import { flatMap } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { Refusal } from '../../diagnostics/problem';
import { doubtfulGlobal } from '../../diagnostics/warnings';
import { canBeVariable } from '../../syntax/names';
import type { Reference } from '../../syntax/scope';
import { assumesNames, type Context } from '../context';
import { isDeclaredGlobal, isKnownGlobal, isRareGlobal, isWindowName, qualified } from './globals';
import { levelOf, statedOffer, textOf, type Level, type Offer } from './candidates';
import { refuseDoubts, showsNoKeys, type Doubt } from './unresolved';
import type { Report } from '../report';
import type { Stars } from './stars';
import type { Supply } from '../sources/view';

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

/** Adds to `offers` each of the references that is assumed, and reports those that stay in doubt. */
export function settleFreeNames(
  context: Context,
  stars: Stars,
  free: Reference[],
  offers: Map<Reference, Offer>,
  report: Report,
): void {
  const { syntax } = context.script;
  const globals: Doubt[] = [];
  const refused: Doubt[] = [];
  for (const reference of free) {
    const { node } = reference;
    const suspects = suspectsOf(stars, reference);
    if (suspects.length === 0 || !canBeVariable(node.name) || isDeclaredGlobal(node.name, syntax)) continue;
    const at = (level: Level): Supply[] => suspects.filter((supply) => levelOf(context, supply) === level);
    const unread = at('unread');
    const blockers = unread.length > 0 ? unread : at('typed');

    if (isWindowName(node.name)) globals.push({ reference, suspects });
    else if (isRareGlobal(node.name, syntax)) globals.push({ reference, suspects: unread });
    else if (isKnownGlobal(node.name)) continue;
    else if (!assumesNames(context) && blockers.length > 0) refused.push({ reference, suspects: blockers });
    else if (unread.length > 0) {
      const offer = report.guard(() => assumeAmong(context, suspects, node.name, node));
      if (offer) offers.set(reference, offer);
    } else if (!node.name.startsWith('_')) warnOfGlobal(context, { reference, suspects: at('open') }, report);
  }

  // Where the block takes names on trust, there is no telling a window's `name` from the source's.
  const trusted = new Set(flatMap(offers.values(), ({ supply, isAssumed }) => (isAssumed ? [supply] : [])));
  for (const { reference, suspects } of globals) {
    const { node } = reference;
    const blind = suspects.filter((supply) => trusted.has(supply) || showsNoKeys(context, supply));
    const sources = blind.map((supply) => textOf(context, supply));
    if (blind.length > 0) report.error(problems.globalInDoubt(node.name, sources, qualified(node.name)), node);
    else warnOfGlobal(context, { reference, suspects }, report);
  }
  if (!assumesNames(context)) refuseDoubts(context, stars, { refused, globals, offers }, report);
}

function warnOfGlobal(context: Context, { reference: { node }, suspects: [supply] }: Doubt, report: Report): void {
  if (supply)
    report.warnOnce(supply, node, () => doubtfulGlobal(node.name, textOf(context, supply), qualified(node.name)));
}
