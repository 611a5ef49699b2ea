// What only a type checker can settle. With `import { id }` and a hook whose type we can't read:
//   useAll(useRow()); return id + title;   -> a warning if the type has `id`, or if `title` is a declared global
import { innermost } from '../../calls/call';
import { labelOf } from '../../calls/label';
import { memo } from '../../collections';
import { toDiagnostic } from '../../diagnostics/diagnostic';
import type { Problem } from '../../diagnostics/problem';
import { doubtfulGlobal, doubtfulOuterKey, globalTakenForKey } from '../../diagnostics/warnings';
import { canBeVariable } from '../../syntax/names';
import { bindingOf, type Reference } from '../../syntax/scope';
import { suspectsOf } from '../names/assumed';
import type { Context } from '../context';
import { qualified } from '../names/globals';
import { starOffers, textOf } from '../names/candidates';
import type { BoundName, InexactStar } from '../plan';
import type { Report } from '../report';
import { blocksInside, couldMeanKey, shadowing } from './shadowing';
import type { Stars } from '../names/stars';
import type { Supply } from '../sources/view';

/** `folder` is where the paths in messages are seen from. */
export function inexactStars(
  context: Context,
  stars: Stars,
  bindings: BoundName[],
  report: Report,
  folder: string,
): InexactStar[] {
  const boundNames = new Map(bindings.flatMap((bound) => bound.references.map((reference) => [reference, bound])));
  const found = new Map(stars.supplies('inexact').map((supply) => [supply, starOf(context, stars, supply)]));

  for (const reference of found.size > 0 ? context.script.syntax.references.values() : []) {
    const { name } = reference.node;
    const bound = boundNames.get(reference);
    for (const supply of suspectsOf(stars, reference)) {
      const star = found.get(supply);
      if (!star?.canBind(name) || report.hasWarned(supply, name)) continue;
      const warning = (describe: () => Problem) => () => toDiagnostic(describe(), reference.node, folder);
      if (bound?.item.isAssumed && bound.item.source === supply.source) {
        const ifGlobal = warning(() => globalTakenForKey(name, textOf(context, supply)));
        memo(star.assumed, name, () => ({ item: bound.item, ifGlobal }));
      } else if (!star.ifKey.has(name)) {
        const describe = doubtIfKey(context, stars, supply, reference, bound);
        if (describe) star.ifKey.set(name, warning(describe));
      }
    }
  }
  return [...found.values()];
}

function starOf({ script: { syntax } }: Context, stars: Stars, supply: Supply): InexactStar {
  const { carrier, reading } = supply;
  return {
    source: carrier.kind === 'expression' && reading === 'property' ? carrier.node : undefined,
    scope: stars.scopeOf(supply) ?? syntax.scopeOf(carrier.node),
    canBind: (key) => supply.keyOf(key) === key && canBeVariable(key) && !key.startsWith('_'),
    assumed: new Map(),
    ifKey: new Map(),
  };
}

/** Missing when the reference would mean the same if the supply had its name. */
function doubtIfKey(
  context: Context,
  stars: Stars,
  supply: Supply,
  reference: Reference,
  bound: BoundName | undefined,
): (() => Problem) | undefined {
  const { name } = reference.node;
  const { open, withheld } = starOffers(context, [supply], name);
  const block = stars.scopeOf(supply);
  if (!block || open.length + withheld.length > 0 || !couldMeanKey(context, supply, reference)) return undefined;

  const binding = bindingOf(reference);
  if (binding)
    return blocksInside(binding, reference).includes(block) ? () => shadowing(context, supply, binding) : undefined;
  if (!bound) return () => doubtfulGlobal(name, textOf(context, supply), qualified(name));
  const owner = innermost(bound.item.source).node;
  return block.isInside(bound.call.scope)
    ? () => doubtfulOuterKey(name, textOf(context, supply), labelOf(owner))
    : undefined;
}
