// Gives a bundler a file's expansion, from the store if it is there. Only a miss loads the compiler.
import { requestOf } from '../../compiler/modules/disk/observation';
import type { TrackedExpansion } from '../../compiler/store/expansion';
import { holdsOnDisk } from '../../compiler/store/served';
import { keep, lookUp, throughStore } from '../../compiler/store/store';
import type { Answers, Resolve } from './answers';
import type * as Planning from './planning';
import type { Job } from './planning';
import type * as Unexpanded from './unexpanded';

/** Loaded only to explain a failure. */
export const unexpanded = (): typeof Unexpanded => require('./unexpanded') as typeof Unexpanded;

const planning = (): typeof Planning => require('./planning') as typeof Planning;

/** For a host that has no resolver to ask. */
export const expandByRules = (job: Job): TrackedExpansion => throughStore(job, () => planning().planByRules(job));

export async function expandInBundler(job: Job, resolve: Resolve, answers: Answers): Promise<TrackedExpansion> {
  const stored: TrackedExpansion | undefined = lookUp(job);
  if (stored) {
    const asked = stored.observations.filter(({ probe }) => probe === 'host');
    await answers.ask(asked.map(requestOf), resolve);
    if (asked.every(holdsOnDisk(answers.correction))) return stored;
  }
  return keep(job, await planning().planWithAnswers(job, resolve, answers), answers.correction);
}
