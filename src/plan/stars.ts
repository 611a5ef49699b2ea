// Which star, if any, a free name belongs to.
import { innermost, type MacroCall, type Source } from '../calls/call';
import { append } from '../collections';
import { canBeVariable } from '../syntax/names';
import type { Reference, Scope } from '../syntax/scope';
import { precedes } from '../syntax/timing';
import type { Context } from './context';
import { starOffers, type Offer, type StarOffers } from './offers';
import type { Supply } from './supply';

/** One source of a bare `useAll`. */
export interface StarSource {
  call: MacroCall;
  source: Source;
}

export type StarOffer = Offer & StarSource;

export class Stars {
  private readonly byScope = new Map<Scope, StarSource[]>();

  constructor(private readonly context: Context) {
    for (const call of context.script.calls) {
      if (call.macro !== 'useAll' || call.declared) continue;
      for (const source of call.sources) append(this.byScope, call.scope, { call, source });
    }
  }

  /** In source order. */
  all(): StarSource[] {
    return [...this.byScope.values()].flat();
  }

  /** For each block in view that has stars, innermost first. */
  inView(scope: Scope | undefined): StarSource[][] {
    if (!scope) return [];
    const own = this.byScope.get(scope);
    return own ? [own, ...this.inView(scope.parent)] : this.inView(scope.parent);
  }

  /** The open offers are those of the innermost block that has any. `suppliesOf` can pass a star over. */
  match(reference: Reference, suppliesOf: (star: StarSource) => Supply[]): StarOffers<StarOffer> {
    const { name } = reference.node;
    const match: StarOffers<StarOffer> = { open: [], withheld: [] };
    const fits = ({ typeOnly }: Offer): boolean =>
      !typeOnly || (reference.role !== 'read' && reference.role !== 'write');
    for (const block of canBeVariable(name) || name === 'arguments' ? this.inView(reference.scope) : []) {
      for (const star of block) {
        const found = starOffers(this.context, suppliesOf(star), name);
        for (const side of ['open', 'withheld'] as const)
          match[side].push(...found[side].filter(fits).map((offer) => ({ ...offer, ...star })));
      }
      if (match.open.length > 0) break;
    }
    return match;
  }

  /** Whether a star may have run by the time of a reference. Only such a star can feed a later call. */
  mayPrecede({ source }: StarSource, { node }: Reference): boolean {
    const { syntax } = this.context.script;
    const expression = innermost(source).node;
    if (syntax.contains(expression, node)) return false;
    return syntax.functionOf(expression) !== syntax.functionOf(node) || !precedes(node, expression);
  }
}
