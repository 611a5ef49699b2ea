import { attempt, CompileError } from '../../diagnostics/problem';
import { canBeVariable } from '../../syntax/names';
import type { Context } from '../context';
import { starCandidates } from './candidates';
import { isStandardGlobal } from './globals';
import type { Stars } from './stars';

/** The names that the stars around an offset would bind, for an editor to complete. */
export function bindableAt(context: Context, stars: Stars, offset: number): string[] {
  const inView = stars.all.filter(({ call }) => call.scope.holds(offset));
  const names = inView.flatMap(({ source }) => {
    const names = attempt(() =>
      context.sources
        .starred(source)
        .flatMap((view) =>
          [...context.linker.namesOf(view.namespace)].filter(
            (name) => starCandidates(context, [view], name).bindable.length > 0,
          ),
        ),
    );
    return names instanceof CompileError ? [] : names;
  });
  return [...new Set(names)].filter((name) => canBeVariable(name) && !isStandardGlobal(name));
}
