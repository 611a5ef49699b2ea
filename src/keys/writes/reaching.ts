// Replays a thing's trails up to a given site, or to the end when there is none.
import type { Gap } from '../../diagnostics/gaps';
import { reaching } from '../../syntax/reaching';
import { timingOf, type Timing } from '../../syntax/timing';
import { nodeIn } from '../model/frames';
import type { Definition, Effect, Lead, Site, Thing, Trail } from '../model/domain';
import { gapAt, weaker } from '../model/values';

/** Past this, the writes to one key are taken together and not put in order. */
const MOST_WRITES = 40;

export function timingIn({ origin, seals }: Trail, { moment, certainty }: Effect, at: Site | undefined): Timing {
  if (!moment) return 'unsure';
  const { syntax } = origin.frame.unit.script;
  const timing = timingOf(syntax, moment, at && nodeIn(origin.frame, at), origin.node);
  const mayFail = (seal: Effect): boolean =>
    !seal.moment || timingOf(syntax, seal.moment, moment, origin.node) !== 'after';
  return timing === 'before' && (certainty === 'guess' || seals.some(mayFail)) ? 'unsure' : timing;
}

export interface Candidates {
  definitions: readonly Definition[];
  rivalry: Gap | undefined;
}

/** The definitions of a key that may be the latest. */
export function candidatesAt(thing: Thing, key: string, at: Site | undefined): Candidates {
  let definitions = thing.layout().keys.get(key) ?? [];
  let rivalry: Gap | undefined;
  // Two trails can pass the same write, and the earlier one has dated it.
  const replayed = new Set<Site['node']>();

  for (const { origin, writes } of thing.trails.map((trail) => trail())) {
    const fresh = writes.get(key)?.filter(({ site }) => !replayed.has(site.node)) ?? [];
    origin.frame.unit.budget.spend(origin, 1 + 2 * Math.min(fresh.length, MOST_WRITES));
    if (fresh.length === 0) continue;
    for (const { site } of fresh) replayed.add(site.node);
    const assignments = [
      ...(definitions.length > 0 ? [{ node: undefined, certain: true, definitions }] : []),
      ...fresh.map(({ moment, certainty, definition }) => ({
        node: moment,
        certain: certainty === 'sure',
        definitions: [definition],
      })),
    ];
    const live =
      fresh.length > MOST_WRITES || fresh.some(({ moment }) => !moment)
        ? { assignments, unsure: fresh[0]?.moment ?? origin.node }
        : reaching(origin.frame.unit.script.syntax, assignments, at && nodeIn(origin.frame, at), origin.node);
    definitions = live.assignments.flatMap((assignment) => assignment.definitions);
    if (live.unsure) rivalry = gapAt({ node: live.unsure, frame: origin.frame }, 'unsure-write');
  }
  return { definitions, rivalry };
}

/** The readers on one trail that may get the value of a certain definition out of `holder`. */
export function readersSeeing(
  holder: Thing,
  trail: Trail,
  key: string,
  isWanted: (definition: Definition) => boolean,
): Lead[] {
  const readers = trail.readersOf(key);
  trail.origin.frame.unit.budget.spend(trail.origin, holder.trails.length);
  if (holder.trails.every((other) => !other().writes.has(key))) return readers;
  return readers.flatMap((reader) => {
    const { definitions, rivalry } = candidatesAt(holder, key, reader);
    if (!definitions.some(isWanted)) return [];
    return {
      ...reader,
      certainty: weaker(reader.certainty, rivalry ? 'guess' : definitions.length > 1 ? 'branch' : 'sure'),
    };
  });
}
