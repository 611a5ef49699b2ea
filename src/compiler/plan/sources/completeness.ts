// How well a source's keys are known.
import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import type { Context } from '../context';
import { textOf, type SourceView } from './view';

/**
 *   exact   all its keys are known               { a: 1 }
 *   open    so far, but other code may add more  an object that is exported, or passed to a call
 *   typed   its type was read whole              props: { a: 1 }
 *   unread  some or all of them are not known    props: any, or { a: 1, ...props }
 */
export type Completeness = 'exact' | 'open' | 'typed' | 'unread';

export function completenessOf({ linker }: Context, { namespace, isTyped }: SourceView): Completeness {
  const { gap, escapedAt } = linker.imprecisionOf(namespace);
  if (gap) return isTyped ? 'typed' : 'unread';
  return escapedAt ? 'open' : 'exact';
}

/** For `exportAll`, `keysOf` and `mapOf`: gives the view back, or throws unless all its names can be listed. */
export function requireComplete(context: Context, view: SourceView): SourceView {
  const { gap } = context.linker.imprecisionOf(view.namespace);
  const problem = view.error ?? (gap && problems.unknownKeys({ source: textOf(context, view), gap }));
  if (problem) throw new CompileError(problem, view.root.node);
  return view;
}

/** Whether not even one key is known, as for a parameter with no type. */
export function showsNoKeys(context: Context, view: SourceView): boolean {
  const { linker } = context;
  if (completenessOf(context, view) !== 'unread') return false;
  for (const name of linker.namesOf(view.namespace)) if (linker.find(view.namespace, name)) return false;
  return true;
}
