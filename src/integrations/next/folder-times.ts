// webpack's watcher lists a folder that it doesn't watch yet with no time, and the webpack in Next.js takes that for
// "unchanged". A page that is compiled on demand then gets an old expansion of a glob from the cache on disk.
import { PACKAGE_NAME } from '../../calls/imports';
import { isRecord } from '../../collections';

interface Compiler {
  contextTimestamps?: Map<string, unknown>;
  hooks: { watchRun: { tap(name: string, listener: () => void): void } };
}

/** A plugin that drops such entries, so that webpack looks at the folder itself. */
export const folderTimes = {
  apply(compiler: Compiler): void {
    compiler.hooks.watchRun.tap(PACKAGE_NAME, () => {
      const times = compiler.contextTimestamps;
      for (const [folder, time] of times ?? [])
        if (isRecord(time) && time.safeTime === undefined) times?.delete(folder);
    });
  },
};
