// The language service plugin. Each feature that needs types is answered from the expanded project, and the rest are
// left to the editor's original service.
import type * as ts from 'typescript';
import { memo } from '../../compiler/collections';
import { mayUseMacro } from '../../compiler/package';
import { completions } from './completions';
import { diagnostics } from './diagnostics';
import { fixes, refactorings } from './fixes';
import { navigation } from './navigation';
import { ExpandedProject } from './project';
import { references, renaming } from './references';

type Method = (...args: unknown[]) => unknown;

function create(typescript: typeof ts, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const project = new ExpandedProject(typescript, info);
  const { original } = project;
  const features: Record<string, unknown> = {
    ...diagnostics(project),
    ...navigation(project),
    ...references(project),
    ...renaming(project),
    ...completions(project),
    ...fixes(project),
    ...refactorings(project),
    // This quick first pass over the visible lines would briefly show the errors of the unexpanded text.
    getRegionSemanticDiagnostics: () => undefined,
  };

  const isMacroFile = new WeakMap<ts.SourceFile, boolean>();
  function usesMacro(): boolean {
    const files = original.getProgram()?.getSourceFiles() ?? [];
    return files.some((file) => memo(isMacroFile, file, () => !file.isDeclarationFile && mayUseMacro(file.text)));
  }

  // tsserver searches a project for references only if it contains the file. A file that only a macro call names is in
  // the expanded program alone.
  const containsFile = info.project.containsFile.bind(info.project);
  info.project.containsFile = (file, requireOpen) =>
    containsFile(file, requireOpen) || (!requireOpen && usesMacro() && project.containsFile(file));

  const service: Record<string, unknown> = { ...original };
  for (const [name, method] of Object.entries(original) as [string, Method][]) {
    if (!(name in features)) continue;
    service[name] = (...args: unknown[]) => {
      if (!usesMacro()) return method.apply(original, args);
      // The first argument of a request is a file name, or an object that has a `fileName`.
      const [subject] = args as [string | Partial<ts.CombinedCodeFixScope>];
      project.update(typeof subject === 'string' ? subject : subject.fileName);
      return (features[name] as Method)(...args);
    };
  }
  return service as unknown as ts.LanguageService;
}

/** A plugin for the language service of TypeScript 5.5 to 6. */
function init({ typescript }: { typescript: unknown }): { create(info: unknown): unknown } {
  return { create: (info) => create(typescript as typeof ts, info as ts.server.PluginCreateInfo) };
}

export = init;
