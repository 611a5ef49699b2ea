import * as problems from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import type { Context } from '../context';
import { textOf } from './text';
import type { SourceView } from './view';

/** How well a supply's keys are known. `unread` stands for both partly known and unknown. */
export type Completeness = 'exact' | 'open' | 'typed' | 'unread';

export function completenessOf({ linker }: Context, { namespace, isTyped }: SourceView): Completeness {
  const { gap, escapedAt } = linker.imprecisionOf(namespace);
  return gap ? (isTyped ? 'typed' : 'unread') : escapedAt ? 'open' : 'exact';
}

/** Refuses a source whose names can't all be listed. */
export function requireComplete(context: Context, view: SourceView): void {
  const { gap } = context.linker.imprecisionOf(view.namespace);
  const problem = view.fault ?? (gap && problems.unknownKeys({ source: textOf(context, view), gap }));
  if (problem) throw new CompileError(problem, view.root.node);
}

export function showsNoKeys(context: Context, view: SourceView): boolean {
  const { linker } = context;
  if (completenessOf(context, view) !== 'unread') return false;
  for (const name of linker.namesOf(view.namespace)) if (linker.find(view.namespace, name)) return false;
  return true;
}
