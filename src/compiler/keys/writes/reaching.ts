// Which of an object's writes reach a site, or the end of its file or function when no site is given:
//   h.o = first;  h.o = second;  h.o   -> only `second`
import type { Gap } from '../../diagnostics/gaps';
import { reaching, type Assignment } from '../../syntax/reaching';
import { timingOf, type Timing } from '../../syntax/timing';
import type { AbstractObject, Definition, Effect, Effects, Site, Use } from '../model/domain';
import { nodeIn } from '../model/frames';
import { certaintyAmong, weaker } from '../model/uses';
import { effectsOf, gapAt } from '../model/values';

/** Past this, the writes to one key are taken together and not put in order. */
const MAX_WRITES = 40;

/** Whether an effect has happened by `at`. It is `unsure` if it may be to another object, or may follow a freeze. */
export function timingIn({ origin, seals }: Effects, { moment, certainty }: Effect, at: Site | undefined): Timing {
  if (!moment) return 'unsure';
  const { syntax } = origin.frame;
  const timing = timingOf(syntax, moment, at && nodeIn(origin.frame, at), origin.node);
  const mayFail = (seal: Effect): boolean =>
    !seal.moment || timingOf(syntax, seal.moment, moment, origin.node) !== 'after';
  return timing === 'before' && (certainty === 'guess' || seals.some(mayFail)) ? 'unsure' : timing;
}

type KeyAssignment = Assignment & { definitions: readonly Definition[] };

interface ReachingDefinitions {
  definitions: readonly Definition[];
  unorderedAt: Gap | undefined;
}

/** The definitions of a key that may be the latest. */
export function reachingDefinitions(object: AbstractObject, key: string, at: Site | undefined): ReachingDefinitions {
  let definitions = object.layout().keys.get(key) ?? [];
  let unorderedAt: Gap | undefined;
  // Two walks can find the same write, and the earlier walk has placed it in time.
  const replayed = new Set<Site['node']>();

  for (const { origin, writes } of effectsOf(object)) {
    const fresh = writes.get(key)?.filter(({ site }) => !replayed.has(site.node)) ?? [];
    origin.frame.unit.budget.spend(origin, 1 + 2 * Math.min(fresh.length, MAX_WRITES));
    if (fresh.length === 0) continue;
    for (const { site } of fresh) replayed.add(site.node);
    const assignments = fresh.map(({ moment, certainty, definition }): KeyAssignment => ({
      node: moment,
      certain: certainty === 'sure',
      definitions: [definition],
    }));
    if (definitions.length > 0) assignments.unshift({ node: undefined, certain: true, definitions });
    const live =
      fresh.length > MAX_WRITES || fresh.some(({ moment }) => !moment)
        ? { assignments, unsure: fresh[0]?.moment ?? origin.node }
        : reaching(origin.frame.syntax, assignments, at && nodeIn(origin.frame, at), origin.node);
    definitions = live.assignments.flatMap((assignment) => assignment.definitions);
    if (live.unsure) unorderedAt = gapAt({ node: live.unsure, frame: origin.frame }, 'unsure-write');
  }
  return { definitions, unorderedAt };
}

/** The reads of `holder`'s key, in one walk, that may get the value of a wanted definition. */
export function readersSeeing(
  holder: AbstractObject,
  effects: Effects,
  key: string,
  isWanted: (definition: Definition) => boolean,
): Use[] {
  const readers = effects.readersOf(key);
  effects.origin.frame.unit.budget.spend(effects.origin, holder.walks.length);
  if (holder.walks.every((other) => !other().writes.has(key))) return readers;
  return readers.flatMap((reader) => {
    const { definitions, unorderedAt } = reachingDefinitions(holder, key, reader);
    if (!definitions.some(isWanted)) return [];
    const certainty = certaintyAmong(definitions.length, unorderedAt !== undefined);
    return { ...reader, certainty: weaker(reader.certainty, certainty) };
  });
}
