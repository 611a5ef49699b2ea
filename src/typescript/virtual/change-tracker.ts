// Finds which of a set of paths have changed, by comparing stamps: an editor's version number, or a file's ctime, size
// and inode. An editor asks at each keystroke, so this reads the disk as little as it can.
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { ABSENT, isSettled, stampOnDisk } from '../../compiler/freshness';

export class ChangeTracker {
  private readonly stamps = new Map<string, string>();
  /** Paths that don't exist, by folder. Most paths are failed lookups, and need no check until their folder changes. */
  private readonly absent = new Map<string, { stamp: string | undefined; paths: Set<string> }>();

  /** `versionOf` returns `undefined` for a path that has to be checked on disk. */
  constructor(private readonly versionOf: (file: string) => string | undefined) {}

  add(file: string): void {
    const folder = path.dirname(file);
    if (this.stamps.has(file) || this.absent.get(folder)?.paths.has(file)) return;
    const version = this.versionOf(file);
    const stamp = version ?? stampOnDisk(file);
    if (version !== undefined || stamp !== ABSENT) this.stamps.set(file, stamp);
    else memo(this.absent, folder, () => ({ stamp: undefined, paths: new Set<string>() })).paths.add(file);
  }

  /** Returns the paths that have changed, and stops tracking them until they are added again. */
  takeChanged(): string[] {
    const changed: string[] = [];
    for (const [file, stamp] of this.stamps) {
      if ((this.versionOf(file) ?? stampOnDisk(file)) === stamp) continue;
      this.stamps.delete(file);
      changed.push(file);
    }

    for (const [folder, known] of this.absent) {
      const stamp = stampOnDisk(folder);
      if (stamp === known.stamp) continue;
      known.stamp = isSettled(stamp) ? stamp : undefined;
      for (const file of known.paths) {
        if (stampOnDisk(file) === ABSENT) continue;
        known.paths.delete(file);
        changed.push(file);
      }
    }
    return changed;
  }
}
