// Which star, if any, a free name belongs to.
import type * as t from '@babel/types';
import { innermost, type MacroCall, type Source } from '../../calls/call';
import { append, flatMap, memo } from '../../collections';
import { canBeVariable } from '../../syntax/names';
import type { Reference, Scope } from '../../syntax/scope';
import { precedes } from '../../syntax/timing';
import type { Context } from '../context';
import { levelOf, starOffers, type Offer, type StarOffers } from './candidates';
import type { Supply } from '../sources/view';

/** With more supplies than this in a block, an index of their names costs less than asking each. */
const MOST_UNINDEXED = 8;

/** One source of a bare `useAll`. */
export interface StarSource {
  call: MacroCall;
  source: Source;
}

interface Block {
  supplies: Supply[];
  byName: Map<string, Supply[]> | undefined;
  /** Those that may have a key which is not known. */
  inexact: Supply[];
  modules: Supply[];
}

export class Stars {
  /** In source order. */
  readonly all: StarSource[] = [];
  private readonly byScope = new Map<Scope, StarSource[]>();
  private readonly owners = new Map<Supply, StarSource>();
  private readonly settled = new Map<Scope, Block>();
  private readonly expressions = new Set<t.Node>();
  private readonly readers = new Map<string, Set<t.Node>>();

  constructor(private readonly context: Context) {
    for (const call of context.script.calls) {
      if (call.macro === 'useAll' && !call.declared) for (const source of call.sources) this.all.push({ call, source });
    }
    for (const star of this.all) {
      append(this.byScope, star.call.scope, star);
      this.expressions.add(innermost(star.source).node);
    }
  }

  /** Of the settled stars. */
  supplies(kind: 'supplies' | 'inexact' = 'supplies'): Supply[] {
    return flatMap(this.settled.values(), (block) => block[kind]);
  }

  /** The source expressions that read a free name, and so can't be where it comes from. */
  readersOf(name: string): ReadonlySet<t.Node> {
    const { syntax } = this.context.script;
    return memo(this.readers, name, () => {
      const readers = new Set<t.Node>();
      for (const { node, role } of syntax.freeReferences(name)) {
        for (let outer: t.Node | undefined = node; outer && role !== 'type'; outer = syntax.parentOf(outer))
          if (this.expressions.has(outer)) readers.add(outer);
      }
      return readers;
    });
  }

  /** The block of the star that a supply belongs to. */
  scopeOf(supply: Supply): Scope | undefined {
    return this.owners.get(supply)?.call.scope;
  }

  /** What the settled stars of one block offer for a name. */
  offersIn(scope: Scope, name: string): Offer[] {
    const supplies = this.candidates(scope, name);
    return supplies ? starOffers(this.context, supplies, name).open : [];
  }

  /** Fixes the supplies of every star. Until then, each is read when a name may need it. */
  settle(suppliesOf: (star: StarSource) => Supply[]): void {
    for (const [scope, stars] of this.byScope) {
      const supplies = flatMap(stars, (star) => this.owned(star, suppliesOf(star)));
      const byName = supplies.length > MOST_UNINDEXED ? this.indexOf(supplies) : undefined;
      const inexact = supplies.filter((supply) => levelOf(this.context, supply) !== 'exact');
      const modules = supplies.filter(({ carrier }) => carrier.kind === 'module');
      this.settled.set(scope, { supplies, byName, inexact, modules });
    }
  }

  /** Of the settled stars, innermost first. */
  suppliesInView(scope: Scope | undefined, kind: 'inexact' | 'modules'): Supply[] {
    return scope ? [...(this.settled.get(scope)?.[kind] ?? []), ...this.suppliesInView(scope.parent, kind)] : [];
  }

  /** Of the settled stars. `accepts` says which of their offers count. */
  match(reference: Reference, accepts?: (offer: Offer) => boolean): StarOffers {
    return this.matchAmong(reference, (scope) => this.candidates(scope, reference.node.name) ?? [], accepts);
  }

  /** Only a star that may have run by the time of a reference can feed a later call. */
  earlierOffer(reference: Reference): { offer: Offer; star: StarSource } | undefined {
    const isEarlier = (star: StarSource | undefined): boolean => star !== undefined && this.mayPrecede(star, reference);
    const [offer] = this.matchAmong(
      reference,
      (scope) =>
        this.candidates(scope, reference.node.name)?.filter((supply) => isEarlier(this.owners.get(supply))) ??
        flatMap(this.byScope.get(scope)?.filter(isEarlier) ?? [], (star) =>
          this.owned(star, this.context.supplies.starred(star.source)),
        ),
    ).open;
    const star = offer && this.owners.get(offer.supply);
    return offer && star && { offer, star };
  }

  /** The open offers are those of the innermost block that has any. */
  private matchAmong(
    { node: { name }, scope: from, role }: Reference,
    suppliesIn: (scope: Scope) => Supply[],
    accepts?: (offer: Offer) => boolean,
  ): StarOffers {
    const match: StarOffers = { open: [], withheld: [] };
    if (!(canBeVariable(name) || name === 'arguments')) return match;
    const takesTypes = role !== 'read' && role !== 'write';
    const counts = (offer: Offer): boolean => (takesTypes || !offer.typeOnly) && (accepts?.(offer) ?? true);
    for (let scope: Scope | undefined = from; scope && match.open.length === 0; scope = scope.parent) {
      if (!this.byScope.has(scope)) continue;
      const { open, withheld } = starOffers(this.context, suppliesIn(scope), name);
      for (const offer of open) if (counts(offer)) match.open.push(offer);
      for (const offer of withheld) if (counts(offer)) match.withheld.push(offer);
    }
    return match;
  }

  private candidates(scope: Scope, name: string): Supply[] | undefined {
    const block = this.settled.get(scope);
    return block?.byName ? (block.byName.get(name) ?? []) : block?.supplies;
  }

  private indexOf(supplies: Supply[]): Map<string, Supply[]> {
    const { linker } = this.context;
    const byName = new Map<string, Supply[]>();
    for (const supply of supplies) {
      const withheld = supply.all ? linker.namesOf(supply.all.wider.namespace) : [];
      for (const name of new Set([...linker.namesOf(supply.namespace), ...withheld])) append(byName, name, supply);
    }
    return byName;
  }

  private owned(star: StarSource, supplies: Supply[]): Supply[] {
    for (const supply of supplies) this.owners.set(supply, star);
    return supplies;
  }

  private mayPrecede({ source }: StarSource, { node }: Reference): boolean {
    const { syntax } = this.context.script;
    const expression = innermost(source).node;
    if (syntax.contains(expression, node)) return false;
    return syntax.functionOf(expression) !== syntax.functionOf(node) || !precedes(node, expression);
  }
}
