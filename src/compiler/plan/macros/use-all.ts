// The bare `useAll`, which binds those free names of its block that its sources have:
//   useAll({ x: 1, y: 2 });  log(x);   -> const { x } = { x: 1, y: 2 };  log(x);
import type { MacroCall } from '../../calls/call';
import { memo } from '../../collections';
import { CompileError, orUndefined } from '../../diagnostics/problem';
import { canBeVariable } from '../../syntax/names';
import { bindingOf, type Reference } from '../../syntax/scope';
import { checkedViews } from '../checks/missing-names';
import { checkShadowing } from '../checks/shadowing';
import { assumesNames, type Context } from '../context';
import { settleFreeNames } from '../names/assumed';
import { canBecomeImport, groupOf, planBinding } from '../names/binding';
import { starCandidates, type Candidate } from '../names/candidates';
import { isStandardGlobal } from '../names/globals';
import { knownCandidate } from '../names/known';
import type { Stars, StarSource } from '../names/stars';
import { sameImport } from '../names/type-only';
import type { BindingGroup, PlannedBinding } from '../plan';
import type { Report } from '../report';
import { namesIn, type SourceView } from '../sources/view';

/** What one bare `useAll` comes to. */
interface StarPlan {
  groups: BindingGroup[];
  references: Map<PlannedBinding, Reference[]>;
}

/** A name that a star binds, and the references to it. */
interface Taken {
  candidate: Candidate;
  references: Reference[];
}

export function planStars(stars: Stars, report: Report): Map<MacroCall, StarPlan> {
  const { context } = stars;
  const plans = new Map<MacroCall, StarPlan>();
  if (stars.all.length === 0) return plans;

  const views = new Map<StarSource, SourceView[]>();
  for (const star of stars.all) views.set(star, report.guard(() => readableViews(context, star)) ?? []);
  const viewsOf = (star: StarSource): SourceView[] => views.get(star) ?? [];
  stars.settle(viewsOf);

  const taken = new Map<SourceView, Map<string, Taken>>();
  for (const [reference, candidate] of candidatesByReference(stars, report)) {
    const byName = memo(taken, candidate.view, () => new Map());
    memo(byName, candidate.name, () => ({ candidate, references: [] })).references.push(reference);
  }

  for (const star of stars.all) {
    const plan = memo(plans, star.call, () => ({ groups: [], references: new Map() }));
    for (const view of viewsOf(star)) {
      const bindings: PlannedBinding[] = [];
      for (const name of inSourceOrder(view, taken.get(view))) {
        const binding = report.guard(() => bindingFor(context, star, name));
        if (!binding) continue;
        bindings.push(binding);
        plan.references.set(binding, name.references);
      }
      plan.groups.push(groupOf(view, bindings));
    }
  }
  return plans;
}

/** Throws for a source whose keys are unknown because of an error, such as a module that can't be found. */
function readableViews(context: Context, { source }: StarSource): SourceView[] {
  const views = checkedViews(context, source);
  for (const { namespace, root } of views) {
    // The host may be able to load a module that we can't, and assuming a name needs nothing from there.
    if (root.kind === 'expression' && assumesNames(context)) continue;
    const cause = context.linker.imprecisionOf(namespace).gap?.cause;
    if (cause) throw new CompileError(cause, root.node);
  }
  return views;
}

function candidatesByReference(stars: Stars, report: Report): Map<Reference, Candidate> {
  const { syntax } = stars.context.script;
  const topLevel = syntax.scopeOf(syntax.program);
  const candidates = new Map<Reference, Candidate>();
  const free: Reference[] = [];
  for (const reference of syntax.references.values()) {
    const binding = bindingOf(reference);
    if (binding) checkShadowing(stars, reference, binding, report);
    // A type comes by an import, which can't share its name with a value at the top level.
    if (binding || topLevel.own(reference.node.name, 'value')) continue;
    report.guard(() => {
      const candidate = knownCandidate(stars, reference, report);
      if (candidate) candidates.set(reference, candidate);
      else free.push(reference);
    });
  }
  settleFreeNames(stars, free, candidates, report);
  return candidates;
}

/** In the order of the source's keys, so that the output doesn't change when references move. */
function inSourceOrder(view: SourceView, taken: Map<string, Taken> | undefined): Taken[] {
  if (!taken) return [];
  if (taken.size === 1) return [...taken.values()];
  const ordered: Taken[] = [];
  for (const name of namesIn(view)) {
    const next = taken.get(name);
    if (next) ordered.push(next);
    if (ordered.length === taken.size) return ordered;
  }
  // Assumed names, and a declaration file's types, are not among the source's names.
  return [...new Set([...ordered, ...taken.values()])];
}

function bindingFor(context: Context, { call, source }: StarSource, { candidate, references }: Taken): PlannedBinding {
  const { root } = candidate.view;
  const isTypeOnly = root.kind === 'module' && !root.isJson && references.every(({ role }) => role === 'type');
  // Two imports can't share a name, so beside an `import type` of another binding the value is read.
  const imported = call.scope.importedType(candidate.name);
  const replaces = imported && sameImport(context, imported, candidate);
  const mayLink = canBecomeImport(context, call) && (!imported || replaces !== undefined);
  const binding = planBinding(isTypeOnly ? { ...candidate, typeOnly: true } : candidate, source.node, mayLink);
  return replaces && binding.access === 'link' ? { ...binding, replaces: [replaces] } : binding;
}

/** The names that the stars around an offset would bind, for an editor to complete. */
export function bindableAt({ all, context }: Stars, offset: number): string[] {
  const bindableIn = (view: SourceView): string[] => {
    const names = [...namesIn(view)];
    return names.filter((name) => starCandidates([view], name).bindable.length > 0);
  };
  const names = all
    .filter(({ call }) => call.scope.holds(offset))
    .flatMap(({ source }) => orUndefined(() => context.sources.starred(source).flatMap(bindableIn)) ?? []);
  return [...new Set(names)].filter((name) => canBeVariable(name) && !isStandardGlobal(name));
}
