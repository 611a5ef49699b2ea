// The file system as one plan sees it. Each path is stat-ed once.
import fs from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { memo } from '../../collections';

/** The unsaved text that an editor holds for a file, which is used in place of the file on disk. */
export type Unsaved = (file: string) => string | undefined;

/** A link that leads nowhere is `missing`, and so is a pipe, which a read would wait on for ever. */
export type Kind = 'file' | 'folder' | 'missing';

/** Changes whenever the content of a file or folder does. For unsaved text, it is the text itself. */
export type Stamp = Pick<fs.Stats, 'mtimeMs' | 'ctimeMs' | 'size' | 'ino'> | string | undefined;

interface PathInfo {
  isLink: boolean;
  stats: fs.Stats | undefined;
  real: string | undefined;
}

/** The longest tick of a file system's clock, unless that clock counts whole seconds. */
export const TICK_MILLISECONDS = 50;

/** Whether a change is too recent to trust: a second write in one tick of the file system's clock keeps the times. */
export function isFresh(changedAt: number, lookedAt: number): boolean {
  const tick = changedAt % 1000 === 0 ? 2000 : TICK_MILLISECONDS;
  return changedAt > lookedAt - tick && changedAt < Date.now() + tick;
}

export class Snapshot {
  private readonly infos = new Map<string, PathInfo>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly startedAt = Date.now();

  constructor(private readonly unsaved: Unsaved | undefined) {}

  kindOf(path: string): Kind {
    const { stats } = this.infoOf(path);
    if (stats?.isFile()) return 'file';
    return stats?.isDirectory() ? 'folder' : 'missing';
  }

  /** Whether nothing is at a path, not even a broken link, whose target could appear later. */
  isAbsent(path: string): boolean {
    return this.kindOf(path) === 'missing' && !this.infoOf(path).isLink;
  }

  sizeOf(path: string): number {
    return this.infoOf(path).stats?.size ?? 0;
  }

  /** The milliseconds since a path last changed, or 0 if it is missing. */
  ageOf(path: string): number {
    return this.startedAt - (this.infoOf(path).stats?.ctimeMs ?? this.startedAt);
  }

  realPath(path: string): string {
    const info = this.infoOf(path);
    if (info.real !== undefined) return info.real;
    if (!info.stats) return path;
    const folder = dirname(path);
    const isPlain = !info.isLink && folder !== dirname(folder);
    info.real = isPlain ? this.realPath(folder) + sep + basename(path) : fs.realpathSync.native(path);
    return info.real;
  }

  stampOf(path: string): Stamp {
    const text = this.unsavedText(path);
    const { stats } = this.infoOf(path);
    if (text !== undefined || !stats) return text;
    const { mtimeMs, ctimeMs, size, ino } = stats;
    return { mtimeMs, ctimeMs: isFresh(ctimeMs, this.startedAt) ? NaN : ctimeMs, size, ino };
  }

  hasStamp(path: string, stamp: Stamp): boolean {
    const now = this.unsavedText(path) ?? this.infoOf(path).stats;
    if (typeof now !== 'object' || typeof stamp !== 'object') return now === stamp;
    return (
      now.ctimeMs === stamp.ctimeMs && now.mtimeMs === stamp.mtimeMs && now.size === stamp.size && now.ino === stamp.ino
    );
  }

  private unsavedText(path: string): string | undefined {
    const { unsaved } = this;
    return unsaved && memo(this.texts, path, () => unsaved(path));
  }

  private infoOf(path: string): PathInfo {
    return memo(this.infos, path, () => {
      const own = stat(fs.lstatSync, path);
      const isLink = own?.isSymbolicLink() ?? false;
      return { isLink, stats: isLink ? stat(fs.statSync, path) : own, real: undefined };
    });
  }
}

export function stat(method: fs.StatSyncFn, path: string): fs.Stats | undefined {
  try {
    return method(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
