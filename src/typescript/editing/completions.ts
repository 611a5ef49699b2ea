// What the macro adds to completion.
import type { Span } from '../../compiler/emit/text/pieces';
import type { SourceSpan } from '../star-types/star-types';
import type { VirtualFile } from '../virtual/virtual-file';
import { isGeneratedName } from './mapping';
import { listEntryAt } from './name-flow';

interface KeyCompletion {
  /** The source whose keys TypeScript is asked for. */
  source: SourceSpan;
  /** The text that a completion replaces. */
  span: Span;
  /** Narrows the source's keys to the names that can be written here. */
  select(keys: string[]): string[];
}

/**
 * Completion between the quotes of `use`, `pick` and `omit`:
 *   use(omit({ a, b, c }, 'a'), 'b', '|')   -> c
 */
export function keyCompletionAt(virtual: VirtualFile, offset: number): KeyCompletion | undefined {
  const located = listEntryAt(virtual, offset);
  const source = located?.flow.source && virtual.spanOfSource(located.flow.source);
  if (!source || offset > located.entry.keySpan.end) return undefined;
  const { flow, index, entry } = located;
  const stage = flow.stages[index];
  if (!stage || stage.kind === 'pattern') return undefined;

  const listed = new Set(stage.entries.filter((other) => other !== entry).map(({ key }) => key));
  // A Map's keys are not its properties.
  const isMap = flow.bindings.some(({ access }) => access === 'get');
  const select = (keys: string[]): string[] =>
    flow.stages
      .slice(0, index)
      .reduce(
        (names, { kind, entries }) =>
          kind === 'omit'
            ? names.filter((name) => entries.every(({ key }) => key !== name))
            : entries.flatMap(({ name }) => name ?? []),
        isMap ? [] : keys,
      )
      .filter((name) => !listed.has(name));
  return { source, span: entry.keySpan, select };
}

/** The `sortText` that TypeScript gives to names that are in scope. */
export const IN_SCOPE_SORT_TEXT = '11';

interface Entry<Item> {
  item: Item;
  name: string;
  isKeyword: boolean;
  isImport: boolean;
}

/**
 * Adds the names that a star would bind once they were written, and removes generated names. A keyword among the
 * entries shows that a variable can be written here.
 *   useAll({ gap: 8 }); return |   -> gap
 */
export function withBindable<Item>(
  virtual: VirtualFile,
  offset: number,
  entries: Entry<Item>[],
  itemFor: (name: string) => Item,
): Item[] {
  if (!entries.some(({ isKeyword }) => isKeyword)) return entries.map(({ item }) => item);
  const inScope = new Set(entries.filter(({ isImport }) => !isImport).map(({ name }) => name));
  const bindable = virtual.bindableAt(offset).filter((name) => !inScope.has(name));
  return [
    ...bindable.map(itemFor),
    ...entries.filter(({ name }) => !isGeneratedName(virtual, name)).map(({ item }) => item),
  ];
}
