// Two candidates for one name clash, unless both lead to the same binding:
//   useAll('./cm.js', './inch.js'); unit;   -> an error, or none if inch.js re-exports the `unit` of cm.js
import type * as t from '@babel/types';
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { distinct, type Origin } from '../../modules/link/linker';
import { textOf } from '../sources/view';
import type { Candidate } from './candidates';

/** A way from a candidate, through re-exports, to the binding behind it. */
type Route = Origin & { candidate: Candidate };

type Side = problems.ClashSide & { candidate: Candidate };

/** The shortest route to each binding behind the candidates for one name. More than one is a clash. */
export function routesOf(candidates: Candidate[]): Route[] {
  const [only] = candidates;
  if (only && candidates.length === 1 && !only.conflict)
    return [{ key: only.key, typeOnly: only.typeOnly, distance: 0, candidate: only }];
  const routes = candidates.flatMap((candidate) => {
    const { unit, namespace } = candidate.view;
    return unit.linker.originsOf(namespace, candidate.name).map((origin) => ({ ...origin, candidate }));
  });
  const found = distinct(routes.sort((a, b) => a.distance - b.distance));
  if (found.length <= 1) return found;
  // `export default Button` doesn't clash with `Button` from another source. Between one module's own stars it does.
  return found.filter(({ key, candidate }) => {
    const original = key.copyOf?.();
    if (original === undefined) return true;
    return !found.some((other) => other.candidate !== candidate && other.key.identity === original);
  });
}

/** The two sides of a clash, in the order in which their sources are written. */
export function sidesOfClash(candidates: Candidate[], first: Route, second: Route): [Side, Side] {
  const sideOf = ({ candidate, key }: Route): Side => ({
    candidate,
    source: textOf(candidate.view),
    location: key.location,
  });
  const isInOrder = candidates.indexOf(first.candidate) <= candidates.indexOf(second.candidate);
  return isInOrder ? [sideOf(first), sideOf(second)] : [sideOf(second), sideOf(first)];
}

/** The one candidate to bind. A clash is reported at `node`, and `canUse` says whether a `use` would settle it. */
export function choose(candidates: [Candidate, ...Candidate[]], node: t.Node, canUse = false): Candidate {
  const [nearest, other] = routesOf(candidates);
  if (!nearest || !other) return nearest?.candidate ?? candidates[0];
  const [first, second] = sidesOfClash(candidates, nearest, other);
  const describe = first.candidate === second.candidate ? problems.ambiguousInModule : problems.ambiguousBinding;
  throw new CompileError(describe(first.candidate.name, first, second, canUse), node);
}
