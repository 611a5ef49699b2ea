// When an effect happens, as a node of the frame where its walk starts:
//   const o = {};  fill(o);  function fill(x) { x.a = 1; }   -> the write happens during `fill(o)`
import type * as t from '@babel/types';
import { memo, sideTable } from '../../collections';
import { alwaysRunsIn } from '../../syntax/reaching';
import type { Syntax } from '../../syntax/syntax';
import { timingOf } from '../../syntax/timing';
import type { Certainty, Effect, Frame, Site, Use } from '../model/domain';
import { weaker } from '../model/uses';
import { isDead } from '../dead-code';

type Placement = Omit<Effect, 'site'>;

/** Places the effects of one walk in time. */
export class Timeline {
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
