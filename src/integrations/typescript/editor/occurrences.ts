// Everywhere that a name stands, for references and renaming. TypeScript stops at `{ gap: gap }`, where a key becomes
// a variable, and knows nothing of the strings in a call. So the search goes on along each route that it reaches.
import { addNew, memo } from '../../../collections';
import type { Span } from '../../../emit/text/pieces';
import type { Place, SourceSpan } from '../types/facts';
import type { View } from '../view';
import type { Views } from '../views';
import { copiedFrom, nameAt } from './places';
import { isShorthand, isWrittenFor, originOf, routesOf, siteAt, type Listing, type Route, type Site } from './routes';

/** One of TypeScript's answers. A rename keeps a shorthand's other half in `prefix` or `suffix`. */
export interface Found extends Place {
  length?: number;
  prefix?: string | undefined;
  suffix?: string | undefined;
}

/** For the places that refer to the same thing as one place, or for the declarations of a source's key. */
export type Question = (Place & { splitsShorthand: boolean }) | { file: string; source: SourceSpan; key: string };

/** The search is the same whether TypeScript answers at once or by a promise. */
export type Search<Result> = Generator<Question, Result, readonly Found[]>;

/** A span of the user's text. At a `star` the name isn't written. */
export interface Occurrence extends Span, Pick<Found, 'prefix' | 'suffix'> {
  file: string;
  kind: 'code' | 'listing' | 'star';
  found?: Found;
}

/**
 * `references` go from a key on to its variables. `rename` joins the two only where it has to, at a star, and
 * `rename-both` at every shorthand too.
 */
export type Mode = 'references' | 'rename' | 'rename-both';

interface Marked {
  file: string;
  separator: string;
  sides: Set<'key' | 'name'>;
}

export class Occurrences {
  /** A variable was reached whose key has no declaration, as under a star over `any`. */
  hasUndeclaredKey = false;
  private readonly queue: (() => Search<void>)[] = [];
  private readonly seen = new Set<string>();
  private readonly reached = new Map<Route, Set<string>>();
  private readonly marked = new Map<Listing, Marked>();
  private readonly plain: Occurrence[] = [];

  /** `files` are those of the project. */
  constructor(
    private readonly views: Views,
    private readonly files: readonly string[],
    private readonly mode: Mode,
  ) {}

  /** `offset` is in the user's text. */
  *from(file: string, offset: number): Search<Occurrence[]> {
    const view = this.views.of(file);
    const site = view && siteAt(view, offset);
    const start = view ? view.positions.toExpanded(offset) : offset;
    if (site) this.startAt(file, view, site, offset);
    else if (start !== undefined) this.ask({ file, offset: start });

    do for (let step = this.queue.shift(); step; step = this.queue.shift()) yield* step();
    while (yield* this.reachListedKeys(nameAt(this.views, file, offset).text));
    const listed = [...this.marked].flatMap(([listing, marked]) => occurrencesIn(listing, marked));
    return [...new Map([...this.plain, ...listed].map((each) => [`${each.file} ${each.start}`, each])).values()];
  }

  private startAt(file: string, view: View, site: Site, offset: number): void {
    const { route, index, listing } = site;
    const isOmitted = route.stages[index]?.kind === 'omit';
    const isKey = isShorthand(listing) ? isOmitted || this.mode === 'references' : offset < listing.nameSpan.start;
    if (!isKey) this.reach(file, view, route, index + 1, listing.name ?? '');
    else if (this.mode === 'references')
      for (let level = index; level >= 0; level -= 1) this.reach(file, view, route, level, listing.key);
    else this.reach(file, view, route, index, listing.key);
  }

  /** `onLonely` is called when TypeScript knows of no other place. */
  private ask(place: Place, route?: Route, onLonely?: () => void): void {
    const take = (answer: readonly Found[]): void => {
      if (answer.every((found) => idOf(found) === idOf(place))) onLonely?.();
      for (const found of answer) this.add(found);
    };
    const [{ seen }, isReexport] = [this, route?.isExported ?? false];
    // Without prefixes, TypeScript doesn't get from `export { a as a }` to what it exports.
    const splitsShorthand = isReexport || this.mode === 'rename';
    this.queue.push(function* () {
      // TypeScript goes on from whatever it finds, except for a re-export.
      if (isReexport || !seen.has(idOf(place))) take(yield { ...place, splitsShorthand });
    });
  }

  private add(found: Found): void {
    if (!addNew(this.seen, idOf(found))) return;
    const { file, offset, length = 0, prefix, suffix } = found;
    const span = { start: offset, end: offset + length };
    const view = this.views.of(file);
    const piece = view?.positions.pieceAt(offset);
    if (!view || !piece) {
      this.plain.push({ file, ...span, prefix, suffix, kind: 'code', found });
      return;
    }

    const origin = originOf(view, piece);
    const copied =
      copiedFrom(view, span) ?? (!origin && view.text.slice(piece.start, piece.end) === piece.text ? piece : undefined);
    const site = copied && siteAt(view, copied.start);
    if (origin) {
      const { route, binding } = origin;
      if (route.stages.every(({ kind }) => kind === 'omit'))
        this.plain.push({ file, start: piece.start, end: piece.end, kind: 'star', found });
      if (piece.kind === 'key') this.reach(file, view, route, 0, binding.key);
      else this.reach(file, view, route, route.stages.length, piece.text);
    } else if (site && site.route.stages[site.index]?.kind === 'pattern') {
      const { route, index, listing } = site;
      const isKey = isShorthand(listing) ? suffix !== undefined : copied.start < listing.nameSpan.start;
      this.reach(file, view, route, isKey ? index : index + 1, isKey ? listing.key : (listing.name ?? ''));
    } else if (copied)
      this.plain.push({ file, start: copied.start, end: copied.end, prefix, suffix, kind: 'code', found });
  }

  /**
   * Takes in a name as it is after `level` stages of a route, and whatever that is tied to. In
   * `useAll(pick(box, 'width as w'))`, level 0 has `width`, which is box's key and the string's first half. Level 1 has
   * `w`, which is the string's second half and the variable.
   */
  private reach(file: string, view: View, route: Route, level: number, name: string): void {
    const reached = memo(this.reached, route, () => new Set());
    if (!addNew(reached, `${level} ${name}`)) return;
    const [before, after] = [route.stages[level - 1], route.stages[level]];
    const mark = (listing: Listing, isPattern: boolean, side: 'key' | 'name'): void => {
      memo(this.marked, listing, () => ({
        file,
        separator: isPattern ? ': ' : ' as ',
        sides: new Set<typeof side>(),
      })).sides.add(side);
    };

    if (after) {
      const listings = after.listings.filter(({ key }) => key === name);
      for (const listing of listings) mark(listing, after.kind === 'pattern', 'key');
      if (after.kind === 'omit') for (const listing of listings) mark(listing, false, 'name');
      const goesOn =
        after.kind === 'omit' ? listings.length === 0 : this.mode !== 'rename' && listings.some(isShorthand);
      if (goesOn) this.reach(file, view, route, level + 1, name);
    } else this.askOfVariable(file, view, route, name);

    if (before) {
      const listings = before.kind === 'omit' ? [] : before.listings.filter((listing) => listing.name === name);
      for (const listing of listings) mark(listing, before.kind === 'pattern', 'name');
      const goesBack = before.kind === 'omit' || (this.mode === 'rename-both' && listings.some(isShorthand));
      if (goesBack) this.reach(file, view, route, level - 1, name);
    } else if (this.mode !== 'references' || after) this.askOfKey(file, view, route, name);
  }

  private askOfVariable(file: string, { positions }: View, route: Route, name: string): void {
    const { bindings, stages } = route;
    const last = stages.at(-1);
    const declared = last?.kind === 'pattern' ? last.listings.find((listing) => listing.name === name) : undefined;
    const copied = declared && positions.spanInExpansion(declared.nameSpan)?.start;
    const written = positions.pieces.filter(
      (piece) =>
        piece.kind === 'name' && piece.text === name && bindings.some((binding) => isWrittenFor(binding, piece)),
    );
    for (const offset of copied === undefined ? written.map((piece) => piece.offset) : [copied])
      this.ask({ file, offset }, route);
  }

  private askOfKey(file: string, view: View, route: Route, key: string): void {
    const [{ bindings }, { positions }] = [route, view];
    const source = route.source && view.spanOfSource(route.source);
    const giveUp = (): void => {
      this.hasUndeclaredKey = true;
    };
    // TypeScript doesn't search from a quoted key of a pattern.
    const own = bindings.filter((binding) => binding.key === key);
    const written = positions.pieces.filter(
      (piece) => piece.kind === 'key' && piece.text === key && own.some((binding) => isWrittenFor(binding, piece)),
    );
    for (const { offset } of written) this.ask({ file, offset }, route, giveUp);
    if (written.length > 0) return;

    const ask = this.ask.bind(this);
    this.queue.push(function* () {
      const declarations = source ? yield { file, source, key } : [];
      if (declarations.length === 0) giveUp();
      for (const declaration of declarations) ask(declaration);
    });
  }

  /** Finds the lists that spell a key for which no code was generated, as `omit` does. Says whether there were any. */
  private *reachListedKeys(key: string): Search<boolean> {
    for (const file of this.files) {
      const view = this.views.of(file);
      if (!view?.text.includes(key)) continue;
      for (const route of routesOf(view)) {
        const isListed = route.stages.some(({ listings }) => listings.some((listing) => listing.key === key));
        const source = isListed && route.source && view.spanOfSource(route.source);
        if (!source || this.reached.get(route)?.has(`0 ${key}`)) continue;
        const declarations = yield { file, source, key };
        if (declarations.some((place) => this.seen.has(idOf(place)))) this.reach(file, view, route, 0, key);
      }
    }
    return this.queue.length > 0;
  }
}

export const idOf = ({ file, offset }: Place): string => `${file} ${offset}`;

/** Half of a shorthand is spelled out: `'gap'` becomes `'space as gap'`, or `'gap as space'`. */
function occurrencesIn(listing: Listing, { file, separator, sides }: Marked): Occurrence[] {
  const at = (span: Span): Occurrence => ({ file, ...span, kind: 'listing' });
  if (!isShorthand(listing)) return [...sides].map((side) => at(side === 'key' ? listing.keySpan : listing.nameSpan));
  const whole = at(listing.keySpan);
  if (sides.size === 2) return [whole];
  return [
    sides.has('key') ? { ...whole, suffix: separator + listing.key } : { ...whole, prefix: listing.key + separator },
  ];
}
