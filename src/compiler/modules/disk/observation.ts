// What a result depends on, as data. The result is current for as long as each of its observations would be made again.
import fs from 'node:fs';

/**
 * What was asked about a path, and the result:
 *   kind       `file`, `folder` or `missing`
 *   real       the path with its links followed
 *   content    the stamp of a file or a folder, or a file's unsaved text
 *   package    a stamp for the whole of the installed package that is there
 *   host       the file that the host's resolver gives in place of ours, if any. The path is a `Request` as JSON.
 *   untracked  nothing. Something that can't be checked played a part, so the store doesn't keep the result.
 */
export type Probe = 'kind' | 'real' | 'content' | 'package' | 'host' | 'untracked';

export interface Observation {
  probe: Probe;
  path: string;
  result: string;
  /** The path had only just changed, so it may have changed again with no change to its stamp. */
  isFresh?: boolean;
}

export type Observations = readonly Observation[];

export const UNTRACKED: Observation = { probe: 'untracked', path: '', result: '' };

/** A question for the host's own resolver. */
export interface Request {
  specifier: string;
  folder: string;
  isRequire: boolean;
  /** The file that the macro's own resolver finds. */
  found: string | undefined;
}

/** Returns the file that the host loads, if that differs from `request.found`. */
export type AskHost = (request: Request) => string | undefined;

export const requestOf = ({ path }: Observation): Request => JSON.parse(path) as Request;

/** The stamp of a path that doesn't exist. */
export const ABSENT = '\0';

/** Changes with every write. The time of the last change is in it because no program can set that time back. */
export const stampOf = (stats: fs.Stats | undefined): string =>
  stats ? `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size} ${stats.ino}` : ABSENT;

export const stampOnDisk = (path: string): string => stampOf(stat(fs.statSync, path));

/** The longest tick of a file system's clock, unless that clock counts whole seconds. */
export const TICK_MILLISECONDS = 50;

/** Whether a change is too recent to trust: a second write in one tick of the file system's clock keeps the times. */
export function isFresh(changedAt: number, lookedAt: number): boolean {
  const tick = changedAt % 1000 === 0 ? 2000 : TICK_MILLISECONDS;
  return changedAt > lookedAt - tick && changedAt < Date.now() + tick;
}

export function stat(method: fs.StatSyncFn, path: string): fs.Stats | undefined {
  try {
    return method(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
