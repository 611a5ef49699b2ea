// Completion between the quotes of `use(source, '|')`, and of `pick` and `omit`.
import type * as t from '@babel/types';
import type { Span } from '../../../emit/text/pieces';
import type { View } from '../view';
import { siteAt } from './routes';

export interface KeyChoice {
  /** What to ask TypeScript for the keys of. */
  source: t.Node;
  /** What a choice replaces. */
  span: Span;
  among(keys: string[]): string[];
}

export function keyChoiceAt(view: View, offset: number): KeyChoice | undefined {
  const site = siteAt(view, offset);
  if (!site?.route.source || offset > site.listing.keySpan.end) return undefined;
  const { route, index, listing } = site;
  const stage = route.stages[index];
  if (!stage || stage.kind === 'pattern') return undefined;

  const listed = new Set(stage.listings.filter((other) => other !== listing).map(({ key }) => key));
  // A Map's keys are not its properties.
  const isMap = route.items.some(({ access }) => access === 'get');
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
  return { source: site.route.source, span: listing.keySpan, among };
}
