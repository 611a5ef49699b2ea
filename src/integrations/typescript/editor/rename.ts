// A rename is tried out before it is offered: each call has to bind and export as much afterwards as before.
import { append } from '../../../collections';
import { applyEdits, type TextEdit } from '../../../emit/text/pieces';
import type { Plan } from '../../../plan/plan';
import type { Views } from '../views';
import { Occurrences, type Occurrence, type Search } from './occurrences';

export interface Renaming {
  file: string;
  /** In the user's text. */
  offset: number;
  name: string;
  /** Not every editor says. */
  newName?: string;
  /** Whether the editor can rename half of a shorthand, by a prefix or a suffix. */
  splitsShorthand: boolean;
}

/** Gives the places to rename, or the reason not to. `files` are those of the project. */
export function* rename(views: Views, files: readonly string[], renaming: Renaming): Search<Occurrence[] | string> {
  const { file, offset, name, newName = `${name}Renamed`, splitsShorthand } = renaming;
  const search = new Occurrences(views, files, name, splitsShorthand ? 'rename' : 'rename-both');
  const all = yield* search.from(file, offset);
  const occurrences = all.filter(({ kind }) => kind !== 'star');

  const crossesCall = all.some(({ kind }) => kind !== 'code');
  if (
    search.hasUndeclaredKey ||
    (crossesCall && occurrences.some((each) => /[\\/]node_modules[\\/]/.test(each.file)))
  ) {
    if (!splitsShorthand) return yield* rename(views, files, { ...renaming, splitsShorthand: true });
    return `A call takes '${name}' from a key that can't be renamed here. Give it a name of its own: use(source, '${name} as other').`;
  }
  const changed = fileThatChanges(views, files, name, editsByFile(occurrences, newName));
  return changed === undefined
    ? occurrences
    : `Renaming '${name}' would change what a call in ${changed} binds or exports.`;
}

export function editsByFile(occurrences: Occurrence[], newName: string): Map<string, TextEdit[]> {
  const edits = new Map<string, TextEdit[]>();
  for (const { file, start, end, prefix = '', suffix = '' } of occurrences)
    append(edits, file, { start, end, text: prefix + newName + suffix });
  return edits;
}

function fileThatChanges(
  views: Views,
  files: readonly string[],
  name: string,
  edits: Map<string, TextEdit[]>,
): string | undefined {
  const texts = new Map([...edits].map(([file, each]) => [file, applyEdits(views.documents.textOf(file) ?? '', each)]));
  const supposed = views.supposing(texts);
  return files.find((file) => {
    const before = views.of(file);
    if (!before?.code.includes(name) && !before?.text.includes(name)) return false;
    const after = supposed(file)?.plan;
    return (
      !after ||
      after.errors.length > before.plan.errors.length ||
      usesIn(after) !== usesIn(before.plan) ||
      exportCount(after) < exportCount(before.plan)
    );
  });
}

/** Which source each reference of the file is bound from, in terms that a rename leaves alone. */
function usesIn({ script, bindings }: Plan): string {
  const sources = script.calls.flatMap((call) => call.sources);
  const owners = new Map(
    bindings.flatMap(({ item, references }) => references.map((each) => [each, sources.indexOf(item.source)])),
  );
  return [...script.syntax.references.values()].flatMap((reference) => owners.get(reference) ?? []).join();
}

/** It may grow: a star's name that an export of the file was hiding comes to light, as under `export *`. */
const exportCount = ({ expansions }: Plan): number =>
  expansions
    .flatMap((expansion) => (expansion.kind === 'exports' ? expansion.deliveries : []))
    .flatMap(({ items }) => items).length;
