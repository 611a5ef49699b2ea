// The first try for a free name: a star that is known to have it.
//   useAll({ title: 1, Map: 2 });  title;  Map;   -> `title` is bound. `Map` is an error, since it hides a global.
import { isSome } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { doubtfulGlobal, doubtfulOuterKey } from '../../diagnostics/warnings';
import type { Reference } from '../../syntax/scope';
import type { Report } from '../report';
import { isDeclaredType } from '../sources/declared-types';
import { completenessOf, textOf } from '../sources/view';
import { possibleViewsOf } from './assumed';
import { isPrivate, unverifiedCandidate, withheldName, type Candidate, type StarCandidates } from './candidates';
import { choose } from './clashes';
import { isKnownGlobal, isStandardGlobal, qualified } from './globals';
import type { Stars } from './stars';

export function knownCandidate(stars: Stars, reference: Reference, report: Report): Candidate | undefined {
  const { node, role } = reference;
  const { bindable: candidates, withheld } = matchOf(stars, reference, report);
  if (isSome(candidates)) {
    if (!isStandardGlobal(node.name)) {
      const candidate = choose(candidates, node, true);
      checkInnerStars(stars, reference, candidate, report);
      return candidate;
    }
    // An object's key is no type, so it takes nothing away from `Promise<T>`.
    const hider = candidates.find(({ view }) => role !== 'type' || view.root.kind === 'module');
    if (hider) throw new CompileError(problems.hidesGlobal(node.name, textOf(hider.view)), node);
    return undefined;
  }
  const [hidden] = withheld;
  if (hidden && role !== 'type' && node.loc) {
    if (!isStandardGlobal(node.name)) throw withheldName(hidden, node);
    // A method called `fetch`, or a name that `__all__` leaves out, takes nothing from the global.
    if (isPrivate(hidden)) throw new CompileError(problems.hidesGlobal(node.name, textOf(hidden.view)), node);
  }
  const mayBeDeclared = role === 'type' && stars.context.typing === 'kept' && !isKnownGlobal(node.name);
  return mayBeDeclared ? declaredTypeFor(stars, reference) : undefined;
}

/** A key that only inference shows gives way to another star's key or to a known global, with a warning. */
function matchOf(stars: Stars, reference: Reference, report: Report): StarCandidates {
  const { node, role } = reference;
  const match = stars.match(reference);
  if (!match.bindable.some(isTentative) && !match.withheld.some(isTentative)) return match;
  const firm = stars.match(reference, (candidate) => !isTentative(candidate));
  const [winner] = firm.bindable;
  if (!winner && !isKnownGlobal(node.name)) return match;
  if (role === 'type') return firm;
  for (const { view } of match.bindable.filter(isTentative)) {
    const source = textOf(view);
    report.warnOnce(view, node, () =>
      winner
        ? doubtfulOuterKey(node.name, source, winner.view.label)
        : doubtfulGlobal(node.name, source, qualified(node.name)),
    );
  }
  return firm;
}

const isTentative = ({ key }: Candidate): boolean => key.isTentative ?? false;

/**
 * Warns when an outer star takes a name that an inner one may have too. In TypeScript:
 *   useAll(list);  rows.map((row) => { useAll(row); return id; })   -> a warning, if only `list` is known to have `id`
 */
function checkInnerStars(stars: Stars, reference: Reference, candidate: Candidate, report: Report): void {
  const { node } = reference;
  const outer = stars.scopeOf(candidate.view);
  if (candidate.view.root.kind === 'module' || !outer || outer === reference.scope || node.name.startsWith('_')) return;
  const inner = possibleViewsOf(stars, reference).find((view) => {
    const scope = stars.scopeOf(view);
    return scope !== outer && scope?.isInside(outer) && completenessOf(view) === 'unread';
  });
  if (inner) report.warnOnce(inner, node, () => doubtfulOuterKey(node.name, textOf(inner), candidate.view.label));
}

/** `useAll('kit'); let o: Options;` -> the type `Options`, which only the package's declarations have. */
function declaredTypeFor(stars: Stars, { node, scope }: Reference): Candidate | undefined {
  const view = stars.viewsInScope(scope, 'modules').find((module) => isDeclaredType(module, module.keyOf(node.name)));
  return view && { ...unverifiedCandidate(view, node.name, node), typeOnly: true };
}
