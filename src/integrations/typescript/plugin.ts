import type * as ts from 'typescript';
import { memo } from '../../collections';
import { mayUseMacro } from '../../expand';
import { completions } from './service/completions';
import { diagnostics } from './service/diagnostics';
import { fixes } from './service/fixes';
import { navigation } from './service/navigation';
import { ExpandedProject } from './service/project';
import { references } from './service/references';

function create(typescript: typeof ts, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const project = new ExpandedProject(typescript, info);
  const { own } = project;
  const features: Record<string, unknown> = {
    ...diagnostics(project),
    ...navigation(project),
    ...references(project),
    ...completions(project),
    ...fixes(project),
    // A quick first pass over the visible lines would flash the errors of the unexpanded text.
    getRegionSemanticDiagnostics: () => undefined,
  };

  const isMacroFile = new WeakMap<ts.SourceFile, boolean>();
  const usesMacro = (): boolean =>
    own
      .getProgram()
      ?.getSourceFiles()
      .some((file) => memo(isMacroFile, file, () => !file.isDeclarationFile && mayUseMacro(file.text))) ?? false;

  // A project is searched for references only if it holds the file, which may be one that only a call names.
  const containsFile = info.project.containsFile.bind(info.project);
  info.project.containsFile = (file, requireOpen) =>
    containsFile(file, requireOpen) || (!requireOpen && usesMacro() && project.holds(file));

  const entries = Object.entries(own).map(([name, method]: [string, (...args: unknown[]) => unknown]) => {
    function either(...args: unknown[]): unknown {
      if (!usesMacro()) return method.apply(own, args);
      // A request names its file first, alone or in a scope.
      const [subject] = args as [string | Partial<ts.CombinedCodeFixScope>];
      project.update(typeof subject === 'string' ? subject : subject.fileName);
      return (features[name] as typeof method)(...args);
    }
    return [name, name in features ? either : method];
  });
  return Object.fromEntries(entries) as ts.LanguageService;
}

/** A plugin for the language service of TypeScript 5.5 to 6. */
function init({ typescript }: { typescript: unknown }): { create(info: unknown): unknown } {
  return { create: (info) => create(typescript as typeof ts, info as ts.server.PluginCreateInfo) };
}

export = init;
