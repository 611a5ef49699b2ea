// Makes and combines the things, values and leads of key analysis.
import type * as t from '@babel/types';
import { lazy } from '../../collections';
import type { Gap, GapReason } from '../../diagnostics/gaps';
import type { Location } from '../../diagnostics/problem';
import type {
  Certainty,
  Constant,
  Definition,
  Frame,
  KeyKind,
  Layout,
  Lead,
  Limits,
  Site,
  Thing,
  Value,
} from './domain';

export const locate = ({ node, frame }: Site): Location => ({
  file: frame.unit.script.file,
  line: node.loc?.start.line,
});

export const gapAt = (site: Site, reason: GapReason): Gap => ({ reason, location: locate(site) });

export const valueAt = (node: t.Node, frame: Frame): Value => frame.unit.evaluate({ node, frame });

export const leadAt = ({ node, frame }: Site, isTarget = false): Lead => ({
  node,
  frame,
  isTarget,
  certainty: 'sure',
  isCopy: false,
});

export const NO_KEYS: Layout['keys'] = new Map();

export function thingOf(kind: Thing['kind'], location: Location, layout: () => Layout, traits?: Partial<Thing>): Thing {
  return { kind, location, layout, trails: [], ...traits };
}

/** A thing whose first keys are worked out when they are first asked for. */
export function thingAt(site: Site, kind: Thing['kind'], layout: () => Layout, traits?: Partial<Thing>): Thing {
  return thingOf(
    kind,
    locate(site),
    lazy(layout, () => ({ keys: NO_KEYS, gap: gapAt(site, 'circular') })),
    traits,
  );
}

export const unknown = (gap: Gap): Value => [thingOf('unknown', gap.location, () => ({ keys: NO_KEYS, gap }))];

export const unknownAt = (site: Site, reason: GapReason): Value => unknown(gapAt(site, reason));

/** Set when a thing is only unknown because the budget ran out. */
export function outOfStepsAt(thing: Thing): Gap | undefined {
  const gap = thing.kind === 'unknown' ? thing.layout().gap : undefined;
  return gap?.reason === 'out-of-steps' ? gap : undefined;
}

export function constantOf(location: Location, constant: Constant): Value {
  const limit = typeof constant === 'string' ? 'gap' : 'opening';
  return [
    thingOf('constant', location, () => ({ keys: NO_KEYS, [limit]: { reason: 'expression', location } }), { constant }),
  ];
}

export const constantAt = (site: Site, constant: Constant): Value => constantOf(locate(site), constant);

export function definitionAt(site: Site, value: t.Node | (() => Value), kind: KeyKind = 'field'): Definition {
  const location = locate(site);
  if (typeof value === 'function') return { kind, location, value };
  return { kind, location, node: value, value: () => valueAt(value, site.frame) };
}

/** Branches that double at each step pass this long before they fill the heap. */
const MOST_THINGS = 500;

export function union(values: Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const things = [...new Set(values.flat())];
  const [first] = things;
  const isTooMany = things.length > MOST_THINGS && things.some(({ kind }) => kind !== 'constant');
  return first && isTooMany ? unknown({ reason: 'too-deep', location: first.location }) : things;
}

export function rivals(value: Value, rivalry: Gap | undefined): Value {
  return rivalry ? value.map((thing) => ({ ...thing, rivalry })) : value;
}

const CERTAINTIES: Certainty[] = ['sure', 'branch', 'guess'];

export function weaker(first: Certainty, second: Certainty): Certainty {
  return CERTAINTIES.indexOf(first) > CERTAINTIES.indexOf(second) ? first : second;
}

/** The same lead, one step on. */
export function onward(lead: Lead, node: t.Node, certainty: Certainty = 'sure'): Lead {
  return {
    node,
    frame: lead.frame,
    isTarget: false,
    certainty: weaker(lead.certainty, certainty),
    isCopy: lead.isCopy,
  };
}

export const into = (lead: Lead, target: t.Node, certainty?: Certainty): Lead => ({
  ...onward(lead, target, certainty),
  isTarget: true,
});

/** The same things, with limits added to those that they start with. */
export function limited(value: Value, limits: (thing: Thing) => Limits): Value {
  return value.map((thing) => {
    const layout = (): Layout => {
      const own = thing.layout();
      const added = limits(thing);
      return { keys: own.keys, gap: own.gap ?? added.gap, opening: own.opening ?? added.opening };
    };
    return thing.kind === 'constant' ? thing : { ...thing, layout: lazy(layout, () => thing.layout()) };
  });
}

/** A value as property reads see it, and a Map's entries are not its properties. */
export const asObject = (value: Value): Value =>
  value.some(({ kind }) => kind === 'map')
    ? value.flatMap((thing) =>
        thing.kind === 'map' ? unknown({ reason: 'entries', location: thing.location }) : thing,
      )
    : value;

export const isNullish = ({ kind, constant }: Thing): boolean => kind === 'constant' && (constant ?? null) === null;

export const soleConstant = ([thing, ...others]: Value): Constant =>
  others.length === 0 ? thing?.constant : undefined;
