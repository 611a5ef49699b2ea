// The statements that load or evaluate a carrier.
import type * as t from '@babel/types';
import type { Delivery, Item, ModuleCarrier } from '../plan/plan';
import { isFunction, unwrap } from '../syntax/nodes';
import { kept, voided, type Specifier, type Statement } from './code';
import type { Draft } from './draft';
import { carrierValue, isRead } from './reads';

/** The imports or re-exports for the items that are linked. */
export function linksOf(kind: 'import' | 'export', carrier: ModuleCarrier, items: Item[], origin: t.Node): Statement[] {
  const specifierOf = ({ key, name, target, node }: Item): Specifier => ({
    from: key,
    to: target?.type === 'Identifier' ? target.name : name,
    origin: target ?? node,
  });
  return (['link', 'type'] as const).flatMap((access) => {
    const names = items.filter((item) => item.access === access).map(specifierOf);
    return names.length > 0 ? { kind, source: carrier, names, typeOnly: access === 'type', origin } : [];
  });
}

/** A source that gives no value is still loaded, or evaluated, once. `isTopLevel` says whether an import can stand here. */
export function effectOf(draft: Draft, { carrier, items }: Delivery, origin: t.Node, isTopLevel: boolean): Statement[] {
  const isWritten = carrier.kind === 'expression' || carrier.namespaceImport !== undefined;
  if (draft.isForTypes && isWritten && !items.some(isRead))
    return [{ kind: 'evaluate', value: voided(carrier.node), origin }];
  if (items.some(({ access }) => access !== 'type')) return [];
  if (carrier.kind === 'expression')
    return isInert(carrier.node) ? [] : [{ kind: 'evaluate', value: kept(carrier.node), origin }];
  if (carrier.namespaceImport || !carrier.hasEffects) return [];
  if (draft.script.format === 'commonjs') return [{ kind: 'evaluate', value: carrierValue(draft, carrier), origin }];

  const load: Statement = { kind: 'import', source: carrier, names: [], typeOnly: false, origin };
  if (isTopLevel) return [load];
  draft.hoist(carrier.node, load);
  return [];
}

export function isInert(expression: t.Node): boolean {
  const node = unwrap(expression);
  if (expression.type === 'SequenceExpression') return false;
  if (node.type === 'ObjectExpression') {
    return node.properties.every(
      (property) =>
        property.type !== 'SpreadElement' &&
        !property.computed &&
        (property.type === 'ObjectMethod' || isInert(property.value)),
    );
  }
  return isFunction(node) || /^(Identifier|ThisExpression|(String|Numeric|Boolean|Null)Literal)$/.test(node.type);
}
