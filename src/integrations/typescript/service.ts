// A second language service, over the project as expanded. The editor's own goes on seeing the user's text, so
// whatever the plugin leaves alone, such as formatting and refactoring, can't be thrown off by it.
import type * as ts from 'typescript';
import type { View, Views } from './views';

export function expandedService(
  typescript: typeof ts,
  { languageServiceHost: host }: ts.server.PluginCreateInfo,
  views: Views,
): ts.LanguageService {
  const snapshotOf = (view: View | undefined): ts.IScriptSnapshot | undefined =>
    view && typescript.ScriptSnapshot.fromString(view.expanded.code());
  const own: Partial<Record<string | symbol, unknown>> = {
    getProjectVersion: () => views.epoch(),
    getScriptVersion: (file: string) => views.of(file)?.version ?? host.getScriptVersion(file),
    getScriptSnapshot: (file: string) => snapshotOf(views.of(file)) ?? host.getScriptSnapshot(file),
  };
  // The project's resolution cache and its hooks belong to the editor's own program.
  const isWithheld = (key: string | symbol): boolean =>
    /^(resolve|hasInvalidated|hasChanged|onRelease|setCompilerHost|updateFromProject|getModuleResolutionCache|getResolved)/.test(
      String(key),
    );

  const expandedHost = new Proxy(host, {
    get(target, key) {
      const value: unknown = own[key] ?? (isWithheld(key) ? undefined : Reflect.get(target, key));
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
  return typescript.createLanguageService(expandedHost);
}
