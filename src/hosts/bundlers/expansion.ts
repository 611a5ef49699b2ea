// Gives a bundler a file's expansion, from the store if it is there. Only a miss loads the compiler.
import type { Snapshot } from '../../compiler/modules/disk/snapshot';
import type { TrackedExpansion } from '../../compiler/store/expansion';
import { keep, lookUp, throughStore } from '../../compiler/store/store';
import { requestsIn, type Answers, type Resolve } from './answers';
import type * as Planning from './planning';
import type { Job } from './planning';
import type * as Unexpanded from './unexpanded';

/** Loaded only to explain a failure. */
export const unexpanded = (): typeof Unexpanded => require('./unexpanded') as typeof Unexpanded;

const planning = (): typeof Planning => require('./planning') as typeof Planning;

/** For a host that has no resolver to ask. */
export const expandByRules = (job: Job, now: Snapshot): TrackedExpansion =>
  throughStore(job, now, () => planning().planByRules(job, now));

export async function expandInBundler(
  job: Job,
  now: Snapshot,
  resolve: Resolve,
  answers: Answers,
): Promise<TrackedExpansion> {
  const stored: TrackedExpansion | undefined = lookUp(job, now);
  if (stored) {
    await answers.ask(requestsIn(stored.observations), resolve);
    if (stored.observations.every((observation) => now.holds(observation, answers.correction))) return stored;
  }
  return keep(job, await planning().planWithAnswers(job, now, resolve, answers), answers.correction);
}
