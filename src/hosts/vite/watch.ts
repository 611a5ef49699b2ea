// Makes the dev server reload a file when, and only when, its expansion changes. Vite's `addWatchFile` isn't enough: it
// works only for a file that compiled, misses new files, and reloads on every edit.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Observation, Observations } from '../../compiler/modules/disk/observation';
import { readsOf } from '../../compiler/modules/disk/snapshot';
import { digestOf, type TrackedExpansion } from '../../compiler/store/expansion';
import { holdsOnDisk, Served } from '../../compiler/store/served';
import { isComponent } from '../../compiler/syntax/file-names';
import type { Answers } from '../bundlers/answers';

export interface WatchingServer {
  watcher: {
    closed?: boolean;
    add(paths: string[]): unknown;
    on(event: string, listener: (changed: string) => void): unknown;
    emit(event: string, changed: string): unknown;
  };
  ws: { send(message: { type: 'full-reload' }): void };
}

interface Answered extends TrackedExpansion {
  answers: Answers;
}

/** Given the answers of an earlier attempt, it doesn't ask Vite's resolver about those requests again. */
export type Expand = (answers?: Answers) => Promise<Answered>;

interface Attempt extends Answered {
  /** A source changed while the plan waited for Vite's resolver. */
  isOutdated: boolean;
  /** The count of `ExpansionWatcher.moves` when it started. */
  moves: number;
}

interface Subject {
  key: string;
  file: string;
  expand: Expand;
}

/**
 * Vite's watcher is chokidar. After it reports a change to a file, its two throttles drop that file's changes for up to
 * 50 + 5 ms. So a save that first empties the file may be reported while it is empty, and never again.
 */
const SETTLE_MILLISECONDS = 60;

/** The files whose content can change what a specifier resolves to. */
const STEERS_RESOLUTION = /(package|[jt]sconfig.*)\.json$/;

export function pathsToWatch(observations: Observations): string[] {
  const { files, folders } = readsOf(observations);
  return [...files, ...folders].filter((read) => !read.includes('node_modules'));
}

export class ExpansionWatcher {
  /** By environment and file, since a browser and a server may get different expansions. */
  private readonly served = new Served<Subject & Attempt>();
  /** For each of those keys, how to expand the text that Vite has now. */
  private readonly latest = new Map<string, Expand>();
  /** The paths whose save may not be over, each with a promise that resolves when it is. */
  private readonly settling = new Set<{ changed: string; settled: Promise<void> }>();
  private changes = 0;
  /** Counts the changes that may lead a specifier to another file. */
  private moves = 0;

  constructor(
    private readonly server: WatchingServer,
    private readonly forgetAnswers: () => void,
  ) {
    for (const event of ['add', 'addDir', 'change', 'unlink', 'unlinkDir']) {
      server.watcher.on(event, (changed) => {
        if (event !== 'change' || STEERS_RESOLUTION.test(changed)) this.moves += 1;
        void this.followSave(changed);
      });
    }
  }

  forget(key: string): void {
    this.latest.delete(key);
  }

  async expandAndWatch(key: string, file: string, expand: Expand): Promise<Attempt> {
    this.latest.set(key, expand);
    // Let a save end first. A page that was sent a half-saved result could miss the correction while it reloads.
    for (const { changed, settled } of [...this.settling]) if (changed !== file) await settled;
    let attempt = await this.attempt(expand);
    // Only once more, since a source may never stop changing.
    if (attempt.isOutdated) attempt = await this.attempt(expand);
    this.watch({ key, file, expand, ...attempt });
    return attempt;
  }

  private async attempt(expand: Expand, answers?: Answers): Promise<Attempt> {
    const { changes, moves } = this;
    const result = await expand(answers);
    const isOutdated = this.changes !== changes && (hasFailed(result) || !result.observations.every(holdsOnDisk()));
    return { ...result, isOutdated, moves };
  }

  private watch(served: Subject & Attempt): void {
    const { key, file, expand, observations } = served;
    // Vite may have transformed the file in the meantime, from newer text.
    if (this.latest.get(key) !== expand) return;
    // Adding a path would reopen a closed watcher, which keeps the process alive.
    if (this.server.watcher.closed) return;
    this.server.watcher.add(pathsToWatch(observations));
    // Vite handles the edits of the file itself.
    const others = observations.filter((observation) => observation.path !== file);
    // Vite doesn't say where it looked for an unresolved module, so any new file may fix a failed plan.
    if (served.isOutdated) void this.recheck(served);
    else this.served.set(key, served, hasFailed(served) ? undefined : others);
  }

  /** Rechecks at once, or the page would run a new source with an old importer, and again in case the save went on. */
  private async followSave(changed: string): Promise<void> {
    const save = { changed, settled: sleep(SETTLE_MILLISECONDS) };
    this.settling.add(save);
    this.recheckReaders(changed);
    await save.settled;
    this.settling.delete(save);
    this.recheckReaders(changed);
  }

  private recheckReaders(changed: string): void {
    this.changes += 1;
    this.forgetAnswers();
    const holds = holdsOnDisk();
    const concerned = [changed, path.dirname(changed)];
    const isUnaffected = (observation: Observation): boolean =>
      !concerned.includes(observation.path) || holds(observation);
    for (const served of this.served.takeOutdated(isUnaffected)) void this.recheck(served);
  }

  private async recheck(before: Subject & Attempt): Promise<void> {
    const { key, file, expand } = before;
    if (this.latest.get(key) !== expand) return;
    const attempt = await this.attempt(expand, this.mayResolveOtherwise(before) ? undefined : before.answers);
    this.watch({ ...before, ...attempt });
    if (digestOf(attempt.value) === digestOf(before.value)) return;
    this.server.watcher.emit('change', file);
    // Vue's plugin compares the file with its previous text, and would find nothing to update.
    if (isComponent(file)) this.server.ws.send({ type: 'full-reload' });
  }

  /** A plugin may write to a source whenever it resolves. If every recheck asked it again, each would cause the next. */
  private mayResolveOtherwise(before: Attempt): boolean {
    if (hasFailed(before)) return before.moves !== this.moves;
    const steering = before.observations.filter(
      ({ probe, path: read }) => probe !== 'content' || STEERS_RESOLUTION.test(read),
    );
    return !steering.every(holdsOnDisk());
  }
}

const hasFailed = ({ value }: Answered): boolean => value !== undefined && value.errors.length > 0;
