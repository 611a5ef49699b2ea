// The errors for free names that may or may not be keys, where names are not assumed:
//   function row(props) { useAll(props); return title; }   -> an error, which advises use(props, 'title')
import { innermost } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { append } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import type { Problem } from '../../diagnostics/problem';
import type { Reference } from '../../syntax/scope';
import type { Report } from '../report';
import { imprecisionOf, showsNoKeys, textOf, type SourceView } from '../sources/view';
import type { Candidate } from './candidates';
import type { Stars } from './stars';

/** A free name, and the views around it that may have it, innermost first. */
export interface FreeName {
  reference: Reference;
  possibleViews: SourceView[];
}

/** The error for a name that may be a key of any of several views. */
export function doubtAmong(name: string, views: SourceView[]): Problem {
  const sources = views.map(textOf);
  return problems.sourceInDoubt(name, sources);
}

/** What became of a file's free names. */
interface Outcome {
  unresolved: FreeName[];
  /** The globals that may be meant as keys, which have been reported. */
  globals: FreeName[];
  candidates: ReadonlyMap<Reference, Candidate>;
}

/** A source with no known key gets one error, at the source. Any other gets one at each name. */
export function reportUnresolved(stars: Stars, { unresolved, globals, candidates }: Outcome, report: Report): void {
  const doubted = new Map<SourceView, Reference[]>();
  for (const { reference, possibleViews } of unresolved) {
    const { node } = reference;
    if (possibleViews.length > 1) report.error(doubtAmong(node.name, possibleViews), node);
    else if (possibleViews[0]) append(doubted, possibleViews[0], reference);
  }

  for (const view of stars.views()) {
    const { gap } = imprecisionOf(view);
    const references = doubted.get(view) ?? [];
    const hasNoKnownKeys = showsNoKeys(view);
    if (!gap || (!hasNoKnownKeys && references.length === 0)) continue;

    const unread = { source: textOf(view), gap };
    const referencesIn = (freeNames: FreeName[]): Reference[] =>
      freeNames.filter(({ possibleViews }) => possibleViews.includes(view)).map(({ reference }) => reference);
    // The advised list has to include `name` and the like, or they would turn into globals in silence.
    const advised = hasNoKnownKeys ? [...references, ...referencesIn(globals)] : references;
    const names = advised.map(({ node }) => node.name);
    const known = [...candidates.values()].filter((candidate) => candidate.view === view).map(({ name }) => name);
    const needs = {
      doubted: [...new Set(names)],
      known: [...new Set(known)],
      canAssume: !view.isTyped,
    };
    const inDoubt = ({ node }: Reference): Problem => problems.nameInDoubt(node.name, unread, needs);

    if (!hasNoKnownKeys) {
      for (const reference of references) report.error(inDoubt(reference), reference.node);
    } else if (references[0]) {
      report.error(inDoubt(references[0]), view.root.node);
    } else if (names.length === 0 && referencesIn(unresolved).length === 0 && !isListedToo(stars, view)) {
      // The star binds nothing, so the names that it was written for must have been taken for outer names or globals.
      report.error(problems.unknownKeys(unread), view.root.node);
    }
  }
}

/** Whether the block also has a `use` of the same source: `useAll(props); use(props, 'title');`. */
function isListedToo(stars: Stars, view: SourceView): boolean {
  const label = labelOf(view.root.node);
  return stars.context.script.calls.some(
    ({ macro, scope, sources }) =>
      macro === 'use' &&
      scope === stars.scopeOf(view) &&
      sources.some((source) => labelOf(innermost(source).node) === label),
  );
}
