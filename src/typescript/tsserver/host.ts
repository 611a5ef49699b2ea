// Creates the second language service. Its host is the editor's project, except that macro files read as their
// expansions.
import type * as ts from 'typescript';
import { memo } from '../../compiler/collections';
import type { VirtualFiles } from '../virtual/virtual-files';
import { exportCache } from './export-cache';
import { sharingRegistry } from './registry';

/** Host members to hide. The project's resolution cache and its hooks belong to the original program. */
const HIDDEN_MEMBERS =
  /^(resolve|hasChanged|onRelease|setCompilerHost|updateFromProject|getModuleResolutionCache|getResolved)/;

/** The service builds no program until its first request. */
export function expandedService(
  typescript: typeof ts,
  { languageServiceHost: host, languageService: original, project }: ts.server.PluginCreateInfo,
  virtualFiles: VirtualFiles,
  getProjectVersion: () => string,
): ts.LanguageService {
  let [lastFiles, areResolutionsStale] = ['', false];
  const overrides: Partial<Record<string | symbol, unknown>> = {
    getProjectVersion,
    getScriptVersion: (file: string) => virtualFiles.of(file)?.version() ?? host.getScriptVersion(file),
    getScriptSnapshot(file: string) {
      const virtual = virtualFiles.of(file);
      return virtual ? typescript.ScriptSnapshot.fromString(virtual.code) : host.getScriptSnapshot(file);
    },
    // Called once at the start of each update. If files were added or removed, an import may resolve differently.
    getScriptFileNames() {
      const files =
        original
          .getProgram()
          ?.getSourceFiles()
          .map(({ fileName }) => fileName)
          .join('\0') ?? '';
      [lastFiles, areResolutionsStale] = [files, files !== lastFiles];
      return host.getScriptFileNames();
    },
    hasInvalidatedResolutions: () => areResolutionsStale,
    getCachedExportInfoMap: exportCache(typescript, project, () => expanded.getProgram()),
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
  const expanded: ts.LanguageService = typescript.createLanguageService(
    expandedHost,
    sharingRegistry(typescript, original, virtualFiles),
  );
  return expanded;
}
