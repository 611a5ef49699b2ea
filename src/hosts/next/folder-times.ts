// Works around a stale cache in `next dev --webpack`. webpack's watcher gives no timestamp to a folder that it doesn't
// watch yet, and Next's copy of webpack treats that as "unchanged". A page that is compiled on demand would then get an
// old expansion of a glob from the disk cache.
import { PACKAGE_NAME } from '../../compiler/calls/imports';
import { isRecord } from '../../compiler/collections';

interface Compiler {
  contextTimestamps?: Map<string, unknown>;
  hooks: { watchRun: { tap(name: string, listener: () => void): void } };
}

/** A webpack plugin that drops the entries with no timestamp, so that webpack checks those folders on disk. */
export const folderTimes = {
  apply(compiler: Compiler): void {
    compiler.hooks.watchRun.tap(PACKAGE_NAME, () => {
      const times = compiler.contextTimestamps;
      for (const [folder, time] of times ?? [])
        if (isRecord(time) && time.safeTime === undefined) times?.delete(folder);
    });
  },
};
