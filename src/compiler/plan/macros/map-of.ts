// `mapOf`, which needs all of its sources' names:
//   mapOf('./m.js')   -> new Map([['a', m.a], ['b', m.b]])
import type { MacroCall } from '../../calls/call';
import { append, isSome } from '../../collections';
import { checkedViews } from '../checks/missing-names';
import type { Context } from '../context';
import { groupOf, planBinding } from '../names/binding';
import { enumerableCandidates, isPrivate, type Candidate } from '../names/candidates';
import { choose, routesOf } from '../names/clashes';
import type { Expansion, PlannedBinding } from '../plan';
import { requireComplete } from '../sources/completeness';
import type { SourceView } from '../sources/view';

export function planMapOf(context: Context, call: MacroCall): Expansion {
  const views = call.sources.flatMap((source) => checkedViews(context, source));
  const bindings = new Map<SourceView, PlannedBinding[]>();
  for (const candidate of mappedCandidates(context, views))
    append(bindings, candidate.view, planBinding(context, candidate, candidate.view.root.node, false));
  return {
    kind: 'map',
    call,
    groups: views.map((view) => groupOf(view, bindings.get(view) ?? [])),
  };
}

export function mappedCandidates(context: Context, views: SourceView[]): Candidate[] {
  const byName = new Map<string, Candidate[]>();
  for (const view of views) {
    requireComplete(context, view);
    for (const candidate of enumerableCandidates(context, view)) {
      if (!candidate.typeOnly && !isPrivate(candidate) && (candidate.name !== 'default' || view.isListed))
        append(byName, candidate.name, candidate);
    }
  }
  return [...byName.values()].filter(isSome).flatMap((candidates) => {
    const isLeftOut = context.options.ambiguous === 'omit' && routesOf(context, candidates).length > 1;
    return isLeftOut ? [] : choose(context, candidates, (candidates.at(-1) ?? candidates[0]).view.root.node);
  });
}
