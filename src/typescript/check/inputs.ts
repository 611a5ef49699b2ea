// The paths that a check depended on, so that a watch can tell which changes matter.
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { stat } from '../../compiler/modules/disk/snapshot';

export class Inputs {
  /** A stamp for each path that the compiler read or looked for. */
  private readonly stamps = new Map<string, string>();

  add(file: string): void {
    memo(this.stamps, file, () => stampOf(file));
  }

  clear(): void {
    this.stamps.clear();
  }

  paths(): string[] {
    return Array.from(this.stamps.keys(), (file) => path.resolve(file));
  }

  haveChanged(): boolean {
    return [...this.stamps].some(([file, stamp]) => stampOf(file) !== stamp);
  }
}

/** A folder's stamp is constant, since the compiler asks only whether the folder exists. */
function stampOf(file: string): string {
  const stats = stat(fs.statSync, file);
  return stats?.isFile() ? `${stats.ino} ${stats.ctimeMs} ${stats.size}` : stats ? 'folder' : 'missing';
}
