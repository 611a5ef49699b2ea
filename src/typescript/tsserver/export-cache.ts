// A separate cache of exports for the expanded program's auto-imports. Sharing the project's cache would mix the two
// programs, and only the expanded one sees what `exportAll` exports.
import type * as ts from 'typescript';

/** TypeScript has had this since before 4.9, but doesn't declare it. */
interface ExportCache {
  clear(): void;
  releaseSymbols(): void;
  isUsableByFile(path: string | undefined): boolean;
}

interface Internals {
  createCacheableExportInfoMap(host: object): ExportCache;
}

export function exportCache(
  typescript: typeof ts,
  project: ts.server.Project,
  getCurrentProgram: () => ts.Program | undefined,
): () => ExportCache {
  const host = project as unknown as Record<
    'getPackageJsonAutoImportProvider' | 'getGlobalTypingsCacheLocation',
    () => unknown
  >;
  const cache = (typescript as unknown as Internals).createCacheableExportInfoMap({
    getCurrentProgram,
    getPackageJsonAutoImportProvider: () => host.getPackageJsonAutoImportProvider(),
    getGlobalTypingsCacheLocation: () => host.getGlobalTypingsCacheLocation(),
  });

  let last: { files: readonly ts.SourceFile[]; packages: unknown } = { files: [], packages: undefined };
  return () => {
    const now = {
      files: getCurrentProgram()?.getSourceFiles() ?? [],
      packages: host.getPackageJsonAutoImportProvider(),
    };
    const changed = now.files.filter((file, index) => file !== last.files[index]);
    // The cache stays valid while the only file that changes is the one that it was built for.
    const isUsable = changed.every((file) => cache.isUsableByFile((file as { path?: string }).path));
    if (!isUsable || now.files.length !== last.files.length || now.packages !== last.packages) cache.clear();
    else if (changed.length > 0) cache.releaseSymbols();
    last = now;
    return cache;
  };
}
