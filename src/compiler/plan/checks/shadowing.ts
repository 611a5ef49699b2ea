// An outer declaration beats a star, which is easy to overlook:
//   const id = 1;  function row(post) { useAll(post); return id; }   -> a warning, where `post` has an `id`
import type { Problem } from '../../diagnostics/problem';
import { shadowedKey } from '../../diagnostics/warnings';
import { isFunction } from '../../syntax/nodes';
import type { Binding, Reference, Scope } from '../../syntax/scope';
import type { Stars } from '../names/stars';
import { sameImport } from '../names/type-only';
import type { Report } from '../report';
import { textOf, type SourceView } from '../sources/view';

/** Warns when a star has the key that a declaration outside its function or block keeps. */
export function checkShadowing(stars: Stars, reference: Reference, binding: Binding, report: Report): void {
  const { node, role } = reference;
  if (role === 'type' || !node.loc) return;
  for (const scope of blocksInside(binding, reference)) {
    for (const candidate of stars.candidatesIn(scope, node.name)) {
      const { view } = candidate;
      if (candidate.typeOnly || !couldMeanKey(view, reference) || sameImport(stars.context, binding, candidate))
        continue;
      report.warnOnce(view, node, () => shadowing(view, binding));
      return;
    }
  }
}

/** The blocks around a reference that its declaration is outside of, innermost first. */
export function blocksInside(binding: Binding, { scope: from }: Reference): Scope[] {
  const blocks: Scope[] = [];
  for (let scope: Scope = from; scope.parent && scope !== binding.scope; scope = scope.parent) {
    // A parameter belongs to its function's body.
    if (scope.parent !== binding.scope || !isFunction(binding.scope.node)) blocks.push(scope);
  }
  return blocks;
}

/** False for a reference inside the star's own call, and for the name of a macro. */
export function couldMeanKey({ unit, source }: SourceView, { node }: Reference): boolean {
  const { syntax, calls } = unit.script;
  const call = syntax.parentOf(syntax.withWrappers(source.node));
  return !(call && syntax.contains(call, node)) && !calls.some((macro) => macro.node.callee === node);
}

export function shadowing(view: SourceView, binding: Binding): Problem {
  const { syntax } = view.unit.script;
  return shadowedKey(
    binding.name,
    textOf(view),
    binding.declarations[0]?.loc?.start.line,
    syntax.referencesTo(binding).some((read) => syntax.contains(view.root.node, read.node)),
  );
}
