// A language service whose host is the editor's project, but for the text of the files that use the macro.
import type * as ts from 'typescript';
import { memo } from '../../../collections';
import type { Views } from '../views';
import { exportCache } from './exports';
import { sharingRegistry } from './registry';

/** The project's resolution cache and its hooks belong to the editor's own program. */
const WITHHELD =
  /^(resolve|hasChanged|onRelease|setCompilerHost|updateFromProject|getModuleResolutionCache|getResolved)/;

/** It builds no program until it is asked something. */
export function expandedService(
  typescript: typeof ts,
  { languageServiceHost: host, languageService: own, project }: ts.server.PluginCreateInfo,
  views: Views,
  getProjectVersion: () => string,
): ts.LanguageService {
  let [ownFiles, areResolutionsStale] = ['', false];
  const overrides: Partial<Record<string | symbol, unknown>> = {
    getProjectVersion,
    getScriptVersion: (file: string) => views.of(file)?.version() ?? host.getScriptVersion(file),
    getScriptSnapshot(file: string) {
      const view = views.of(file);
      return view ? typescript.ScriptSnapshot.fromString(view.code) : host.getScriptSnapshot(file);
    },
    // This is asked once at the start of each update. An import may lead elsewhere when files have come or gone.
    getScriptFileNames() {
      const files =
        own
          .getProgram()
          ?.getSourceFiles()
          .map(({ fileName }) => fileName)
          .join('\0') ?? '';
      [ownFiles, areResolutionsStale] = [files, files !== ownFiles];
      return host.getScriptFileNames();
    },
    hasInvalidatedResolutions: () => areResolutionsStale,
    getCachedExportInfoMap: exportCache(typescript, project, () => service.getProgram()),
  };

  // The service reads its host's members several times for each file of each update, so methods are bound once.
  const methods = new Map<string | symbol, unknown>();
  const expandedHost = new Proxy(host, {
    get(target, key) {
      if (methods.has(key)) return methods.get(key);
      const value: unknown = overrides[key] ?? (WITHHELD.test(String(key)) ? undefined : Reflect.get(target, key));
      return typeof value === 'function' ? memo(methods, key, () => value.bind(target) as unknown) : value;
    },
  });
  const service: ts.LanguageService = typescript.createLanguageService(
    expandedHost,
    sharingRegistry(typescript, own, views),
  );
  return service;
}
