// Makes the dev server reload a file when, and only when, its expansion changes. Vite's `addWatchFile` isn't enough: it
// works only for a file that compiled, misses new files, and reloads on every edit.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Expanded } from '../../expand';
import type { Reads } from '../../modules/disk/disk';
import { isComponent } from '../bundlers/components';
import { digestOf, pathsIn } from '../freshness';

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

/**
 * After Vite's watcher reports a change to a file, it drops that file's changes for up to 55 ms. A save that first
 * empties the file may be reported while it is empty, and never again. So its text is final only after this time.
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
    const before = this.served.get(key);
    for (const { changed, settled } of [...this.settling]) if (before && hasRead(before, changed)) await settled;
    const { expanded, served } = await this.planUpToDate(file, plan);
    this.watch(key, served);
    return expanded;
  }

  /** A plan waits for Vite's resolver. If a source changes in that time, the file is planned again. */
  private async planUpToDate(file: string, plan: PlanFile): Promise<{ expanded?: Expanded; served?: ServedFile }> {
    const changes = new Set<string>();
    this.changesDuringPlans.add(changes);
    const expanded = await plan().finally(() => this.changesDuringPlans.delete(changes));
    if (!expanded) return {};
    const [reads, hasFailed] = [expanded.plan.reads(), expanded.plan.errors.length > 0];
    const served = { file, reads, digest: digestOf(expanded), plan, hasFailed, isRechecking: false };
    const isOutdated = [...changes].some((changed) => hasRead(served, changed));
    return isOutdated ? this.planUpToDate(file, plan) : { expanded, served };
  }

  private watch(key: string, served: ServedFile | undefined): void {
    if (!served) this.served.delete(key);
    else {
      this.served.set(key, served);
      // Adding a path would reopen a closed watcher, which keeps the process alive.
      if (!this.server.watcher.closed) this.server.watcher.add(pathsToWatch(served.reads));
    }
  }

  /** Rechecks at once, or the page would run a new source with an old importer. Rechecks again when the save is over. */
  private async followSave(changed: string): Promise<void> {
    const save = { changed, settled: sleep(SETTLE_MILLISECONDS) };
    this.settling.add(save);
    this.recheckReaders(changed);
    await save.settled;
    this.settling.delete(save);
    this.recheckReaders(changed);
  }

  private recheckReaders(changed: string): void {
    this.beforeRecheck();
    for (const changes of this.changesDuringPlans) changes.add(changed);
    for (const [key, served] of this.served) {
      // Vite doesn't say where it looked for an unresolved module, so any new file may fix a failed plan.
      const mayMatter = served.hasFailed || hasRead(served, changed);
      if (mayMatter && !served.isRechecking) void this.recheck(key, served);
    }
  }

  private async recheck(key: string, before: ServedFile): Promise<void> {
    const { file, plan, digest } = before;
    before.isRechecking = true;
    const { served } = await this.planUpToDate(file, plan);
    // Vite may have transformed the file in the meantime, from newer text.
    if (this.served.get(key) === before) this.watch(key, served);
    if (served?.digest === digest) return;
    this.server.watcher.emit('change', file);
    // Vue's plugin compares the file with its previous text, and would find nothing to update.
    if (isComponent(file)) this.server.ws.send({ type: 'full-reload' });
  }
}

/** The file itself doesn't count, since Vite handles its edits. */
const hasRead = ({ file, reads }: ServedFile, changed: string): boolean =>
  changed !== file && (pathsIn(reads).includes(changed) || reads.folders.includes(path.dirname(changed)));
