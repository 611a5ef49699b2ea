// Makes the dev server reload a file when, and only when, its expansion changes. Vite's `addWatchFile` isn't enough: it
// works only for a file that compiled, misses new files, and reloads on every edit.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Expanded } from '../../compiler/expand';
import { digestOf, pathsIn, stampOnDisk } from '../../compiler/freshness';
import type { Reads } from '../../compiler/modules/disk/disk';
import { isComponent } from '../bundlers/components';

export interface WatchingServer {
  watcher: {
    closed?: boolean;
    add(paths: string[]): unknown;
    on(event: string, listener: (changed: string) => void): unknown;
    emit(event: string, changed: string): unknown;
  };
  ws: { send(message: { type: 'full-reload' }): void };
}

type PlanFile = () => Promise<Expanded | undefined>;

interface ServedFile {
  file: string;
  reads: Reads;
  digest: string;
  plan: PlanFile;
  hasFailed: boolean;
  isRechecking: boolean;
}

interface Attempt {
  expanded?: Expanded;
  served?: ServedFile;
  /** A source changed while the plan waited for Vite's resolver. */
  isOutdated?: boolean;
}

/**
 * Vite's watcher is chokidar. After it reports a change to a file, its two throttles drop that file's changes for up to
 * 50 + 5 ms. So a save that first empties the file may be reported while it is empty, and never again.
 */
const SETTLE_MILLISECONDS = 60;

export const pathsToWatch = ({ files, folders }: Reads): string[] =>
  [...files, ...folders].filter((read) => !read.includes('node_modules'));

export class ExpansionWatcher {
  /** By environment and file, since a browser and a server may get different expansions. */
  private readonly served = new Map<string, ServedFile>();
  /** The paths whose save may not be over, each with a promise that resolves when it is. */
  private readonly settling = new Set<{ changed: string; settled: Promise<void> }>();
  /** For each plan that is running, the paths that have changed since it started. */
  private readonly changesDuringPlans = new Set<Set<string>>();

  constructor(
    private readonly server: WatchingServer,
    private readonly beforeRecheck: () => void,
  ) {
    for (const event of ['add', 'addDir', 'change', 'unlink', 'unlinkDir']) {
      server.watcher.on(event, (changed) => void this.followSave(changed));
    }
  }

  /** Plans a file, and watches the paths that the plan read. */
  async planAndWatch(key: string, file: string, plan: PlanFile): Promise<Expanded | undefined> {
    // Let a save end first. A page that was sent a half-saved result could miss the correction while it reloads.
    const before = this.served.get(key);
    for (const { changed, settled } of [...this.settling]) if (before && hasRead(before, changed)) await settled;
    let attempt = await this.attempt(file, plan);
    // Only once more, since a source may never stop changing.
    if (attempt.isOutdated) attempt = await this.attempt(file, plan);
    this.watch(key, attempt);
    return attempt.expanded;
  }

  private async attempt(file: string, plan: PlanFile): Promise<Attempt> {
    const changes = new Set<string>();
    this.changesDuringPlans.add(changes);
    const expanded = await plan().finally(() => this.changesDuringPlans.delete(changes));
    if (!expanded) return {};
    const reads = expanded.plan.reads();
    const hasFailed = expanded.plan.errors.length > 0;
    const served = { file, reads, digest: digestOf(expanded), plan, hasFailed, isRechecking: false };
    return { expanded, served, isOutdated: [...changes].some((changed) => mayDependOn(served, changed)) };
  }

  private watch(key: string, { served, isOutdated }: Attempt): void {
    if (!served) this.served.delete(key);
    // Adding a path would reopen a closed watcher, which keeps the process alive.
    else if (!this.server.watcher.closed) {
      this.served.set(key, served);
      this.server.watcher.add(pathsToWatch(served.reads));
      if (isOutdated) void this.recheck(key, served);
    }
  }

  /** Rechecks at once, or the page would run a new source with an old importer, and again if the save went on. */
  private async followSave(changed: string): Promise<void> {
    const stamp = stampOnDisk(changed);
    const save = { changed, settled: sleep(SETTLE_MILLISECONDS) };
    this.settling.add(save);
    this.recheckReaders(changed);
    await save.settled;
    this.settling.delete(save);
    if (stampOnDisk(changed) !== stamp) this.recheckReaders(changed);
  }

  private recheckReaders(changed: string): void {
    this.beforeRecheck();
    for (const changes of this.changesDuringPlans) changes.add(changed);
    for (const [key, served] of this.served) {
      if (!served.isRechecking && mayDependOn(served, changed)) void this.recheck(key, served);
    }
  }

  private async recheck(key: string, before: ServedFile): Promise<void> {
    const { file, plan, digest } = before;
    before.isRechecking = true;
    const attempt = await this.attempt(file, plan);
    // Vite may have transformed the file in the meantime, from newer text.
    if (this.served.get(key) === before) this.watch(key, attempt);
    if (attempt.served?.digest === digest) return;
    this.server.watcher.emit('change', file);
    // Vue's plugin compares the file with its previous text, and would find nothing to update.
    if (isComponent(file)) this.server.ws.send({ type: 'full-reload' });
  }
}

/** The file itself doesn't count, since Vite handles its edits. */
const hasRead = ({ file, reads }: ServedFile, changed: string): boolean =>
  changed !== file && (pathsIn(reads).includes(changed) || reads.folders.includes(path.dirname(changed)));

/** Vite doesn't say where it looked for an unresolved module, so any new file may fix a failed plan. */
const mayDependOn = (served: ServedFile, changed: string): boolean => served.hasFailed || hasRead(served, changed);
