// What the macro adds to completion.
import type { Span } from '../../compiler/emit/text/pieces';
import { wait, type Answer, type Task } from '../task';
import type { VirtualFile } from '../virtual/virtual-file';
import { isGeneratedName } from './mapping';
import { listEntryAt, type LocatedEntry } from './name-flow';
import type { EditorProject } from './project';

/** The `sortText` that TypeScript gives to names that are in scope. */
export const IN_SCOPE_SORT_TEXT = '11';

interface Completer<List> {
  /** TypeScript's list, mapped to the user's text. `offset` is `undefined` inside a call, except in its sources. */
  listAt(offset: number | undefined): Answer<List | undefined>;
  entriesOf(list: List): { name: string; isKeyword: boolean; isImport: boolean }[];
  /** A copy of a list, with variables added at its start and without the entries that `isHidden` picks. */
  update(list: List, variables: string[], isHidden: (name: string) => boolean): List;
  /** A list of keys, each of which replaces `span`. */
  create(keys: string[], span: Span): List;
}

/**
 * Between the quotes of `use`, `pick` and `omit`, this offers the source's keys. Elsewhere, it adds the names that a
 * star would bind once they were written, and removes generated names.
 *   use(omit({ a, b, c }, 'a'), 'b', '|')   -> c
 *   useAll({ gap: 8 }); return |            -> gap, and TypeScript's entries
 */
export function* completionsAt<List>(
  project: EditorProject,
  virtual: VirtualFile,
  offset: number,
  completer: Completer<List>,
): Task<List | undefined> {
  const located = listEntryAt(virtual, offset);
  if (located && offset <= located.entry.keySpan.end) {
    const keys = yield* keysFor(project, virtual, located);
    if (keys.length > 0) return completer.create(keys, located.entry.keySpan);
  }

  const list = yield* wait(completer.listAt(virtual.positions.offsetOfCopy(offset)));
  if (!list) return undefined;
  const entries = completer.entriesOf(list);
  // A keyword among the entries shows that a variable can be written here.
  if (!entries.some(({ isKeyword }) => isKeyword)) return list;
  const inScope = new Set(entries.filter(({ isImport }) => !isImport).map(({ name }) => name));
  const bindable = virtual.bindableAt(offset).filter((name) => !inScope.has(name));
  return completer.update(list, bindable, (name) => isGeneratedName(virtual, name));
}

/** The names that reach a list, and that its other entries don't take. */
function* keysFor(project: EditorProject, virtual: VirtualFile, { flow, index, entry }: LocatedEntry): Task<string[]> {
  const source = flow.source && virtual.spanOfSource(flow.source);
  const stage = flow.stages[index];
  if (!source || !stage || stage.kind === 'pattern') return [];

  const properties = yield* project.queryTypes(virtual.file, (types) => types.keysOf(source));
  // A Map's keys are not its properties.
  const isMap = flow.bindings.some(({ access }) => access === 'get');
  let names = properties && !isMap ? properties : [];
  for (const { kind, entries } of flow.stages.slice(0, index)) {
    if (kind === 'omit') names = names.filter((name) => entries.every(({ key }) => key !== name));
    else names = entries.flatMap(({ name }) => name ?? []);
  }
  const listed = new Set(stage.entries.filter((other) => other !== entry).map(({ key }) => key));
  return names.filter((name) => !listed.has(name));
}
