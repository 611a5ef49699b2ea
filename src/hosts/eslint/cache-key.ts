// Hashes what a file's lint results depend on, beyond the config. Only content is hashed, so touching a file changes no
// key.
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { digestOf, hashOf } from '../../compiler/freshness';
import { isInPackage } from '../../compiler/modules/disk/installed';
import { expansionOf } from './plan';
import { ReachableBarrels, textOf } from './reachable-barrels';

/** The keys for one run of ESLint. What several files depend on is read only once. */
export class CacheKeys {
  private readonly keys = new Map<string, string>();
  private readonly contents = new Map<string, string>();
  private readonly barrels = new ReachableBarrels();

  has(file: string): boolean {
    return this.keys.has(file);
  }

  /**
   * Includes the file's own text, since a reused ESLint instance marks every file as unchanged after a run, linted or
   * not.
   */
  of(file: string): string {
    return memo(this.keys, file, () => {
      const text = textOf(file);
      return hashOf([text, this.barrels.hashFrom(path.dirname(file)), ...this.inputsOf(text, file)]);
    });
  }

  /** The expansion says which names there are, and the sources give them their types. */
  private inputsOf(text: string, file: string): string[] {
    const expanded = expansionOf(text, file);
    if (!expanded) return [];
    const sources = expanded.plan.reads().files.filter((read) => !isInPackage(path.dirname(read)));
    const contents = sources.sort().map((source) => memo(this.contents, source, () => hashOf([textOf(source)])));
    return [digestOf(expanded), ...contents];
  }
}
