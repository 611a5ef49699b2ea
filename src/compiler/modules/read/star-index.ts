// Which files declare each name behind a tree of `export *`. The cache keeps this, so a later plan opens only the
// files of the names that it wants, however large the package.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { append } from '../../collections';
import { attempt, CompileError } from '../../diagnostics/problem';
import type { Disk } from '../disk/disk';
import { checkDepth, checkModuleCount } from '../limits';
import type { Resolver } from '../resolve/resolver';
import { contentAt } from './content';

interface StarIndex {
  /** Each file, with the length of the shortest chain of stars to it. */
  distances: ReadonlyMap<string, number>;
  declarers: ReadonlyMap<string, readonly string[]>;
}

/** `undefined` unless every star exports values and leads to a readable ES module that has no `exportAll`. */
export function starIndexAt(disk: Disk, resolver: Resolver, root: string): StarIndex | undefined {
  function build(): StarIndex | undefined {
    const distances = new Map([[root, 0]]);
    const declarers = new Map<string, string[]>();
    for (const [file, distance] of distances) {
      const content = contentAt(disk, file);
      if (content.format !== 'module' || content.callsExportAll) return undefined;
      checkDepth(distance, root);
      checkModuleCount(distances.size, root);
      for (const name of content.record.exports.keys()) append(declarers, name, file);
      for (const { specifier, typeOnly } of content.record.stars) {
        const next =
          typeOnly || isBuiltin(specifier) ? undefined : resolver.resolve(specifier, path.dirname(file), 'import');
        if (next === undefined) return undefined;
        if (!distances.has(next)) distances.set(next, distance + 1);
      }
    }
    return { distances, declarers };
  }
  const index = attempt(() =>
    disk.remember(`stars:${resolver.settingsKey}:${root}`, build, (built) => 4 * (built?.declarers.size ?? 0)),
  );
  if (index instanceof CompileError && index.problem.code === 'over-limit') throw index;
  return index instanceof CompileError ? undefined : index;
}
