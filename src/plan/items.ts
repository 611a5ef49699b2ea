// How the value of an offered name is reached.
import type * as t from '@babel/types';
import type { MacroCall } from '../calls/call';
import { Refusal } from '../diagnostics/problem';
import type { Context } from './context';
import { isInherited, type Offer } from './offers';
import type { Access, Item } from './plan';
import { protocolKey } from './supply';

/** `mayLink` says that an import or a re-export can stand where the call does. */
export function itemOf(context: Context, offer: Offer, node: t.Node, mayLink: boolean): Item {
  const { name, supply } = offer;
  if (supply.fault) throw new Refusal(supply.fault, supply.carrier.node);
  const key = supply.keyOf(name) ?? name;
  return { key, name, access: accessTo(context, offer, key, mayLink), origin: offer.key.location, node };
}

function accessTo({ linker }: Context, { supply, typeOnly }: Offer, key: string, mayLink: boolean): Access {
  if (typeOnly) return 'type';
  if (protocolKey(supply, '__getattr__') && !linker.find(supply.base, key) && !isInherited(supply, key)) {
    return linker.limitsOf(supply.base).gap ? 'property-or-getattr' : 'getattr';
  }
  return mayLink && supply.canLink(key) ? 'link' : supply.reading;
}

export function canBecomeImport({ script }: Context, { scope, declared }: MacroCall): boolean {
  if (script.format !== 'module' || scope.node !== script.syntax.program) return false;
  if (!declared) return true;
  const { declaration, entries } = declared;
  const standsAlone =
    declaration.kind === 'const' &&
    declaration.declarations.length === 1 &&
    script.syntax.parentOf(declaration) === scope.node;
  return standsAlone && entries.every(({ target }) => target.type === 'Identifier');
}
