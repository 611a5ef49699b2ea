// Hosts key their caches on a file alone. These let an adapter see that an expansion has changed, and make a host see it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Expanded } from '../expand';
import type { Reads } from '../modules/disk/disk';
import { isFresh, stat } from '../modules/disk/snapshot';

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

/** Changes whenever anything that a plan looked at does. It is cheaper than planning again. */
export const stampOf = (reads: Reads): string => hashOf(pathsIn(reads).map((path) => `${path} ${stampOnDisk(path)}`));

export const ABSENT = '';

export function stampOnDisk(path: string): string {
  const stats = stat(fs.statSync, path);
  return stats ? `${stats.ctimeMs} ${stats.size} ${stats.ino}` : ABSENT;
}

/** Whether a path had stopped changing by some time. */
export const isSettled = (stamp: string, at = Date.now()): boolean =>
  stamp === ABSENT || !isFresh(parseFloat(stamp), at);

/** Makes a host take a file for edited. */
export function touch(file: string): void {
  const now = new Date();
  fs.utimesSync(file, now, now);
}
