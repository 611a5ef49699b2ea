// The way that a name takes from a source to the code that uses it, through each list that spells it:
//   const { w } = use(omit(box, 'id'), 'width as w');   ->   box, then 'id', then 'width as w', then { w }
import type * as t from '@babel/types';
import { innermost, type ListedName, type MacroCall, type PatternEntry, type Source } from '../../../calls/call';
import { memo } from '../../../collections';
import { spanOf, type PlacedPiece, type Span } from '../../../emit/text/pieces';
import type { Plan, PlannedBinding } from '../../../plan/plan';
import type { View } from '../view';

/** `'key as name'` in a call, or `key: name` in a pattern. In a shorthand the two spans are one. */
export interface Listing {
  key: string;
  /** Missing for a nested pattern. */
  name: string | undefined;
  keySpan: Span;
  nameSpan: Span;
}

export interface Stage {
  kind: 'pick' | 'omit' | 'pattern';
  listings: Listing[];
}

export interface Route {
  /** The expression or specifier at its start. Missing when the keys are not its members, as for `entries`. */
  source: t.Node | undefined;
  stages: Stage[];
  /** What is bound or exported at its end. */
  bindings: PlannedBinding[];
  isExported: boolean;
}

/** A listing, with the index of its stage. */
export interface Site {
  route: Route;
  index: number;
  listing: Listing;
}

const routes = new WeakMap<Plan, Route[]>();

export const routesOf = ({ plan, text }: View): Route[] => memo(routes, plan, () => readRoutes(plan, text));

export const isShorthand = ({ keySpan, nameSpan }: Listing): boolean => keySpan.start === nameSpan.start;

/** The listing at an offset of the user's text. A pattern is the last stage of each source of its call. */
export function siteAt(view: View, offset: number): Site | undefined {
  const sites = routesOf(view).flatMap((route) =>
    route.stages.flatMap(({ listings }, index) =>
      listings
        .filter(
          ({ keySpan, nameSpan, name }) =>
            keySpan.start <= offset && offset <= (name === undefined ? keySpan : nameSpan).end,
        )
        .map((listing) => ({ route, index, listing })),
    ),
  );
  return sites.find(({ route, listing }) => route.bindings.some(({ name }) => name === listing.key)) ?? sites[0];
}

/** The route and item that a generated name or key was written for. */
export function originOf(view: View, piece: PlacedPiece): { route: Route; binding: PlannedBinding } | undefined {
  for (const route of piece.origin ? routesOf(view) : []) {
    const binding = route.bindings.find((candidate) => isWrittenFor(candidate, piece));
    if (binding) return { route, binding };
  }
  return undefined;
}

export function isWrittenFor(
  { node, target, key, name }: PlannedBinding,
  { origin, kind, text }: PlacedPiece,
): boolean {
  const local = target?.type === 'Identifier' ? target.name : name;
  return (origin === node || origin === target) && text.replace(/^['"]|['"]$/g, '') === (kind === 'key' ? key : local);
}

function readRoutes({ script, expansions }: Plan, text: string): Route[] {
  const found = new Map<t.Node, Route>();
  function routeOf(source: Source, call?: MacroCall): Route {
    const { kind, node } = innermost(source);
    return memo(found, node, () => ({
      source: kind === 'value' || kind === 'module' ? node : undefined,
      stages: [...selectionsIn(source, text), ...(call?.declared ? [patternOf(call.declared.entries)] : [])],
      bindings: [],
      isExported: (call?.macro ?? 'exportAll') === 'exportAll',
    }));
  }
  for (const call of script.calls) for (const source of call.sources) routeOf(source, call);
  for (const expansion of expansions) {
    const bindings = 'groups' in expansion ? expansion.groups.flatMap((group) => group.bindings) : [];
    for (const binding of bindings) routeOf(binding.source).bindings.push(binding);
  }
  return [...found.values()];
}

function selectionsIn(source: Source, text: string): Stage[] {
  if (!('source' in source)) return [];
  const listingOf = ({ key, name, node }: ListedName): Listing => {
    const { start, end } = spanOf(node);
    const whole = { start: start + 1, end: end - 1 };
    return key === name && !/\sas\s/.test(text.slice(start, end))
      ? { key, name, keySpan: whole, nameSpan: whole }
      : {
          key,
          name,
          keySpan: { ...whole, end: whole.start + key.length },
          nameSpan: { ...whole, start: whole.end - name.length },
        };
  };
  return [...selectionsIn(source.source, text), { kind: source.kind, listings: source.names.map(listingOf) }];
}

function patternOf(entries: PatternEntry[]): Stage {
  const listings = entries.map(({ name: key, node, target }) => {
    const local = target.type === 'AssignmentPattern' ? target.left : target;
    const { start, end } = spanOf(node);
    const keySpan = node.type === 'StringLiteral' ? { start: start + 1, end: end - 1 } : { start, end };
    return { key, name: local.type === 'Identifier' ? local.name : undefined, keySpan, nameSpan: spanOf(local) };
  });
  return { kind: 'pattern', listings };
}
