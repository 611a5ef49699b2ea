// What becomes of the names in doubt under `unknownKeys: 'error'`:
//   function row(props) { useAll(props); return title; }   -> an error, which advises use(props, 'title')
import { innermost } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { append } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import type { Problem } from '../../diagnostics/problem';
import type { Reference } from '../../syntax/scope';
import type { Context } from '../context';
import { levelOf, textOf, type Offer } from './candidates';
import type { Report } from '../report';
import type { Stars } from './stars';
import type { Supply } from '../sources/view';

/** A free name, and the supplies in view that may have it unseen, innermost first. */
export interface Doubt {
  reference: Reference;
  suspects: Supply[];
}

interface Names {
  refused: Doubt[];
  /** The globals that may be meant as keys, which have been reported. */
  globals: Doubt[];
  offers: ReadonlyMap<Reference, Offer>;
}

export function showsNoKeys(context: Context, supply: Supply): boolean {
  const { linker } = context;
  if (levelOf(context, supply) !== 'unread') return false;
  for (const name of linker.namesOf(supply.namespace)) if (linker.find(supply.namespace, name)) return false;
  return true;
}

/** A source that shows no keys is blamed once, and any other at each name. */
export function refuseDoubts(
  context: Context,
  stars: Stars,
  { refused, globals, offers }: Names,
  report: Report,
): void {
  const doubted = new Map<Supply, Reference[]>();
  for (const { reference, suspects } of refused) {
    const { node } = reference;
    if (suspects.length > 1)
      report.error(
        problems.sourceInDoubt(
          node.name,
          suspects.map((supply) => textOf(context, supply)),
        ),
        node,
      );
    else if (suspects[0]) append(doubted, suspects[0], reference);
  }

  for (const supply of stars.supplies()) {
    const { gap } = context.linker.limitsOf(supply.namespace);
    const references = doubted.get(supply) ?? [];
    const isBlind = showsNoKeys(context, supply);
    if (!gap || (!isBlind && references.length === 0)) continue;

    const unread = { source: textOf(context, supply), gap };
    const suspecting = (doubts: Doubt[]): Reference[] =>
      doubts.filter(({ suspects }) => suspects.includes(supply)).map(({ reference }) => reference);
    // Once a list has taken the star's place, nothing would speak up for a `name` that it leaves out.
    const names = [...references, ...(isBlind ? suspecting(globals) : [])].map(({ node }) => node.name);
    const known = [...offers.values()].filter((offer) => offer.supply === supply).map(({ name }) => name);
    const needs = { doubted: [...new Set(names)], known: [...new Set(known)], canAssume: !supply.isTyped };
    const inDoubt = ({ node }: Reference): Problem => problems.nameInDoubt(node.name, unread, needs);

    if (!isBlind) for (const reference of references) report.error(inDoubt(reference), reference.node);
    else if (references[0]) report.error(inDoubt(references[0]), supply.carrier.node);
    // Whatever the star was written for has been taken for an outer name or a global.
    else if (names.length + suspecting(refused).length === 0 && !isListedToo(context, stars, supply))
      report.error(problems.unknownKeys(unread), supply.carrier.node);
  }
}

function isListedToo({ script }: Context, stars: Stars, supply: Supply): boolean {
  const label = labelOf(supply.carrier.node);
  return script.calls.some(
    ({ macro, scope, sources }) =>
      macro === 'use' &&
      scope === stars.scopeOf(supply) &&
      sources.some((source) => labelOf(innermost(source).node) === label),
  );
}
