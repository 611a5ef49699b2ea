// What the check needs of a version of TypeScript.
import path from 'node:path';
import type { SourceTypes } from '../star-types/star-types';
import type { Project } from './projects';
import type { Report } from './report';

export interface Compiler {
  /** The files that a config's `files` and `include` match. */
  rootFilesOf(config: string): readonly string[];
  compile(project: Project, overrides: Overrides): Compilation;
}

/** Options that override a config's, as tsc's flags do. */
export type Overrides = Partial<Record<'noEmit' | 'declaration' | 'declarationMap', boolean>>;

export type Stage = 'config' | 'syntax' | 'options' | 'types' | 'declarations';

/** The text of each declaration file, keyed by the path that it would have beside its source. */
export type Declarations = Map<string, string>;

export interface Compilation {
  files: readonly string[];
  /** Whether this compiler, with these options, reports errors in declarations even when it doesn't emit them. */
  checksDeclarations: boolean;
  reports(stage: Stage): Report[];
  typesOf(file: string): SourceTypes;
  /** Emits declarations into memory, even under `noEmit`. */
  emit(): Declarations;
  close(): void;
}

/** Like tsc, this stops at the first stage that finds an error in the program. */
export function reportsOf(compilation: Compilation, isEmitted: boolean): Report[] {
  let found = compilation.reports('syntax');
  if (found.length === 0) found = compilation.reports('options');
  if (found.length === 0) found = compilation.reports('types');
  const hasDeclarations = isEmitted || (found.length === 0 && compilation.checksDeclarations);
  const reports = [...compilation.reports('config'), ...found];
  return hasDeclarations ? [...reports, ...compilation.reports('declarations')] : reports;
}

/** Unlike `isDeclarationFile`, this also accepts a name such as `styles.d.css.ts`. */
export const isDeclaration = (file: string): boolean => /\.d\.([cm]?|[^./\\]+\.)ts$/.test(file);

/** `/src/a.ts`, `/out/a.d.ts` -> `/src/a.d.ts` */
export const besideSource = (source: string, output: string): string =>
  path.resolve(source, '..', path.basename(output));
