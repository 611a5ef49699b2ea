import path from 'node:path';
import { append } from '../../../collections';
import { applyEdits, type TextEdit } from '../../../emit/text/pieces';
import type { Views } from '../views';
import { Occurrences, type Occurrence, type Search } from './occurrences';
import { nameAt } from './places';
import { keepsMeaning } from './trial';

export interface Renaming {
  file: string;
  /** In the user's text. */
  offset: number;
  /** Not every editor says. */
  newName?: string;
  /** Whether the editor can rename half of a shorthand, by a prefix or a suffix. */
  splitsShorthand: boolean;
}

/** Gives the places to rename, or the reason not to. `files` are those of the project. */
export function* rename(views: Views, files: readonly string[], renaming: Renaming): Search<Occurrence[] | string> {
  const name = nameAt(views, renaming.file, renaming.offset).text;
  const { file, offset, newName = `${name}Renamed`, splitsShorthand } = renaming;
  const search = new Occurrences(views, files, splitsShorthand ? 'rename' : 'rename-both');
  const all = yield* search.from(file, offset);
  const occurrences = all.filter(({ kind }) => kind !== 'star');

  const isFixed = search.hasUndeclaredKey || (all.some(({ kind }) => kind !== 'code') && all.some(isInstalled));
  const changed = isFixed
    ? undefined
    : fileThatChanges(views, files, [name, newName], renameEdits(occurrences, newName));
  if (!isFixed && changed === undefined) return occurrences;
  if (!splitsShorthand) return yield* rename(views, files, { ...renaming, splitsShorthand: true });
  return changed === undefined
    ? `A call takes '${name}' from a key that can't be renamed here. Give it a name of its own: use(source, '${name} as other').`
    : `Renaming '${name}' would change what a call in ${path.basename(changed)} binds or exports.`;
}

const isInstalled = ({ file }: Occurrence): boolean => /[\\/]node_modules[\\/]/.test(file);

export function renameEdits(occurrences: Occurrence[], newName: string): Map<string, TextEdit[]> {
  const edits = new Map<string, TextEdit[]>();
  for (const { file, start, end, prefix = '', suffix = '' } of occurrences)
    append(edits, file, { start, end, text: prefix + newName + suffix });
  return edits;
}

function fileThatChanges(
  views: Views,
  files: readonly string[],
  names: string[],
  edits: Map<string, TextEdit[]>,
): string | undefined {
  const texts = new Map([...edits].map(([file, each]) => [file, applyEdits(views.documents.textOf(file) ?? '', each)]));
  const supposed = views.supposing(texts);
  return files.find((file) => {
    const view = views.of(file);
    const hasName = view && names.some((name) => view.code.includes(name) || view.text.includes(name));
    return hasName && !keepsMeaning(view, supposed(file), edits.get(file) ?? [], true);
  });
}
