// When a piece of code runs, told by a node of the frame where a trail starts:
//   const o = {};  fill(o);  function fill(x) { x.a = 1; }   -> the write is dated by `fill(o)`
import type * as t from '@babel/types';
import { memo, sideTable } from '../../collections';
import { alwaysRunsIn } from '../../syntax/reaching';
import type { Syntax } from '../../syntax/syntax';
import { timingOf } from '../../syntax/timing';
import { isDead } from '../values/dead-code';
import type { Certainty, Effect, Frame, Lead, Site } from '../model/domain';
import { weaker } from '../model/values';

type Dating = Omit<Effect, 'site'>;

/** Dates the effects on one trail. */
export class Dater {
  private readonly calls = new Map<Frame, Dating | undefined>();

  constructor(private readonly origin: Site) {}

  /** Missing for code that never runs. */
  date(lead: Lead): Effect | undefined {
    const date = isDead(lead.frame.unit.script, lead.node) ? undefined : this.dateOf(lead);
    return date && { site: lead, moment: date.moment, certainty: weaker(lead.certainty, date.certainty) };
  }

  private dateOf({ node, frame }: Site): Dating | undefined {
    if (frame === this.origin.frame) return { moment: node, certainty: 'sure' };
    const { call, unit } = frame;
    if (!call) return { moment: this.origin.node, certainty: 'guess' };
    const certainty = certaintyIn(unit.script.syntax, call.callee, node);
    if (!certainty) return undefined;
    if (call.sharedBy)
      return { moment: call.site.frame === this.origin.frame ? call.site.node : undefined, certainty: 'guess' };
    const date = memo(this.calls, frame, () => this.dateOf(call.site));
    return date && { moment: date.moment, certainty: weaker(certainty, date.certainty) };
  }
}

const certainties = sideTable<t.Node, Map<t.Node, Certainty | undefined>>();

/** Whether a call of a function runs a node before it returns. Missing when it never runs. */
function certaintyIn(syntax: Syntax, fn: t.Function, node: t.Node): Certainty | undefined {
  const byNode = memo(certainties(syntax), fn, () => new Map());
  return memo(byNode, node, () => {
    const timing = timingOf(syntax, node, undefined, fn.body);
    if (timing === 'after') return undefined;
    if (timing === 'unsure' || fn.async || fn.generator) return 'guess';
    return alwaysRunsIn(syntax, fn, node) ? 'sure' : 'branch';
  });
}
