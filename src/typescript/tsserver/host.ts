// Creates the second language service, whose host is the editor's project with the macro files expanded.
import type * as ts from 'typescript';
import { memo } from '../../compiler/collections';
import type { VirtualFiles } from '../virtual/virtual-files';

interface Owner {
  typescript: typeof ts;
  info: ts.server.PluginCreateInfo;
  original: ts.LanguageService;
  virtualFiles: VirtualFiles;
}

/** Host members to hide. The project's resolution cache and its hooks belong to the original program. */
const HIDDEN_MEMBERS =
  /^(resolve|hasChanged|onRelease|setCompilerHost|updateFromProject|getModuleResolutionCache|getResolved)/;

/** The service builds no program until its first request. */
export function expandedService(owner: Owner, getProjectVersion: () => string): ts.LanguageService {
  const { typescript, info, original, virtualFiles } = owner;
  const host = info.languageServiceHost;
  let lastFiles = '';
  let areResolutionsStale = false;
  const overrides: Partial<Record<string | symbol, unknown>> = {
    getProjectVersion,
    getScriptVersion: (file: string) => virtualFiles.of(file)?.version() ?? host.getScriptVersion(file),
    getScriptSnapshot(file: string) {
      const virtual = virtualFiles.of(file);
      return virtual ? typescript.ScriptSnapshot.fromString(virtual.code) : host.getScriptSnapshot(file);
    },
    // Called once at the start of each update. If files were added or removed, an import may resolve differently.
    getScriptFileNames() {
      const files = fileNamesOf(original).join('\0');
      areResolutionsStale = files !== lastFiles;
      lastFiles = files;
      return host.getScriptFileNames();
    },
    hasInvalidatedResolutions: () => areResolutionsStale,
    getCachedExportInfoMap: exportCache(owner, () => expanded.getProgram()),
  };

  // The service reads its host's members several times for each file of each update, so methods are bound once.
  const methods = new Map<string | symbol, unknown>();
  const expandedHost = new Proxy(host, {
    get(target, key) {
      if (methods.has(key)) return methods.get(key);
      const value: unknown =
        overrides[key] ?? (HIDDEN_MEMBERS.test(String(key)) ? undefined : Reflect.get(target, key));
      return typeof value === 'function' ? memo(methods, key, () => value.bind(target) as unknown) : value;
    },
  });
  const expanded: ts.LanguageService = typescript.createLanguageService(expandedHost, sharingRegistry(owner));
  return expanded;
}

export function fileNamesOf(service: ts.LanguageService): string[] {
  const files = service.getProgram()?.getSourceFiles() ?? [];
  return files.map(({ fileName }) => fileName);
}

type Acquire = ts.DocumentRegistry['acquireDocumentWithKey'];

/** Lets the expanded program reuse the original program's parse of each file without the macro. */
function sharingRegistry({ typescript, original, virtualFiles }: Owner): ts.DocumentRegistry {
  const registry = typescript.createDocumentRegistry();
  const parsed = new Map<ts.Path, { stamp: string; file: ts.SourceFile }>();

  const sourceFileOf: Acquire = (name, path, _, key, snapshot, version, kind, options) => {
    const shared = virtualFiles.of(name) ? undefined : original.getProgram()?.getSourceFile(name);
    // A redirect stands for a duplicate copy of a package. It belongs to one program, and can't be shared.
    if (shared?.fileName === name && !('redirectInfo' in shared && shared.redirectInfo)) return shared;

    const format = typeof options === 'object' ? options.impliedNodeFormat : undefined;
    const stamp = [key, version, format].join(' ');
    let entry = parsed.get(path);
    if (entry?.stamp !== stamp) {
      const target = options ?? typescript.ScriptTarget.Latest;
      entry = { stamp, file: typescript.createLanguageServiceSourceFile(name, snapshot, target, version, false, kind) };
      parsed.set(path, entry);
    }
    return entry.file;
  };
  return {
    ...registry,
    acquireDocumentWithKey: sourceFileOf,
    updateDocumentWithKey: sourceFileOf,
    releaseDocumentWithKey: (path: ts.Path) => parsed.delete(path),
  };
}

/** TypeScript has had this since before 4.9, but doesn't declare it. */
interface ExportCache {
  clear(): void;
  releaseSymbols(): void;
  isUsableByFile(path: string | undefined): boolean;
}

type ProjectInternals = Record<'getPackageJsonAutoImportProvider' | 'getGlobalTypingsCacheLocation', () => unknown>;

interface Internals {
  createCacheableExportInfoMap(host: object): ExportCache;
}

/**
 * A separate cache of exports for the expanded program's auto-imports. Sharing the project's cache would mix the two
 * programs, and only the expanded one sees what `exportAll` exports.
 */
function exportCache({ typescript, info }: Owner, getCurrentProgram: () => ts.Program | undefined): () => ExportCache {
  const host = info.project as unknown as ProjectInternals;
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
    const isSameProject = now.files.length === last.files.length && now.packages === last.packages;
    if (!isUsable || !isSameProject) cache.clear();
    else if (changed.length > 0) cache.releaseSymbols();
    last = now;
    return cache;
  };
}
