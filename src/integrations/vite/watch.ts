// Makes the dev server reload a file when, and only when, its expansion changes. Vite's `addWatchFile` isn't enough: it
// works only for a file that compiled, misses new files, and reloads on every edit.
import path from 'node:path';
import type { Expanded } from '../../expand';
import type { Reads } from '../../modules/disk/disk';
import { isComponent } from '../bundlers/components';
import { digestOf, pathsIn } from '../freshness';

export interface WatchingServer {
  watcher: {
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
}

export const pathsToWatch = ({ files, folders }: Reads): string[] =>
  [...files, ...folders].filter((read) => !read.includes('node_modules'));

export class ExpansionWatcher {
  /** By environment and file, since a browser and a server may get different expansions. */
  private readonly served = new Map<string, ServedFile>();

  constructor(
    private readonly server: WatchingServer,
    beforeRecheck: () => void,
  ) {
    for (const event of ['add', 'addDir', 'change', 'unlink', 'unlinkDir']) {
      server.watcher.on(event, (changed) => {
        beforeRecheck();
        this.recheck(changed);
      });
    }
  }

  /** Plans a file, and watches the paths that the plan read. */
  async planAndWatch(key: string, file: string, plan: PlanFile): Promise<Expanded | undefined> {
    const expanded = await plan();
    if (!expanded) this.served.delete(key);
    else {
      const reads = expanded.plan.reads();
      this.served.set(key, {
        file,
        reads,
        digest: digestOf(expanded),
        plan,
        hasFailed: expanded.plan.errors.length > 0,
      });
      this.server.watcher.add(pathsToWatch(reads));
    }
    return expanded;
  }

  private recheck(changed: string): void {
    for (const [key, { file, reads, digest, plan, hasFailed }] of this.served) {
      // Vite doesn't say where it looked for an unresolved module, so any new file may fix a failed plan.
      const mayMatter = hasFailed || pathsIn(reads).includes(changed) || reads.folders.includes(path.dirname(changed));
      if (file === changed || !mayMatter) continue;
      void this.planAndWatch(key, file, plan).then((expanded) => {
        if (digestOf(expanded) === digest) return;
        this.server.watcher.emit('change', file);
        // Vue's plugin compares the file with its previous text, and would find nothing to update.
        if (isComponent(file)) this.server.ws.send({ type: 'full-reload' });
      });
    }
  }
}
