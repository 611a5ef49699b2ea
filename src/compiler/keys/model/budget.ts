// The bounds on analysis. They count steps and never time, so a file compiles to the same output on any machine.
// domain.ts says what a frame and a walk are.
import type * as t from '@babel/types';
import { addNew } from '../../collections';

const PLAN_STEPS = 50_000;
/** Each source gets at least this, so a simple one is read in full whatever earlier sources have cost. */
const MIN_SOURCE_STEPS = 3000;
/** Added to the budget for each node that the analysis gets to, so that long code is no harder than short code. */
const STEPS_PER_NODE = 5;
const CHARACTERS_PER_STEP = 20;
/** Copying a type's keys is cheaper, since they are shared with its parts and an object's are made anew. */
const STEPS_PER_KEY = { type: 1 / 12, object: 1 / 3 };

/**
 * As a source gets costly, the work that matters least stops first. A kind of work stops once the source has `spent`
 * this many steps more than it added, or once only this many are `left`.
 */
const LIMITS = {
  /** A new frame for a call that a walk has already reached by another path. */
  repeatedCall: { spent: 4000, left: 1500 },
  /** A walk that another walk starts, which can lead on through a whole program. */
  innerWalk: { spent: 8000, left: 1000 },
  /** A new frame for any other call of a function that has a frame already. */
  call: { spent: 20_000, left: 1000 },
  walk: { spent: Infinity, left: 500 },
  value: { spent: Infinity, left: 0 },
};

type Work = keyof typeof LIMITS;

/** Made once, since it is thrown often and nobody reads its stack. */
const OUT_OF_STEPS = new Error('The analysis is out of steps.');

/** The work that one plan may do. */
export class Budget {
  private left = PLAN_STEPS;
  private leftBeforeSource = PLAN_STEPS;
  private planRanOut = false;
  private sourceRanOut = false;
  private openWalks = 0;
  private largestKeyCount = 0;
  private readonly nodes = new Set<t.Node>();

  /** Once a source has run out, the others get the least, since they most likely lead to the same code. */
  startSource(): void {
    this.left = Math.max(this.planRanOut ? 0 : this.left, MIN_SOURCE_STEPS);
    this.leftBeforeSource = this.left;
    this.sourceRanOut = false;
  }

  allowsFrame(isRepeated: boolean): boolean {
    return this.allows(isRepeated && this.openWalks > 0 ? 'repeatedCall' : 'call');
  }

  /** Pays for work at a site. With no steps left, this abandons the nearest `nested` step. */
  spend({ node, frame }: { node: t.Node; frame: { call: unknown } }, steps = 1): void {
    const work = this.currentWork();
    // Functions that an inner walk enters add no steps, or a large program would fund a walk through all of itself.
    const adds = work !== 'innerWalk' || !frame.call;
    if (adds && addNew(this.nodes, node)) this.left += STEPS_PER_NODE;
    if (!this.allows(work)) {
      this.planRanOut = true;
      this.sourceRanOut = true;
      throw OUT_OF_STEPS;
    }
    this.left -= steps;
  }

  /** Pays for keys that have been copied. Like a node, the largest object so far adds to the budget. */
  spendOnKeys(count: number, of: keyof typeof STEPS_PER_KEY): void {
    const added = STEPS_PER_NODE * Math.max(count - this.largestKeyCount, 0);
    this.largestKeyCount = Math.max(count, this.largestKeyCount);
    this.left += Math.trunc((added - count) * STEPS_PER_KEY[of]);
  }

  /** Pays for parsing a module that only an inner walk needs. A cached one costs the same, so the output can't vary. */
  spendOnModule(length: number): void {
    if (this.openWalks > 1) this.left -= Math.trunc(length / CHARACTERS_PER_STEP);
  }

  /** An import can cost a long parse, so no walk follows one once the source has run out of steps. */
  checkImport(): void {
    if (this.sourceRanOut && this.openWalks > 0) throw OUT_OF_STEPS;
  }

  duringWalk(walk: () => void): void {
    this.openWalks += 1;
    try {
      walk();
    } finally {
      this.openWalks -= 1;
    }
  }

  private currentWork(): Work {
    if (this.openWalks === 0) return 'value';
    return this.openWalks === 1 ? 'walk' : 'innerWalk';
  }

  private allows(work: Work): boolean {
    const { spent, left } = LIMITS[work];
    return this.left > left && this.leftBeforeSource - this.left < spent;
  }
}

/** Keeps the analysis, which recurses through values and files, well inside the call stack. */
const MAX_DEPTH = 200;

/** Like the stack that it measures, this is back at zero between plans. */
let depth = 0;

/** Runs one level of the analysis. If that is too deep or out of steps, `giveUp` gives a result with a gap. */
export function nested<T>(step: () => T, giveUp: (reason: 'too-deep' | 'out-of-steps') => T): T {
  if (depth >= MAX_DEPTH) return giveUp('too-deep');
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

/** Runs a step at depth zero, for a result that is cached and so must not depend on how deep its first caller was. */
export function fromTheTop<T>(step: () => T): T {
  const outer = depth;
  depth = 0;
  try {
    return step();
  } finally {
    depth = outer;
  }
}

export const isDeep = (): boolean => depth > MAX_DEPTH / 3;
