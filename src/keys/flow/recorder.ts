import type * as t from '@babel/types';
import { append, memo } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { alwaysRunsIn } from '../../syntax/reaching';
import { timingOf } from '../../syntax/timing';
import { isDead } from '../conditions';
import type { Definition, Doubt, Effect, Escape, Follower, Frame, Lead, Site, Thing, Trail, Write } from '../model';
import { gapAt, leadAt, weaker } from '../value';

/** Collects one trail of a thing. `advance` takes each lead one step on, and reports here what it finds. */
export class Recorder implements Follower, Trail {
  readonly writes = new Map<string, Write[]>();
  readonly escapes: Escape[] = [];
  readonly seals: Effect[] = [];
  private readonly recordedDoubts: Doubt[] = [];
  private readonly readers = new Map<string, Lead[]>();
  private readonly readerFinders: ((key: string) => Lead[])[] = [];
  private readonly leads: Lead[] = [];
  private readonly steps: { site: Site; run: () => void }[] = [];
  private stepsDone = 0;
  private readonly visited = new Map<Frame, Map<t.Node, Set<string>>>();

  constructor(
    readonly thing: Thing,
    readonly origin: Site,
    private readonly advance: (recorder: Recorder, lead: Lead) => void,
  ) {}

  run(): void {
    for (;;) {
      for (const lead of this.leads) this.advance(this, lead);
      this.leads.length = 0;
      const step = this.steps[this.stepsDone];
      if (!step) return;
      step.run();
      this.stepsDone += 1;
    }
  }

  follow(lead: Lead): void {
    const ways = memo(
      memo(this.visited, lead.frame, () => new Map()),
      lead.node,
      () => new Set(),
    );
    const way = `${lead.isTarget ? 'target' : ''} ${lead.isCopy ? 'copy' : ''} ${lead.certainty}`;
    if (ways.size < ways.add(way).size) this.leads.push(lead);
  }

  later(site: Site, run: () => void): void {
    this.steps.push({ site, run });
  }

  write(lead: Lead, key: string, definition: Definition): void {
    const effect = lead.isCopy ? undefined : this.date(lead);
    if (effect) append(this.writes, key, { ...effect, definition });
  }

  doubt(lead: Lead, gap: Gap): void {
    const effect = lead.isCopy ? undefined : this.date(lead);
    if (effect) this.recordedDoubts.push({ ...effect, gap });
  }

  escape(lead: Lead, isLost: boolean): void {
    const effect = this.date(lead);
    if (effect) this.escapes.push({ ...effect, isLost, isCopy: lead.isCopy });
    // The code that it goes to may be in plain sight, and only unread for lack of budget.
    if (isLost && lead.frame.unit.budget.calls <= 0) this.doubt(lead, gapAt(lead, 'too-deep'));
  }

  seal(lead: Lead): void {
    const effect = lead.isCopy ? undefined : this.date(lead);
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

  /** A step may ask about the very thing it follows. To it, the steps not yet done are doubts. */
  doubts(): readonly Doubt[] {
    if (this.stepsDone === this.steps.length) return this.recordedDoubts;
    const pending = this.steps.slice(this.stepsDone).flatMap(({ site }) => {
      const effect = this.date(leadAt(site));
      return effect ? { ...effect, gap: gapAt(site, 'circular') } : [];
    });
    return [...this.recordedDoubts, ...pending];
  }

  /** Dates a lead by the call that got there from the trail's own frame. Missing for code that never runs. */
  private date(lead: Lead): Effect | undefined {
    if (isDead(lead.frame.unit.script, lead.node)) return undefined;
    let { certainty } = lead;
    let site: Site = lead;
    while (site.frame !== this.origin.frame) {
      const { call, unit } = site.frame;
      if (!call) return { site: lead, moment: this.origin.node, certainty: 'guess' };
      const { syntax } = unit.script;
      const timing = timingOf(syntax, site.node, undefined, call.callee.body);
      if (timing === 'after') return undefined;
      const isDeferred = timing === 'unsure' || call.callee.async || call.callee.generator;
      certainty = weaker(
        certainty,
        isDeferred ? 'guess' : alwaysRunsIn(syntax, call.callee, site.node) ? 'sure' : 'branch',
      );
      site = call.site;
    }
    return { site: lead, moment: site.node, certainty };
  }
}
