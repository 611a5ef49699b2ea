// The second try for a free name, when no star is known to have it. With one unread source in scope, it can only come
// from there:
//   function row(props: any) { useAll(props); return title; }   -> const { title } = props;
import type * as t from '@babel/types';
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { doubtfulGlobal } from '../../diagnostics/warnings';
import { canBeVariable } from '../../syntax/names';
import type { Reference } from '../../syntax/scope';
import { assumesNames, type Context } from '../context';
import type { Report } from '../report';
import { completenessOf, showsNoKeys, textOf, type Completeness, type SourceView } from '../sources/view';
import { unverifiedCandidate, type Candidate } from './candidates';
import { isDeclaredGlobal, isKnownGlobal, isRareGlobal, isWindowName, qualified } from './globals';
import type { Stars } from './stars';
import { doubtAmong, reportUnresolved, type FreeName } from './unresolved';

/** The views around a reference that may have its name, though analysis didn't find it there. Innermost first. */
export function possibleViewsOf(stars: Stars, { node, scope, role }: Reference): SourceView[] {
  // Other plugins leave references to helpers that they have yet to declare, and those have no location.
  if (role === 'type' || !node.loc) return [];
  return stars
    .viewsInScope(scope, 'inexact')
    .filter((view) => view.keyOf(node.name) !== undefined)
    .filter((view) => !stars.readersOf(node.name).has(view.root.node));
}

/** Assumes the name from the one unread view, and throws if there are several. Undefined when it can't be assumed. */
export function assumeAmong(context: Context, views: SourceView[], name: string, node: t.Node): Candidate | undefined {
  if (!assumesNames(context) || name.startsWith('_')) return undefined;
  const unread = views.filter((view) => view.keyOf(name) !== undefined && completenessOf(view) === 'unread');
  if (unread.length > 1) throw new CompileError(doubtAmong(name, unread), node);
  return unread[0] && { ...unverifiedCandidate(unread[0], name, node), isAssumed: true };
}

/** Adds to `candidates` each free reference that is assumed, and reports those that may or may not be keys. */
export function settleFreeNames(
  stars: Stars,
  free: Reference[],
  candidates: Map<Reference, Candidate>,
  report: Report,
): void {
  const { context } = stars;
  const { syntax } = context.script;
  const globals: FreeName[] = [];
  const unresolved: FreeName[] = [];
  for (const reference of free) {
    const { node } = reference;
    const possibleViews = possibleViewsOf(stars, reference);
    if (possibleViews.length === 0 || !canBeVariable(node.name) || isDeclaredGlobal(node.name, syntax)) continue;
    const at = (completeness: Completeness): SourceView[] =>
      possibleViews.filter((view) => completenessOf(view) === completeness);
    const unread = at('unread');
    const blockers = unread.length > 0 ? unread : at('typed');

    if (isWindowName(node.name)) globals.push({ reference, possibleViews });
    else if (isRareGlobal(node.name, syntax)) globals.push({ reference, possibleViews: unread });
    else if (isKnownGlobal(node.name)) continue;
    else if (!assumesNames(context) && blockers.length > 0) unresolved.push({ reference, possibleViews: blockers });
    else if (unread.length > 0) {
      const candidate = report.guard(() => assumeAmong(context, possibleViews, node.name, node));
      if (candidate) candidates.set(reference, candidate);
    } else if (!node.name.startsWith('_')) warnOfGlobal(reference, at('open'), report);
  }

  // Where a source's names are assumed, or none is known, `name` could as well be its key as `window.name`.
  const trusted = new Set<SourceView>();
  for (const { view, isAssumed } of candidates.values()) {
    if (isAssumed) trusted.add(view);
  }
  for (const { reference, possibleViews } of globals) {
    const { node } = reference;
    const keyless = possibleViews.filter((view) => trusted.has(view) || showsNoKeys(view));
    const sources = keyless.map(textOf);
    if (keyless.length > 0) report.error(problems.globalInDoubt(node.name, sources, qualified(node.name)), node);
    else warnOfGlobal(reference, possibleViews, report);
  }
  if (!assumesNames(context)) reportUnresolved(stars, { unresolved, globals, candidates }, report);
}

function warnOfGlobal({ node }: Reference, [view]: SourceView[], report: Report): void {
  if (view) report.warnOnce(view, node, () => doubtfulGlobal(node.name, textOf(view), qualified(node.name)));
}
