// The two macros that are expressions. Each needs all of its sources' names:
//   keysOf({ b: 1, a: 2 })   -> ['a', 'b']          mapOf('./m.js')   -> new Map([['a', m.a], ['b', m.b]])
import type { MacroCall } from '../../calls/call';
import { append, isSome } from '../../collections';
import { unknownKeys } from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { checkedViews, checkModifiers } from '../checks/missing-names';
import type { Context } from '../context';
import { groupsOf, planBinding } from '../names/binding';
import { enumerableCandidates, isPrivate, type Candidate } from '../names/candidates';
import { choose, routesOf } from '../names/clashes';
import type { Expansion, PlannedBinding } from '../plan';
import { protocolKey, requireComplete, textOf, type SourceView } from '../sources/view';

export function planKeysOf(context: Context, call: MacroCall): Expansion {
  const views = call.sources.flatMap((source) => {
    checkModifiers(context, source);
    return context.sources.of(source);
  });
  for (const view of views) {
    const dir = view.isListed ? undefined : protocolKey(view, '__dir__');
    if (dir && views.length === 1 && view.namespace === view.base) return { kind: 'dir', call, root: view.root };
    if (dir) {
      const gap = { reason: 'dynamic-dir' as const, location: dir.location };
      throw new CompileError(unknownKeys({ source: textOf(view), gap }), view.root.node);
    }
    requireComplete(view);
  }
  const candidates = views.flatMap(enumerableCandidates).filter(({ typeOnly, conflict }) => !typeOnly && !conflict);
  return { kind: 'keys', call, names: [...new Set(candidates.map(({ name }) => name))].sort() };
}

export function planMapOf(context: Context, call: MacroCall): Expansion {
  const views = call.sources.flatMap((source) => checkedViews(context, source));
  const bindings = new Map<SourceView, PlannedBinding[]>();
  for (const candidate of mappedCandidates(context, views))
    append(bindings, candidate.view, planBinding(candidate, candidate.view.root.node, false));
  return { kind: 'map', call, groups: groupsOf(views, bindings) };
}

export function mappedCandidates(context: Context, views: SourceView[]): Candidate[] {
  const byName = new Map<string, Candidate[]>();
  for (const view of views) {
    requireComplete(view);
    for (const candidate of enumerableCandidates(view)) {
      if (!candidate.typeOnly && !isPrivate(candidate) && (candidate.name !== 'default' || view.isListed))
        append(byName, candidate.name, candidate);
    }
  }
  const chosen: Candidate[] = [];
  for (const candidates of [...byName.values()].filter(isSome)) {
    if (context.options.ambiguous === 'omit' && routesOf(candidates).length > 1) continue;
    const last = candidates.at(-1) ?? candidates[0];
    chosen.push(choose(candidates, last.view.root.node));
  }
  return chosen;
}
