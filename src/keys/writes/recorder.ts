import type * as t from '@babel/types';
import { append, memo } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { nested } from '../model/budget';
import { isInSharedFrame } from '../model/frames';
import type {
  Definition,
  Doubt,
  Effect,
  Escape,
  Follower,
  Frame,
  Lead,
  Site,
  Thing,
  Trail,
  Value,
  Write,
} from '../model/domain';
import { outOfStepsAt, gapAt, leadAt, onward } from '../model/values';
import { Dater } from './timeline';

/** A bit for each way to reach a node: by its certainty, as a target or not, and as a copy or not. */
const WAYS = { sure: 1, branch: 1 << 4, guess: 1 << 8 };

/** Collects one trail of a thing. `advance` takes each lead one step on, and reports here what it finds. */
export class Recorder implements Follower, Trail {
  gap: Gap | undefined;
  readonly writes = new Map<string, Write[]>();
  readonly doubts: Doubt[] = [];
  readonly escapes: Escape[] = [];
  readonly seals: Effect[] = [];
  private readonly readers = new Map<string, Lead[]>();
  private readonly readerFinders: ((key: string) => Lead[])[] = [];
  private readonly leads: Lead[] = [];
  private readonly steps: { site: Site; run: () => void }[] = [];
  private stepsDone = 0;
  /** Each with the number of sharing calls that it has been followed to. */
  private readonly sharedReturns = new Map<Lead, number>();
  private readonly dater: Dater;
  private readonly visited = new Map<Frame, Map<t.Node, number>>();

  constructor(
    readonly thing: Thing,
    readonly origin: Site,
    private readonly advance: (recorder: Recorder, lead: Lead) => void,
  ) {
    this.dater = new Dater(origin);
  }

  run(start: (recorder: Recorder) => void): void {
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
        budget.onTrail(walk);
      },
      (reason) => {
        this.gap ??= gapAt(this.origin, reason);
        this.steps.length = this.stepsDone;
      },
    );
  }

  follow(lead: Lead): void {
    lead.frame.unit.budget.spend(lead);
    const visited = memo(this.visited, lead.frame, () => new Map());
    const ways = visited.get(lead.node) ?? 0;
    const way = WAYS[lead.certainty] << ((lead.isTarget ? 1 : 0) + (lead.isCopy ? 2 : 0));
    if (ways & way) return;
    visited.set(lead.node, ways | way);
    this.leads.push(lead);
  }

  /** `lead` is returned from a shared frame, and may come out at any of the calls that come to share it. */
  returnFromShared(lead: Lead): void {
    this.sharedReturns.set(lead, 0);
  }

  /** For a function or a holder that the thing goes to. One that the budget left unread may add keys, so it is a gap. */
  checkWasRead(value: Value): void {
    for (const thing of value) this.gap ??= outOfStepsAt(thing);
  }

  later(site: Site, run: () => void): void {
    this.steps.push({ site, run });
  }

  write(lead: Lead, key: string, definition: Definition): void {
    const effect = lead.isCopy ? undefined : this.dater.date(lead);
    if (effect) append(this.writes, key, { ...effect, definition });
  }

  doubt(lead: Lead, gap: Gap): void {
    const effect = lead.isCopy ? undefined : this.dater.date(lead);
    if (!effect) return;
    // A shared frame doesn't know its arguments, so a doubt there may only be for lack of steps.
    this.doubts.push({
      ...effect,
      gap: isInSharedFrame(lead.frame) ? { reason: 'out-of-steps', location: gap.location } : gap,
    });
  }

  escape(lead: Lead, isLost: boolean): void {
    const effect = this.dater.date(lead);
    if (effect) this.escapes.push({ ...effect, isLost, isCopy: lead.isCopy });
  }

  seal(lead: Lead): void {
    const effect = lead.isCopy ? undefined : this.dater.date(lead);
    if (effect) this.seals.push(effect);
  }

  /** `reader` is where the value of a key comes out. */
  read(key: string, reader: Lead): void {
    append(this.readers, key, { ...reader, isCopy: false });
  }

  readAny(readersOf: (key: string) => Lead[]): void {
    this.readerFinders.push((key) => readersOf(key).map((reader) => ({ ...reader, isCopy: false })));
  }

  readersOf(key: string): Lead[] {
    return [...(this.readers.get(key) ?? []), ...this.readerFinders.flatMap((find) => find(key))];
  }

  keysRead(): string[] {
    return [...this.readers.keys(), ''];
  }

  *pending(): Generator<Doubt> {
    for (let index = this.stepsDone, step; (step = this.steps[index]); index += 1) {
      const effect = this.dater.date(leadAt(step.site));
      if (effect) yield { ...effect, gap: gapAt(step.site, 'circular') };
    }
  }

  private drain(): void {
    for (;;) {
      for (const lead of this.leads) this.advance(this, lead);
      this.leads.length = 0;
      const step = this.steps[this.stepsDone];
      if (!step) return;
      step.site.frame.unit.budget.spend(step.site);
      step.run();
      this.stepsDone += 1;
    }
  }

  /** Says whether there is more to follow. */
  private followReturns(): boolean {
    for (const [lead, done] of this.sharedReturns) {
      const calls = lead.frame.call?.sharedBy ?? [];
      if (done === calls.length) continue;
      for (const { node, frame } of calls.slice(done)) this.follow({ ...onward(lead, node, 'guess'), frame });
      this.sharedReturns.set(lead, calls.length);
    }
    return this.leads.length > 0;
  }
}
