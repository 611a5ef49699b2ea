// What the check needs of a version of TypeScript.
import type { StarFacts, StarQuestion } from '../../integrations/typescript/types/facts';
import type { Project } from './projects';
import type { Report } from './report';

export interface Compiler {
  /** The files that a config's `files` and `include` come to. */
  rootFilesOf(config: string): readonly string[];
  compile(project: Project, overrides: Overrides): Compilation;
}

/** Options that overrule a config's, as tsc's flags do. */
export type Overrides = Partial<Record<'noEmit' | 'declaration' | 'declarationMap', boolean>>;

export type Stage = 'config' | 'syntax' | 'options' | 'types' | 'declarations';

/** Each under the path that it would have beside its source. */
export type Declarations = Map<string, string>;

export interface Compilation {
  files: readonly string[];
  /** Whether this compiler, with these options, looks for faults in declarations that it doesn't emit. */
  checksDeclarations: boolean;
  reports(stage: Stage): Report[];
  factsOf(file: string, questions: StarQuestion[]): StarFacts[] | Promise<StarFacts[]>;
  /** In spite of `noEmit`, and in memory. */
  emit(): Declarations;
  close(): void;
}

/** As tsc does, this stops at the first stage that finds a fault in the program. */
export function reportsOf(compilation: Compilation, isEmitted: boolean): Report[] {
  let found = compilation.reports('syntax');
  if (found.length === 0) found = compilation.reports('options');
  if (found.length === 0) found = compilation.reports('types');
  const hasDeclarations = isEmitted || (found.length === 0 && compilation.checksDeclarations);
  return [...compilation.reports('config'), ...found, ...(hasDeclarations ? compilation.reports('declarations') : [])];
}
