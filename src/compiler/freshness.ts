// A host keys its cache on a file's own text, but an expansion also depends on other files. These helpers let an
// adapter detect that an expansion has changed, and make the host rebuild the file.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Expanded } from './expand';
import type { Reads } from './modules/disk/disk';
import { isFresh, stat } from './modules/disk/snapshot';

export const hashOf = (parts: readonly string[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 16);

/** Differs between two expansions of a file whenever a host would build or lint them differently. */
export function digestOf(expanded: Expanded | undefined): string {
  const { errors = [], warnings = [] } = expanded?.plan ?? {};
  const messages = [...errors, ...warnings].map(({ message }) => message);
  return hashOf(errors.length > 0 ? messages : [expanded?.code() ?? '', ...messages]);
}

/** Every path that a plan looked at. A file without the macro has no plan. */
export const pathsIn = (reads: Reads | undefined): string[] =>
  reads ? [...reads.files, ...reads.folders, ...reads.missing] : [];

/** The stamp of a path that doesn't exist. */
export const ABSENT = '';

/** A string that changes whenever the file or folder does. */
export function stampOnDisk(path: string): string {
  const stats = stat(fs.statSync, path);
  return stats ? `${stats.ctimeMs} ${stats.size} ${stats.ino}` : ABSENT;
}

/** Whether a stamp was old enough, at the time `at`, that any further edit would give a different stamp. */
export const isSettled = (stamp: string, at = Date.now()): boolean =>
  stamp === ABSENT || !isFresh(parseFloat(stamp), at);

/** The stamp of each path that a plan looked at. `undefined` if one changed while it ran, or just before it started. */
export type Stamps = Map<string, string> | undefined;

export function settledStamps(reads: Reads, startedAt: number): Stamps {
  const stamps = new Map(pathsIn(reads).map((read) => [read, stampOnDisk(read)]));
  const isGone = [...reads.files, ...reads.folders].some((read) => stamps.get(read) === ABSENT);
  return !isGone && [...stamps.values()].every((stamp) => isSettled(stamp, startedAt)) ? stamps : undefined;
}

/** Whether a plan would read the same again. Checking this is cheaper than planning. */
export const areCurrent = (stamps: Stamps, stamp = stampOnDisk): boolean =>
  stamps !== undefined && [...stamps].every(([read, was]) => stamp(read) === was);

/** Updates a file's modification time, so that a host treats it as edited. */
export function touch(file: string): void {
  const now = new Date();
  fs.utimesSync(file, now, now);
}
