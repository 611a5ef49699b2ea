// Finds what a rename has to edit, and refuses a rename that would change what a macro call binds or exports.
import path from 'node:path';
import { append } from '../../compiler/collections';
import { applyEdits } from '../../compiler/emit/text/pieces';
import type { Task } from '../task';
import type { Changes } from './edits';
import { nameAt } from './mapping';
import { OccurrenceSearch, type Find, type Occurrence } from './occurrences';
import type { EditorProject } from './project';
import { preservesBindings } from './verify';

interface Renaming {
  file: string;
  /** In the user's text. */
  offset: number;
  /** TypeScript 5 and 6 don't pass the new name. */
  newName?: string;
  /** Whether the editor can rename half of a shorthand, by a prefix or a suffix. */
  splitsShorthand: boolean;
}

/** Returns the occurrences to rename, or an error message. */
export function* rename<Detail>(
  project: EditorProject,
  renaming: Renaming,
  find: Find<Detail>,
): Task<Occurrence<Detail>[] | string> {
  const name = nameAt(project.virtualFiles, renaming.file, renaming.offset).text;
  const { file, offset, newName = `${name}Renamed`, splitsShorthand } = renaming;
  const search = new OccurrenceSearch(project, splitsShorthand ? 'rename' : 'rename-both', find);
  const all = yield* search.from(file, offset);
  const occurrences = all.filter(({ kind }) => kind !== 'star');

  // useAll(Math); floor(1);   -> refused, as a star can only rename `floor` by renaming the library's key
  const involvesCall = all.some(({ kind }) => kind !== 'code');
  const isKeyReadOnly = search.hasUndeclaredKey || (involvesCall && all.some(isInstalled));
  const changed = isKeyReadOnly
    ? undefined
    : fileThatChanges(project, [name, newName], renameEdits(occurrences, newName));
  if (!isKeyReadOnly && changed === undefined) return occurrences;
  // use(Math, 'floor')   -> renaming both halves is refused, but 'floor as down' works
  if (!splitsShorthand) return yield* rename(project, { ...renaming, splitsShorthand: true }, find);
  return changed === undefined
    ? `A call takes '${name}' from a key that can't be renamed here. Give it a name of its own: use(source, '${name} as other').`
    : `Renaming '${name}' would change what a call in ${path.basename(changed)} binds or exports.`;
}

const isInstalled = ({ file }: Occurrence): boolean => /[\\/]node_modules[\\/]/.test(file);

export function renameEdits(occurrences: Occurrence[], newName: string): Changes {
  const edits: Changes = new Map();
  for (const { file, start, end, prefix = '', suffix = '' } of occurrences)
    append(edits, file, { start, end, text: prefix + newName + suffix });
  return edits;
}

function fileThatChanges(project: EditorProject, names: string[], edits: Changes): string | undefined {
  const { virtualFiles } = project;
  const texts = new Map<string, string>();
  for (const [file, each] of edits) texts.set(file, applyEdits(virtualFiles.textOf(file), each));
  const supposed = virtualFiles.withTexts(texts);
  return project.files().find((file) => {
    const virtual = virtualFiles.of(file);
    const hasName = virtual && names.some((name) => virtual.code.includes(name) || virtual.text.includes(name));
    return hasName && !preservesBindings(virtual, supposed(file), edits.get(file) ?? [], true);
  });
}
