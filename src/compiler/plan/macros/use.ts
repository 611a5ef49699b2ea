// `use`, and the declared form of `useAll`. In both, the user lists the names:
//   use(point, 'x', 'y as top')   -> const { x, y: top } = point
//   const { x } = useAll(point)   -> const { x } = point
import type * as t from '@babel/types';
import type { MacroCall, PatternEntry } from '../../calls/call';
import { flatMap, isSome } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { checkedViews, nameNotFound } from '../checks/missing-names';
import type { Context } from '../context';
import { assumeAmong } from '../names/assumed';
import { canBecomeImport, groupOf, planBinding } from '../names/binding';
import { candidateIn, starCandidates, withheldName, type Candidate } from '../names/candidates';
import { choose } from '../names/clashes';
import type { BindingGroup, PlannedBinding } from '../plan';
import type { SourceView } from '../sources/view';

type Wanted = Pick<PatternEntry, 'name' | 'node'> & Partial<PatternEntry>;

export function planListed(context: Context, call: MacroCall): BindingGroup[] {
  const optional = namesWithDefaults(call);
  const views = flatMap(call.sources, (source) => checkedViews(context, source, optional));
  const mayLink = canBecomeImport(context, call);
  const bindings = views.map((): PlannedBinding[] => []);
  for (const { name, node, target } of wantedBy(call)) {
    const candidate = listedCandidate(context, call, views, name, node);
    if (candidate.typeOnly && (target || context.typing === 'none'))
      throw new CompileError(problems.onlyAType(name, candidate.view.label), node);
    bindings[views.indexOf(candidate.view)]?.push(planBinding(candidate, node, mayLink, target));
  }
  return views.map((view, index) => groupOf(view, bindings[index] ?? []));
}

function namesWithDefaults({ macro, declared }: MacroCall): string[] | undefined {
  if (macro !== 'use') return undefined;
  return declared?.entries.filter(({ target }) => target.type === 'AssignmentPattern').map(({ name }) => name);
}

function wantedBy({ declared, sources: [source] }: MacroCall): Wanted[] {
  return declared?.entries ?? (source?.kind === 'pick' ? source.names : []);
}

/** The candidate for one listed name. Throws if there is none, or a clash. */
export function listedCandidate(
  context: Context,
  call: MacroCall,
  views: SourceView[],
  name: string,
  node: t.Node,
): Candidate {
  if (call.macro === 'use') {
    const listed = views.map((view) => candidateIn(view, name)).filter((candidate) => candidate !== undefined);
    if (!isSome(listed)) throw new CompileError(problems.unlistedName(name), node);
    return choose(listed, node);
  }
  const { bindable, withheld } = starCandidates(views, name);
  if (isSome(bindable)) return choose(bindable, node);
  if (isSome(withheld)) throw withheldName(withheld[0], node);
  const assumed = assumeAmong(context, views, name, node);
  if (!assumed) throw nameNotFound(views, name, node);
  return assumed;
}
