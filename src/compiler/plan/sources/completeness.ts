// How well a source's keys are known.
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { imprecisionOf, namesIn, textOf, type SourceView } from './view';

/**
 *   exact   all its keys are known               { a: 1 }
 *   open    so far, but other code may add more  an object that is exported, or passed to a call
 *   typed   its type was read whole              props: { a: 1 }
 *   unread  some or all of them are not known    props: any, or { a: 1, ...props }
 */
export type Completeness = 'exact' | 'open' | 'typed' | 'unread';

export function completenessOf(view: SourceView): Completeness {
  const { gap, escapedAt } = imprecisionOf(view);
  if (gap) return view.isTyped ? 'typed' : 'unread';
  return escapedAt ? 'open' : 'exact';
}

/** For `exportAll`, `keysOf` and `mapOf`: gives the view back, or throws unless all its names can be listed. */
export function requireComplete(view: SourceView): SourceView {
  const { gap } = imprecisionOf(view);
  const problem = view.error ?? (gap && problems.unknownKeys({ source: textOf(view), gap }));
  if (problem) throw new CompileError(problem, view.root.node);
  return view;
}

/** Whether not even one key is known, as for a parameter with no type. */
export function showsNoKeys(view: SourceView): boolean {
  if (completenessOf(view) !== 'unread') return false;
  for (const name of namesIn(view)) {
    if (view.unit.linker.find(view.namespace, name)) return false;
  }
  return true;
}
