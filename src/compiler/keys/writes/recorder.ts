import type * as t from '@babel/types';
import { append, memo, sideTable } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { alwaysRunsIn } from '../../syntax/reaching';
import type { Syntax } from '../../syntax/syntax';
import { timingOf } from '../../syntax/timing';
import { isDead } from '../dead-code';
import { nested } from '../model/budget';
import type {
  AbstractObject,
  Certainty,
  Definition,
  Effect,
  Effects,
  Escape,
  Frame,
  Site,
  UnknownWrite,
  Use,
  UseVisitor,
  Value,
  Write,
} from '../model/domain';
import { isInSharedFrame } from '../model/frames';
import { onward, useAt, weaker } from '../model/uses';
import { gapAt, outOfStepsAt } from '../model/values';

/** A bit for each way to reach a node, so that none is visited twice: by certainty, `isTarget` and `isCopy`. */
const WAYS = { sure: 1, branch: 1 << 4, guess: 1 << 8 };

/** Runs one walk with a worklist. `advance` takes each use one step on, and reports here what it finds. */
export class EffectRecorder implements UseVisitor, Effects {
  gap: Gap | undefined;
  readonly writes = new Map<string, Write[]>();
  readonly unknownWrites: UnknownWrite[] = [];
  readonly escapes: Escape[] = [];
  readonly seals: Effect[] = [];
  private readonly readers = new Map<string, Use[]>();
  private readonly readerFinders: ((key: string) => Use[])[] = [];
  private readonly uses: Use[] = [];
  private readonly steps: { site: Site; run: () => void }[] = [];
  private stepsDone = 0;
  /** The returns from shared frames, each with the number of that frame's calls that it has been followed to. */
  private readonly sharedReturns = new Map<Use, number>();
  private readonly timeline: Timeline;
  private readonly visited = new Map<Frame, Map<t.Node, number>>();

  constructor(
    readonly object: AbstractObject,
    readonly origin: Site,
    private readonly advance: (recorder: EffectRecorder, use: Use) => void,
  ) {
    this.timeline = new Timeline(origin);
  }

  run(start: (recorder: EffectRecorder) => void): void {
    const { budget } = this.origin.frame.unit;
    const walk = (): void => {
      start(this);
      do this.drain();
      while (this.followReturns());
      // The last step may have been given an unknown value for lack of steps.
      budget.spend(this.origin, 0);
    };
    nested(
      () => {
        budget.duringWalk(walk);
      },
      (reason) => {
        this.gap ??= gapAt(this.origin, reason);
        this.steps.length = this.stepsDone;
      },
    );
  }

  follow(use: Use): void {
    use.frame.unit.budget.spend(use);
    const visited = memo(this.visited, use.frame, () => new Map());
    const ways = visited.get(use.node) ?? 0;
    const way = WAYS[use.certainty] << ((use.isTarget ? 1 : 0) + (use.isCopy ? 2 : 0));
    if (ways & way) return;
    visited.set(use.node, ways | way);
    this.uses.push(use);
  }

  /** `use` is returned from a shared frame. It flows to each call that shares the frame, now or later. */
  returnFromShared(use: Use): void {
    this.sharedReturns.set(use, 0);
  }

  /** Leaves a gap if the budget left a callee or a holder unread, since that code may add keys. */
  checkWasRead(value: Value): void {
    for (const object of value) this.gap ??= outOfStepsAt(object);
  }

  later(site: Site, run: () => void): void {
    this.steps.push({ site, run });
  }

  write(use: Use, key: string, definition: Definition): void {
    const effect = this.changeBy(use);
    if (effect) append(this.writes, key, { ...effect, definition });
  }

  writeUnknown(use: Use, gap: Gap): void {
    const effect = this.changeBy(use);
    if (!effect) return;
    // A shared frame doesn't know its arguments, so the key may only be unknown for lack of steps.
    this.unknownWrites.push({
      ...effect,
      gap: isInSharedFrame(use.frame) ? { reason: 'out-of-steps', location: gap.location } : gap,
    });
  }

  escape(use: Use, kind: Escape['kind']): void {
    const effect = this.timeline.place(use);
    if (effect) this.escapes.push({ ...effect, kind, isCopy: use.isCopy });
  }

  seal(use: Use): void {
    const effect = this.changeBy(use);
    if (effect) this.seals.push(effect);
  }

  /** `reader` gets the value of a key. */
  read(key: string, reader: Use): void {
    append(this.readers, key, { ...reader, isCopy: false });
  }

  readAny(readersOf: (key: string) => Use[]): void {
    this.readerFinders.push((key) => readersOf(key).map((reader) => ({ ...reader, isCopy: false })));
  }

  readersOf(key: string): Use[] {
    return [...(this.readers.get(key) ?? []), ...this.readerFinders.flatMap((find) => find(key))];
  }

  keysRead(): string[] {
    return [...this.readers.keys(), ''];
  }

  *pending(): Generator<UnknownWrite> {
    for (let index = this.stepsDone; ; index += 1) {
      const step = this.steps[index];
      if (!step) return;
      const effect = this.timeline.place(useAt(step.site));
      if (effect) yield { ...effect, gap: gapAt(step.site, 'circular') };
    }
  }

  /** Undefined for a change to a copy, which leaves the object alone. */
  private changeBy(use: Use): Effect | undefined {
    return use.isCopy ? undefined : this.timeline.place(use);
  }

  private drain(): void {
    for (;;) {
      for (const use of this.uses) this.advance(this, use);
      this.uses.length = 0;
      const step = this.steps[this.stepsDone];
      if (!step) return;
      step.site.frame.unit.budget.spend(step.site);
      step.run();
      this.stepsDone += 1;
    }
  }

  /** Says whether there is more to follow. */
  private followReturns(): boolean {
    for (const [use, done] of this.sharedReturns) {
      const calls = use.frame.call?.sharedBy ?? [];
      if (done === calls.length) continue;
      for (const { node, frame } of calls.slice(done)) this.follow({ ...onward(use, node, 'guess'), frame });
      this.sharedReturns.set(use, calls.length);
    }
    return this.uses.length > 0;
  }
}

type Placement = Omit<Effect, 'site'>;

/**
 * Places each effect of a walk in time, as a node of the frame where the walk starts:
 *   const o = {};  fill(o);  function fill(x) { x.a = 1; }   -> the write happens during `fill(o)`
 */
class Timeline {
  private readonly calls = new Map<Frame, Placement | undefined>();

  constructor(private readonly origin: Site) {}

  /** Undefined for code that never runs. */
  place(use: Use): Effect | undefined {
    const placement = isDead(use.frame.script, use.node) ? undefined : this.placementOf(use);
    return placement && { site: use, moment: placement.moment, certainty: weaker(use.certainty, placement.certainty) };
  }

  private placementOf({ node, frame }: Site): Placement | undefined {
    if (frame === this.origin.frame) return { moment: node, certainty: 'sure' };
    const { call, syntax } = frame;
    if (!call) return { moment: this.origin.node, certainty: 'guess' };
    const certainty = certaintyIn(syntax, call.callee, node);
    if (!certainty) return undefined;
    if (call.sharedBy)
      return { moment: call.site.frame === this.origin.frame ? call.site.node : undefined, certainty: 'guess' };
    const placement = memo(this.calls, frame, () => this.placementOf(call.site));
    return placement && { moment: placement.moment, certainty: weaker(certainty, placement.certainty) };
  }
}

const certainties = sideTable<t.Node, Map<t.Node, Certainty | undefined>>();

/** Whether a call of a function runs a node before it returns. Undefined when it never runs. */
function certaintyIn(syntax: Syntax, fn: t.Function, node: t.Node): Certainty | undefined {
  const byNode = memo(certainties(syntax), fn, () => new Map());
  return memo(byNode, node, () => {
    const timing = timingOf(syntax, node, undefined, fn.body);
    if (timing === 'after') return undefined;
    if (timing === 'unsure' || fn.async || fn.generator) return 'guess';
    return alwaysRunsIn(syntax, fn, node) ? 'sure' : 'branch';
  });
}
