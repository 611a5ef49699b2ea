// The part of `exportAll` that only TypeScript sees. A package's types and its run-time names are two lists:
//   exportAll('kit')   -> export { run } from 'kit'; export type { Options } from 'kit';
import { clashingTypes } from '../../diagnostics/warnings';
import { isTypeScriptFile } from '../../syntax/parse';
import type { Context } from '../context';
import { declarationOf, declaredNamesOf } from '../sources/declared-types';
import { statedOffer, textOf, type Offer } from '../names/candidates';
import type { Report } from '../report';
import type { Supply } from '../sources/view';

export class ExportedTypes {
  private readonly declared = new Map<Supply, ReadonlySet<string>>();

  constructor(
    private readonly context: Context,
    supplies: Supply[],
  ) {
    for (const supply of context.typing === 'kept' ? supplies : []) {
      const names = supply.isListed ? undefined : declaredNamesOf(context, supply);
      if (names) this.declared.set(supply, names);
    }
  }

  /** Whether a name is there at run time, but the module's declarations don't have it. */
  lack({ supply, name, key }: Offer): boolean {
    const names = this.declared.get(supply);
    return names !== undefined && !names.has(supply.keyOf(name) ?? name) && !isTypeScriptFile(key.location.file ?? '');
  }

  /** The names that only declarations have. `taken` holds the supply of each name that is passed on already. */
  offers(taken: Map<string, Supply>, report: Report): Offer[] {
    const { context } = this;
    const { own } = context.graph.entryModule().namespace();
    const offers: Offer[] = [];
    for (const [supply, names] of this.declared) {
      for (const name of names) {
        const isOnlyDeclared = !own.has(name) && !context.linker.find(supply.base, name);
        const declaration =
          isOnlyDeclared && supply.keyOf(name) === name ? declarationOf(context, supply, name) : undefined;
        if (!declaration) continue;
        const rival = taken.get(name);
        if (!rival) {
          taken.set(name, supply);
          offers.push({ ...statedOffer(context, supply, name, supply.carrier.node), typeOnly: true });
        } else if (context.options.ambiguous !== 'omit' && declarationOf(context, rival, name) !== declaration)
          report.warn(clashingTypes(name, textOf(context, rival), textOf(context, supply)), supply.carrier.node);
      }
    }
    return offers;
  }
}
