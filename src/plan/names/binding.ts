// How the value of an offered name is reached.
import type * as t from '@babel/types';
import type { MacroCall } from '../../calls/call';
import { Refusal } from '../../diagnostics/problem';
import type { Context } from '../context';
import { isInherited, type Offer } from './candidates';
import type { Access, Delivery, Item } from '../plan';
import { protocolKey, type Supply } from '../sources/view';

/** `mayLink` says that an import or a re-export can stand where the call does. */
export function itemOf(context: Context, offer: Offer, node: t.Node, mayLink: boolean, target?: t.Node): Item {
  const { name, supply } = offer;
  if (supply.fault) throw new Refusal(supply.fault, supply.carrier.node);
  const key = supply.keyOf(name) ?? name;
  const typeForm: Item['typeForm'] = () => {
    const [thing] = offer.key.value();
    return thing?.class ? 'class' : thing?.isEnum ? 'enum' : undefined;
  };
  return {
    key,
    name,
    access: accessTo(context, offer, key, mayLink),
    source: supply.source,
    isAssumed: offer.isAssumed ?? false,
    node,
    typeForm,
    target,
  };
}

/** Names that every host can import are read from the namespace, which is also what their types describe. */
export function deliveryOf(supply: Supply, items: Item[]): Delivery {
  const { carrier, reading } = supply;
  const areNamed =
    reading === 'property' &&
    items.length > 0 &&
    items.every(({ key, access }) => access === 'type' || (supply.canLink(key) && !access.includes('getattr')));
  return { carrier: carrier.kind === 'module' && areNamed ? { ...carrier, holder: 'namespace' } : carrier, items };
}

function accessTo({ linker }: Context, { supply, typeOnly }: Offer, key: string, mayLink: boolean): Access {
  if (typeOnly) return 'type';
  if (protocolKey(supply, '__getattr__') && !linker.find(supply.base, key) && !isInherited(supply, key)) {
    return linker.limitsOf(supply.base).gap ? 'property-or-getattr' : 'getattr';
  }
  const interop = supply.interopOf(key);
  if (mayLink && (interop ?? supply.canLink(key))) return 'link';
  return interop === 'live' ? 'import' : supply.reading;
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
