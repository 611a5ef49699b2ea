// What the macro adds to completion.
import type { Span } from '../../../emit/text/pieces';
import type { SourceSpan } from '../types/facts';
import type { View } from '../view';
import { isGeneratedName } from './places';
import { siteAt } from './routes';

export interface KeyChoice {
  /** What to ask TypeScript for the keys of. */
  source: SourceSpan;
  /** What a choice replaces. */
  span: Span;
  among(keys: string[]): string[];
}

/** Between the quotes of `use(source, '|')`, and of `pick` and `omit`. */
export function keyChoiceAt(view: View, offset: number): KeyChoice | undefined {
  const site = siteAt(view, offset);
  const source = site?.route.source && view.spanOfSource(site.route.source);
  if (!source || offset > site.listing.keySpan.end) return undefined;
  const { route, index, listing } = site;
  const stage = route.stages[index];
  if (!stage || stage.kind === 'pattern') return undefined;

  const listed = new Set(stage.listings.filter((other) => other !== listing).map(({ key }) => key));
  // A Map's keys are not its properties.
  const isMap = route.bindings.some(({ access }) => access === 'get');
  const among = (keys: string[]): string[] =>
    route.stages
      .slice(0, index)
      .reduce(
        (names, { kind, listings }) =>
          kind === 'omit'
            ? names.filter((name) => listings.every(({ key }) => key !== name))
            : listings.flatMap(({ name }) => name ?? []),
        isMap ? [] : keys,
      )
      .filter((name) => !listed.has(name));
  return { source, span: listing.keySpan, among };
}

/** Where TypeScript sorts the names that are in scope. */
export const IN_SCOPE = '11';

interface Entry<Item> {
  item: Item;
  name: string;
  isKeyword: boolean;
  isImport: boolean;
}

/** Adds the names that a star would bind once they were written, wherever a keyword could be written too. */
export function withBindable<Item>(
  view: View,
  offset: number,
  entries: Entry<Item>[],
  itemFor: (name: string) => Item,
): Item[] {
  if (!entries.some(({ isKeyword }) => isKeyword)) return entries.map(({ item }) => item);
  const inScope = new Set(entries.filter(({ isImport }) => !isImport).map(({ name }) => name));
  const bindable = view.bindableAt(offset).filter((name) => !inScope.has(name));
  return [
    ...bindable.map(itemFor),
    ...entries.filter(({ name }) => !isGeneratedName(view, name)).map(({ item }) => item),
  ];
}
