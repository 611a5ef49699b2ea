// Checks that a name which the user lists is in its source:
//   use({ width: 1 }, 'widht')   -> an error, which suggests `width`
import type * as t from '@babel/types';
import type { Source } from '../../calls/call';
import { oneOf } from '../../diagnostics/advice';
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import type { Context } from '../context';
import { candidateIn, enumerableCandidates } from '../names/candidates';
import { declarationOf, isDeclaredType } from '../sources/declared-types';
import { imprecisionOf, isInherited, protocolKey, textOf, type SourceView } from '../sources/view';

/** A source's views as a star sees them, once the names in its modifiers and its `__all__` have been checked. */
export function checkedViews(context: Context, source: Source, optional?: readonly string[]): SourceView[] {
  checkModifiers(context, source, optional);
  const views = context.sources.starred(source);
  for (const { all, root } of views) {
    if (!all) continue;
    const { names, wider } = all;
    const missing = names.find((name) => wider.keyOf(name) !== undefined && surelyLacks(wider, name));
    if (missing !== undefined) throw missingFrom([wider], missing, root.node);
  }
  return views;
}

/** A name that is `optional` has a default, so the source may lack it. */
export function checkModifiers(context: Context, source: Source, optional?: readonly string[]): void {
  if (!('source' in source)) return;
  checkModifiers(context, source.source);
  const inner = context.sources.of(source.source);
  for (const { key, name, node } of source.names) {
    if (optional?.includes(name)) continue;
    const needsShowing = source.kind === 'pick' && inner.length > 1 && !inner.some((view) => candidateIn(view, key));
    if (!needsShowing && !inner.every((view) => surelyLacks(view, key))) continue;
    const leavesTypeOut = source.kind === 'omit' && context.typing !== 'none';
    if (!leavesTypeOut || !inner.some((view) => declarationOf(view, key))) throw nameNotFound(inner, key, node);
  }
}

function surelyLacks(view: SourceView, name: string): boolean {
  if (view.keyOf(name) === undefined) return true;
  if (view.namespace.gap || candidateIn(view, name) || protocolKey(view, '__getattr__')) return false;
  const { gap, escapedAt } = imprecisionOf(view);
  return !gap && !escapedAt && !isInherited(view, name) && !isDeclaredType(view, view.keyOf(name));
}

/** The error for a name that no view shows: `missing-name`, or `unknown-keys` if one of them may have it after all. */
export function nameNotFound(views: SourceView[], name: string, node: t.Node): CompileError {
  for (const view of views.filter((candidate) => !surelyLacks(candidate, name))) {
    const { gap, escapedAt } = imprecisionOf(view);
    const limit = gap ?? escapedAt;
    if (!limit) continue;
    const unread = { source: textOf(view), gap: limit };
    const needs = { doubted: [name], known: [], canAssume: false };
    return new CompileError(problems.nameInDoubt(name, unread, needs), node);
  }
  return missingFrom(views, name, node);
}

function missingFrom(views: SourceView[], name: string, node: t.Node): CompileError {
  const known = views.flatMap(enumerableCandidates).map((candidate) => candidate.name);
  const labels = views.map(({ label }) => label);
  return new CompileError(problems.missingName(name, oneOf(labels), new Set(known)), node);
}
