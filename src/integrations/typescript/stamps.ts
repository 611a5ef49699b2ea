// Tells which of some paths have changed. An editor asks at each keystroke, so it looks at the disk as little as it can.
import path from 'node:path';
import { memo } from '../../collections';
import { ABSENT, isSettled, stampOnDisk } from '../freshness';

export class Stamps {
  private readonly stamps = new Map<string, string>();
  /** Most paths were tried in vain. They stay absent while their folder keeps the stamp that it had. */
  private readonly absent = new Map<string, { stamp: string | undefined; paths: Set<string> }>();

  /** `versionOf` is missing for a path that has to be looked at on disk. */
  constructor(private readonly versionOf: (file: string) => string | undefined) {}

  add(file: string): void {
    const folder = path.dirname(file);
    if (this.stamps.has(file) || this.absent.get(folder)?.paths.has(file)) return;
    const version = this.versionOf(file);
    const stamp = version ?? stampOnDisk(file);
    if (version !== undefined || stamp !== ABSENT) this.stamps.set(file, stamp);
    else memo(this.absent, folder, () => ({ stamp: undefined, paths: new Set<string>() })).paths.add(file);
  }

  /** Those that are given are forgotten, until they are added again. */
  takeChanged(): string[] {
    const changed: string[] = [];
    for (const [file, stamp] of this.stamps)
      if ((this.versionOf(file) ?? stampOnDisk(file)) !== stamp && this.stamps.delete(file)) changed.push(file);

    for (const [folder, known] of this.absent) {
      const stamp = stampOnDisk(folder);
      if (stamp === known.stamp) continue;
      known.stamp = isSettled(stamp) ? stamp : undefined;
      for (const file of known.paths) if (stampOnDisk(file) !== ABSENT && known.paths.delete(file)) changed.push(file);
    }
    return changed;
  }
}
