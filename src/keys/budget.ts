// The bounds on analysis. They count steps and never time, so a file compiles to the same output on any machine.
import type * as t from '@babel/types';

const PLAN_STEPS = 50_000;
/** A simple source is read in full, whatever those before it have cost. */
const LEAST_SOURCE_STEPS = 3000;
/** Earned for each node that the analysis gets to, so that long code is no harder than short code. */
const STEPS_PER_NODE = 5;

/**
 * As a source gets costly, the work that matters least stops first:
 * - `repeat`: a second frame for one function, where a shared frame would do
 * - `innerTrail`: a trail that another trail needs, which can lead on through a whole program
 * - `trail`: a trail of the source's own things
 * - `value`: reading expressions and types
 */
type Work = 'repeat' | 'innerTrail' | 'trail' | 'value';

/** Each kind of work leaves these steps for the kinds after it. */
const RESERVED: Record<Work, number> = { repeat: 1500, innerTrail: 1000, trail: 500, value: 0 };

/** Each kind of work stops once one source has spent this many steps more than it earned. */
export type Effort = Record<Work, number>;

/** For finding all of a source's keys. */
export const THOROUGH: Effort = { repeat: 3000, innerTrail: 8000, trail: Infinity, value: Infinity };

/** For names that are listed. The keys then only serve to spot a slip, a Map or a `__getattr__`. */
export const BRIEF: Effort = { repeat: 200, innerTrail: 300, trail: 1000, value: Infinity };

/** Made once, since it is thrown often and nobody reads its stack. */
const OUT_OF_STEPS = new Error('The analysis is out of steps.');

/** The work that one plan may do. */
export class Budget {
  private left = PLAN_STEPS;
  private leftBeforeSource = PLAN_STEPS;
  private hasRunOut = false;
  private openTrails = 0;
  private readonly nodes = new Set<t.Node>();

  constructor(private readonly effort: Effort) {}

  /** After one source has run out, the next most likely leads to the same code. */
  startSource(): void {
    this.left = this.leftBeforeSource = Math.max(this.hasRunOut ? 0 : this.left, LEAST_SOURCE_STEPS);
  }

  allows(work: Work): boolean {
    return this.left > RESERVED[work] && this.leftBeforeSource - this.left < this.effort[work];
  }

  /** Pays for work at a site. With no steps left, this abandons the nearest `nested` step. */
  spend({ node, frame }: { node: t.Node; frame: { call: unknown } }, steps = 1): void {
    const work = this.openTrails > 1 ? 'innerTrail' : this.openTrails > 0 ? 'trail' : 'value';
    // Calls on an inner trail earn nothing, or a large program would pay for a walk through all of itself.
    const earns = work !== 'innerTrail' || !frame.call;
    if (earns && this.nodes.size < this.nodes.add(node).size) this.left += STEPS_PER_NODE;
    if (!this.allows(work)) {
      this.hasRunOut = true;
      throw OUT_OF_STEPS;
    }
    this.left -= steps;
  }

  onTrail(walk: () => void): void {
    this.openTrails += 1;
    try {
      walk();
    } finally {
      this.openTrails -= 1;
    }
  }
}

/** Keeps the analysis, which recurses through values and files, well inside the call stack. */
const MOST_DEPTH = 200;

/** Like the stack that it measures, this is back at nought between plans. */
let depth = 0;

/** Runs one level of the analysis. Past a bound, `giveUp` stands in for it, and must leave a gap. */
export function nested<T>(step: () => T, giveUp: (reason: 'too-deep' | 'out-of-steps') => T): T {
  if (depth >= MOST_DEPTH) return giveUp('too-deep');
  depth += 1;
  try {
    return step();
  } catch (error) {
    if (error !== OUT_OF_STEPS) throw error;
    return giveUp('out-of-steps');
  } finally {
    depth -= 1;
  }
}

/** For a result that is cached, and so must not depend on how deep its first asker was. */
export function fromTheTop<T>(step: () => T): T {
  const outer = depth;
  depth = 0;
  try {
    return step();
  } finally {
    depth = outer;
  }
}

export const isDeep = (): boolean => depth > MOST_DEPTH / 3;
