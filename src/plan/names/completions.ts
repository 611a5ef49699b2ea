import { attempt, Refusal } from '../../diagnostics/problem';
import { canBeVariable } from '../../syntax/names';
import type { Context } from '../context';
import { isStandardGlobal } from './globals';
import { starOffers } from './candidates';
import type { Stars } from './stars';

export function offeredAt(context: Context, stars: Stars, offset: number): string[] {
  const inView = stars.all.filter(({ call }) => call.scope.holds(offset));
  const names = inView.flatMap(({ source }) => {
    const offered = attempt(() =>
      context.supplies
        .starred(source)
        .flatMap((supply) =>
          [...context.linker.namesOf(supply.namespace)].filter(
            (name) => starOffers(context, [supply], name).open.length > 0,
          ),
        ),
    );
    return offered instanceof Refusal ? [] : offered;
  });
  return [...new Set(names)].filter((name) => canBeVariable(name) && !isStandardGlobal(name));
}
