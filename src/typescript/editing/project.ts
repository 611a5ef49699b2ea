// The features in this folder are written once for both editors: tsserver/ for TypeScript 5 and 6, and language-server/
// for TypeScript 7. A feature decides what to ask and what to show, and an adapter translates its editor's protocol.
import type { SourceTypes } from '../star-types/star-types';
import { wait, type Task } from '../task';
import type { VirtualFiles } from '../virtual/virtual-files';

/** What every adapter provides. */
export interface EditorProject {
  readonly virtualFiles: VirtualFiles;
  files(): string[];
  /** Gives `undefined` if TypeScript has no program for the file. */
  queryTypes<T>(file: string, query: (types: SourceTypes) => Task<T>): Task<T | undefined>;
}

/** Checks the stars' types before a request about `file`. `onChange` is called whenever that changes an expansion. */
export function* updateStarTypes(
  project: EditorProject,
  file: string | undefined,
  onChange: () => unknown,
): Task<void> {
  const { virtualFiles } = project;
  for (const virtual of virtualFiles.takeFilesToTypeCheck(file)) {
    const starTypes = yield* project.queryTypes(virtual.file, (types) => types.starTypes(virtual.queries()));
    if (starTypes && virtualFiles.takeTypes(virtual.file, starTypes)) yield* wait(onChange());
  }
}
