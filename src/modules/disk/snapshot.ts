// The file system as one plan sees it. Each path is looked at once.
import fs from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { memo } from '../../collections';

/** The text that an editor holds for a file, which counts in place of what is saved. */
export type Unsaved = (file: string) => string | undefined;

/** A link that leads nowhere is `missing`, and so is a pipe, which a read would wait on for ever. */
export type Kind = 'file' | 'folder' | 'missing';

/** Tells one content of a file or folder from the next. It is a string for unsaved text. */
export type Stamp = Pick<fs.Stats, 'mtimeMs' | 'ctimeMs' | 'size' | 'ino'> | string | undefined;

interface Sight {
  isLink: boolean;
  stats: fs.Stats | undefined;
  real: string | undefined;
}

/** A second write within one tick of the file system's clock leaves the times alone, so a fresh stamp proves nothing. */
export function isFresh(changedAt: number, lookedAt: number): boolean {
  const tick = changedAt % 1000 === 0 ? 2000 : 50;
  return changedAt > lookedAt - tick && changedAt < Date.now() + tick;
}

export class Snapshot {
  private readonly sights = new Map<string, Sight>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly startedAt = Date.now();

  constructor(private readonly unsaved: Unsaved | undefined) {}

  kindOf(path: string): Kind {
    const { stats } = this.look(path);
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : 'missing';
  }

  /** Missing, and not even a link that may come to lead somewhere. */
  isAbsent(path: string): boolean {
    return this.kindOf(path) === 'missing' && !this.look(path).isLink;
  }

  sizeOf(path: string): number {
    return this.look(path).stats?.size ?? 0;
  }

  /** The milliseconds since a path last changed. Nought when it is missing. */
  ageOf(path: string): number {
    return this.startedAt - (this.look(path).stats?.ctimeMs ?? this.startedAt);
  }

  realPath(path: string): string {
    const sight = this.look(path);
    if (sight.real !== undefined || !sight.stats) return sight.real ?? path;
    const folder = dirname(path);
    const isPlain = !sight.isLink && folder !== dirname(folder);
    return (sight.real = isPlain ? this.realPath(folder) + sep + basename(path) : fs.realpathSync.native(path));
  }

  stampOf(path: string): Stamp {
    const text = this.unsavedText(path);
    const { stats } = this.look(path);
    if (text !== undefined || !stats) return text;
    const { mtimeMs, ctimeMs, size, ino } = stats;
    return { mtimeMs, ctimeMs: isFresh(ctimeMs, this.startedAt) ? NaN : ctimeMs, size, ino };
  }

  hasStamp(path: string, stamp: Stamp): boolean {
    const now = this.unsavedText(path) ?? this.look(path).stats;
    if (typeof now !== 'object' || typeof stamp !== 'object') return now === stamp;
    return (
      now.ctimeMs === stamp.ctimeMs && now.mtimeMs === stamp.mtimeMs && now.size === stamp.size && now.ino === stamp.ino
    );
  }

  private unsavedText(path: string): string | undefined {
    const { unsaved } = this;
    return unsaved && memo(this.texts, path, () => unsaved(path));
  }

  private look(path: string): Sight {
    let sight = this.sights.get(path);
    if (!sight) {
      const own = stat(fs.lstatSync, path);
      const isLink = own?.isSymbolicLink() ?? false;
      sight = { isLink, stats: isLink ? stat(fs.statSync, path) : own, real: undefined };
      this.sights.set(path, sight);
    }
    return sight;
  }
}

export function stat(method: fs.StatSyncFn, path: string): fs.Stats | undefined {
  try {
    return method(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
