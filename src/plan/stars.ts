// Which star, if any, a free name belongs to.
import { innermost, type MacroCall, type Source } from '../calls/call';
import { append } from '../collections';
import { canBeVariable } from '../syntax/names';
import type { Reference, Scope } from '../syntax/scope';
import { precedes } from '../syntax/timing';
import type { Context } from './context';
import { isPrivate, offerOf, type Offer } from './offers';
import type { Supply } from './supplies';

/** One source of a bare `useAll`. */
export interface StarSource {
  call: MacroCall;
  source: Source;
}

export type StarOffer = Offer & StarSource;

export interface StarMatch {
  /** From the innermost block that has any. */
  offers: StarOffer[];
  /** The first offer that a star keeps back, when there are no others. */
  withheld: StarOffer | undefined;
}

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

  /** `suppliesOf` gives nothing for a star that should be passed over. */
  match(reference: Reference, suppliesOf: (star: StarSource) => Supply[]): StarMatch {
    const { name } = reference.node;
    let withheld: StarOffer | undefined;
    for (const block of canBeVariable(name) || name === 'arguments' ? this.inView(reference.scope) : []) {
      const found = block.flatMap((star) =>
        suppliesOf(star).flatMap((supply) => {
          const offer = offerOf(this.context, supply, name);
          return offer && (!offer.typeOnly || !needsValue(reference)) ? { ...offer, ...star } : [];
        }),
      );
      const offers = found.filter((offer) => !isPrivate(offer));
      if (offers.length > 0) return { offers, withheld: undefined };
      withheld ??= found[0];
    }
    return { offers: [], withheld };
  }

  /** Whether a star may have run by the time of a reference. Only such a star can feed a later call. */
  mayPrecede({ source }: StarSource, { node }: Reference): boolean {
    const { syntax } = this.context.script;
    const expression = innermost(source).node;
    if (syntax.contains(expression, node)) return false;
    return syntax.functionOf(expression) !== syntax.functionOf(node) || !precedes(node, expression);
  }
}

export const needsValue = ({ role }: Reference): boolean => role === 'read' || role === 'write';
