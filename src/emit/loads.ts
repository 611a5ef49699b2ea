// The statements that load or evaluate a carrier.
import type * as t from '@babel/types';
import type { BindingGroup, ModuleRoot, PlannedBinding } from '../plan/plan';
import { isFunction, wrapped } from '../syntax/nodes';
import { kept, voided, type Specifier, type Statement } from './code';
import type { Draft } from './draft';
import { isRead, rootValue } from './reads';

/** The imports or re-exports for the items that are linked. */
export function linksOf(
  kind: 'import' | 'export',
  root: ModuleRoot,
  bindings: PlannedBinding[],
  origin: t.Node,
): Statement[] {
  const specifierOf = ({ key, name, target, node }: PlannedBinding): Specifier => ({
    from: key,
    to: target?.type === 'Identifier' ? target.name : name,
    origin: target ?? node,
  });
  return (['link', 'type'] as const).flatMap((access) => {
    const names = bindings.filter((binding) => binding.access === access).map(specifierOf);
    return names.length > 0 ? { kind, source: root, names, typeOnly: access === 'type', origin } : [];
  });
}

/** A source that gives no value is still loaded, or evaluated, once. `isTopLevel` says whether an import can stand here. */
export function effectOf(
  draft: Draft,
  { root, bindings }: BindingGroup,
  origin: t.Node,
  isTopLevel: boolean,
): Statement[] {
  const isWritten = root.kind === 'expression' || root.namespaceImport !== undefined;
  if (draft.isForTypes && isWritten && !bindings.some(isRead))
    return [{ kind: 'evaluate', value: voided(root.node), origin }];
  if (bindings.some(({ access }) => access !== 'type')) return [];
  if (root.kind === 'expression')
    return isInert(root.node) ? [] : [{ kind: 'evaluate', value: kept(root.node), origin }];
  if (root.namespaceImport || !root.hasEffects) return [];
  if (draft.script.format === 'commonjs') return [{ kind: 'evaluate', value: rootValue(draft, root), origin }];

  const load: Statement = { kind: 'import', source: root, names: [], typeOnly: false, origin };
  if (isTopLevel) return [load];
  draft.hoist(root.node, load);
  return [];
}

export function isInert(node: t.Node): boolean {
  if (node.type === 'SequenceExpression') return false;
  const inner = wrapped(node);
  if (inner) return isInert(inner);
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
