import type * as ts from 'typescript';
import { memo } from '../../collections';
import { mayUseMacro } from '../../expand';
import { editingFeatures } from './edits';
import { featuresOf } from './features';
import { expandedService } from './service';
import { Views } from './views';

function create(typescript: typeof ts, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const own = info.languageService;
  const views = new Views(info);
  // It builds no program until it is asked something, so a project without the macro pays nothing.
  const expanded = expandedService(typescript, info, views);
  const features: Record<string, unknown> = {
    ...featuresOf(typescript, own, expanded, views),
    ...editingFeatures(own, expanded, views),
    // A quick first pass over the visible lines would flash the errors of the unexpanded text.
    getRegionSemanticDiagnostics: () => undefined,
  };

  const isMacroFile = new WeakMap<ts.SourceFile, boolean>();
  const usesMacro = (): boolean =>
    own
      .getProgram()
      ?.getSourceFiles()
      .some((file) => memo(isMacroFile, file, () => !file.isDeclarationFile && mayUseMacro(file.text))) ?? false;

  const entries = Object.entries(own).map(([name, method]: [string, (...args: unknown[]) => unknown]) => {
    const either = (...args: unknown[]): unknown =>
      (usesMacro() ? (features[name] as typeof method) : method).apply(own, args);
    return [name, name in features ? either : method];
  });
  return Object.fromEntries(entries) as ts.LanguageService;
}

/** A plugin for the language service of TypeScript 5 and 6. */
function init({ typescript }: { typescript: unknown }): { create(info: unknown): unknown } {
  return { create: (info) => create(typescript as typeof ts, info as ts.server.PluginCreateInfo) };
}

export = init;
