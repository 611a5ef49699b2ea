// The statements that load a module, or evaluate a source for its side effects.
import type * as t from '@babel/types';
import type { BindingGroup, ModuleRoot, PlannedBinding } from '../plan/plan';
import { isFunction, unwrap, wrapsComma } from '../syntax/nodes';
import { evaluated, importOf, kept, voided, type Specifier, type Statement } from './code';
import type { EditBuilder } from './edit-builder';
import { isRead, rootValue } from './reads';

/** The imports or re-exports for the bindings that need no read at run time: one for values, and one for types. */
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

/**
 * A source that provides no value is still loaded or evaluated, once. `isTopLevel` says whether an import is legal
 * here.
 *   useAll('./m.js')     -> import './m.js'
 *   useAll({ a: f() })   -> ({ a: f() })
 *   useAll({ a: 1 })     -> nothing
 */
export function effectOf(
  builder: EditBuilder,
  { root, bindings }: BindingGroup,
  origin: t.Node,
  isTopLevel: boolean,
): Statement[] {
  const isUserExpression = root.kind === 'expression' || root.namespaceImport !== undefined;
  if (builder.isForTypes && isUserExpression && !bindings.some(isRead)) return [evaluated(voided(root.node), origin)];
  if (bindings.some(({ access }) => access !== 'type')) return [];
  if (root.kind === 'expression') return isInert(root.node) ? [] : [evaluated(kept(root.node), origin)];
  if (root.namespaceImport || !root.hasEffects) return [];
  if (builder.script.format === 'commonjs') return [evaluated(rootValue(builder, root), origin)];

  const load = importOf(root, [], origin);
  if (isTopLevel) return [load];
  builder.hoist(root.node, load);
  return [];
}

/** Whether evaluating an expression is known to have no side effects. */
export function isInert(expression: t.Node): boolean {
  if (wrapsComma(expression)) return false;
  const node = unwrap(expression);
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
