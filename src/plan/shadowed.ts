// const id = 1;
// function row(post) { useAll(post); return id; }   -> a warning, where `post` has an `id`
import { shadowedKey } from '../diagnostics/warnings';
import { isFunction } from '../syntax/nodes';
import type { Binding, Reference, Scope } from '../syntax/scope';
import type { Context } from './context';
import { textOf } from './offers';
import type { Report } from './report';
import type { Stars } from './stars';
import { sameImport } from './type-only';

/** Warns when a star has the key that a declaration outside its function or block keeps. */
export function checkShadowing(
  context: Context,
  stars: Stars,
  { node, scope: from, role }: Reference,
  binding: Binding,
  report: Report,
): void {
  if (role === 'type' || !node.loc) return;
  const { syntax } = context.script;
  for (let scope: Scope = from; scope.parent && scope !== binding.scope; scope = scope.parent) {
    if (scope.parent === binding.scope && isFunction(binding.scope.node)) return;
    for (const offer of stars.offersIn(scope, node.name)) {
      const { supply } = offer;
      const call = syntax.parentOf(syntax.withWrappers(supply.source.node));
      if (offer.typeOnly || (call && syntax.contains(call, node)) || sameImport(context, binding, offer)) continue;
      if (context.script.calls.some((macro) => macro.node.callee === node)) return;
      report.warnOnce(supply, node, () =>
        shadowedKey(
          node.name,
          textOf(context, supply),
          binding.declarations[0]?.loc?.start.line,
          syntax.referencesTo(binding).some((read) => syntax.contains(supply.carrier.node, read.node)),
        ),
      );
      return;
    }
  }
}
