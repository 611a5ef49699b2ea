import fs from 'node:fs';
import path from 'node:path';

/** One save or checkout comes as many events. */
const BATCH_MILLISECONDS = 50;

/** Watches the entries of some folders, but not of their subfolders, and reports changed paths in batches. */
export class Watcher {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (paths: string[]) => void) {}

  /** Replaces the watched folders. For a missing folder, its nearest existing parent is watched. */
  watch(folders: Iterable<string>): void {
    const wanted = new Set(Array.from(new Set(folders), nearestFolder));
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.drop(folder);
    for (const folder of wanted) if (!this.watchers.has(folder)) this.add(folder);
  }

  close(): void {
    clearTimeout(this.timer);
    this.watch([]);
  }

  private add(folder: string): void {
    try {
      const watcher = fs.watch(folder, (event, name) => {
        // The removal of the watched folder shows as this event. A folder that replaces it needs a new watcher.
        const mayBeGone = event === 'rename' && name === path.basename(folder);
        if (mayBeGone) this.renew(folder);
        this.record(path.join(folder, name ?? ''));
      });
      watcher.on('error', () => {
        this.drop(folder);
        this.record(folder);
      });
      this.watchers.set(folder, watcher);
    } catch (error) {
      // A folder that is gone or unreadable is skipped. Any other error, such as running out of watchers, is fatal.
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM'].includes(code)) throw error;
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private renew(folder: string): void {
    for (const watched of [...this.watchers.keys()]) {
      if (watched !== folder && !watched.startsWith(folder + path.sep)) continue;
      this.drop(watched);
      this.add(watched);
    }
  }

  private record(changed: string): void {
    this.changed.add(changed);
    this.timer ??= setTimeout(() => {
      const paths = [...this.changed];
      this.changed.clear();
      this.timer = undefined;
      this.onChange(paths);
    }, BATCH_MILLISECONDS);
  }
}

const nearestFolder = (folder: string): string =>
  fs.existsSync(folder) || path.dirname(folder) === folder ? folder : nearestFolder(path.dirname(folder));
