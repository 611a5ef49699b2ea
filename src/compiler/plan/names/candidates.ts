// A candidate is a name that a source could bind. Several sources may have one for the same name: see clashes.ts.
import type * as t from '@babel/types';
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import type { Found } from '../../modules/link/linker';
import { isDeclaredType } from '../sources/declared-types';
import { namesIn, PROTOCOL_NAMES, textOf, unverifiedKey, type SourceView } from '../sources/view';

export interface Candidate extends Found {
  name: string;
  view: SourceView;
  isAssumed?: boolean;
}

/** A candidate for a name that analysis didn't find in the view. */
export function unverifiedCandidate(view: SourceView, name: string, node: t.Node): Candidate {
  return {
    name,
    view,
    key: unverifiedKey(view, name, node),
    typeOnly: false,
    conflict: undefined,
  };
}

export function candidateIn(view: SourceView, name: string): Candidate | undefined {
  const found = view.unit.linker.find(view.namespace, name);
  if (!found) return undefined;
  // A listed name is there because the user says so, and may turn out to be a type.
  const typeOnly = found.typeOnly || (view.isListed && isDeclaredType(view, view.keyOf(name)));
  return { key: found.key, typeOnly, conflict: found.conflict, name, view };
}

/** The candidates that `keysOf`, `mapOf` and `exportAll` list: what `pick` names, or else the fields and accessors. */
export function enumerableCandidates(view: SourceView): Candidate[] {
  const candidates: Candidate[] = [];
  for (const name of namesIn(view)) {
    const candidate = PROTOCOL_NAMES.includes(name) ? undefined : candidateIn(view, name);
    if (candidate && (view.isListed || candidate.key.kind === 'field' || candidate.key.kind === 'accessor'))
      candidates.push(candidate);
  }
  return candidates;
}

export const isPrivate = ({ name, view }: Candidate): boolean => !view.isListed && name.startsWith('_');

export interface StarCandidates {
  bindable: Candidate[];
  /** Names that are there, but that a star doesn't bind. */
  withheld: Candidate[];
}

/** What a `useAll` has for a name. It withholds a method, a `_private` name, and one that `__all__` leaves out. */
export function starCandidates(views: SourceView[], name: string): StarCandidates {
  const found: StarCandidates = { bindable: [], withheld: [] };
  if (PROTOCOL_NAMES.includes(name)) return found;
  for (const view of views) {
    const candidate = candidateIn(view, name);
    const hidden = candidate ?? (view.all && candidateIn(view.all.wider, name));
    if (candidate && !isPrivate(candidate) && candidate.key.kind !== 'method') found.bindable.push(candidate);
    else if (hidden) found.withheld.push(hidden);
  }
  return found;
}

/** The error for a reference to a name that a star withholds. */
export function withheldName({ name, key, view }: Candidate, node: t.Node): CompileError {
  return new CompileError(
    key.kind === 'method' ? problems.unboundMethod(name, view.label) : problems.privateName(name, textOf(view)),
    node,
  );
}
