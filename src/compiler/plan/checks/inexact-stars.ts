// The warnings that only a type checker can decide on. With `import { id }` and a hook whose type we can't read:
//   useAll(useRow()); return id + title;   -> a warning if the type has `id`, or if `title` is a declared global
import { innermost } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { memo } from '../../collections';
import { toDiagnostic } from '../../diagnostics/diagnostic';
import type { Problem } from '../../diagnostics/problem';
import { doubtfulGlobal, doubtfulOuterKey, globalTakenForKey } from '../../diagnostics/warnings';
import { canBeVariable } from '../../syntax/names';
import { bindingOf, type Reference } from '../../syntax/scope';
import { possibleViewsOf } from '../names/assumed';
import { boundNamesByReference } from '../names/binding';
import { starCandidates } from '../names/candidates';
import { qualified } from '../names/globals';
import type { Stars } from '../names/stars';
import type { BoundName, InexactStar } from '../plan';
import type { Report } from '../report';
import { textOf, type SourceView } from '../sources/view';
import { blocksInside, couldMeanKey, shadowing } from './shadowing';

export function inexactStars(stars: Stars, boundNames: BoundName[], report: Report): InexactStar[] {
  const found = new Map(stars.views('inexact').map((view) => [view, starOf(stars, view)]));
  if (found.size === 0) return [];

  const byReference = boundNamesByReference(boundNames);
  for (const reference of stars.context.script.syntax.references.values()) {
    const { name } = reference.node;
    const bound = byReference.get(reference);
    for (const view of possibleViewsOf(stars, reference)) {
      const star = found.get(view);
      if (!star?.canBind(name) || report.hasWarned(view, name)) continue;
      const warning = (describe: () => Problem) => () => toDiagnostic(describe(), reference.node, report.folder);
      if (bound?.binding.isAssumed && bound.binding.source === view.source) {
        const ifGlobal = warning(() => globalTakenForKey(name, textOf(view)));
        memo(star.assumed, name, () => ({ binding: bound.binding, ifGlobal }));
      } else if (!star.ifKey.has(name)) {
        const describe = doubtIfKey(stars, view, reference, bound);
        if (describe) star.ifKey.set(name, warning(describe));
      }
    }
  }
  return [...found.values()];
}

function starOf(stars: Stars, view: SourceView): InexactStar {
  const { unit, root, reading } = view;
  return {
    source: root.kind === 'expression' && reading === 'property' ? root.node : undefined,
    scope: stars.scopeOf(view) ?? unit.script.syntax.scopeOf(root.node),
    canBind: (key) => view.keyOf(key) === key && canBeVariable(key) && !key.startsWith('_'),
    assumed: new Map(),
    ifKey: new Map(),
  };
}

/** The warning to give if the view turns out to have the name. Undefined when the reference would mean the same. */
function doubtIfKey(
  stars: Stars,
  view: SourceView,
  reference: Reference,
  bound: BoundName | undefined,
): (() => Problem) | undefined {
  const { name } = reference.node;
  const { bindable, withheld } = starCandidates([view], name);
  const block = stars.scopeOf(view);
  if (!block || bindable.length + withheld.length > 0 || !couldMeanKey(view, reference)) return undefined;

  const binding = bindingOf(reference);
  if (binding) {
    if (!blocksInside(binding, reference).includes(block)) return undefined;
    return () => shadowing(view, binding);
  }
  if (!bound) return () => doubtfulGlobal(name, textOf(view), qualified(name));
  if (!block.isInside(bound.call.scope)) return undefined;
  return () => doubtfulOuterKey(name, textOf(view), labelOf(innermost(bound.binding.source).node));
}
