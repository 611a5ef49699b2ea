// The expressions that take values out of a carrier at run time.
import type { BindingGroup, PlannedBinding, SourceRoot } from '../plan/plan';
import {
  call,
  kept,
  member,
  named,
  string,
  type Declarator,
  type Entry,
  type Expression,
  type Kept,
  type Name,
} from './code';
import type { Draft } from './draft';

export function rootValue(draft: Draft, root: SourceRoot): Expression {
  if (root.kind === 'expression' || (root.namespaceImport && root.holder === 'namespace')) return kept(root.node);
  if (draft.script.format === 'commonjs') return call(named('require'), string(root.specifier));
  const local = named(draft.localFor(root));
  if (root.holder !== 'either' || draft.isForTypes) return local;

  // Node makes `module.exports` the default import. Babel and bundlers make it the namespace if it has `__esModule`.
  const fallback = member(local, 'default');
  const isWrapped: Expression = { kind: 'member', object: fallback, key: '__esModule', isOptional: true };
  const test: Expression = {
    kind: 'operation',
    operator: '&&',
    left: member(local, '__esModule'),
    right: { kind: 'unary', operator: '!', value: isWrapped },
  };
  return { kind: 'conditional', test, consequent: local, alternate: fallback };
}

/** The same value in a form that can be written more than once. Missing when reading it twice could differ. */
function repeatable(value: Expression): Expression | undefined {
  if (value.kind === 'name') return value;
  if (value.kind !== 'kept') return undefined;
  return value.node.type === 'Identifier'
    ? named(value.node.name, value.node)
    : value.node.type === 'ThisExpression'
      ? { kind: 'this' }
      : undefined;
}

function readOf(source: Expression, { key, access }: PlannedBinding): Expression {
  const served = call(member(source, '__getattr__'), string(key));
  switch (access) {
    case 'whole':
      return source;
    case 'get':
      return call(member(source, 'get'), string(key));
    case 'getattr':
      return served;
    case 'property-or-getattr':
      return {
        kind: 'conditional',
        test: { kind: 'operation', operator: 'in', left: string(key), right: source },
        consequent: member(source, key),
        alternate: served,
      };
    default:
      return member(source, key);
  }
}

/** The value of each item, if all come by named imports. Otherwise all are read from the carrier, in their order. */
function importedValues(draft: Draft, { root, bindings }: BindingGroup): Map<PlannedBinding, Expression> | undefined {
  const canImport = root.kind === 'module' && draft.script.format === 'module' && !draft.isForTypes;
  if (!canImport || !bindings.every(({ access }) => access === 'import')) return undefined;
  const localOf = draft.importByName(root);
  return new Map(bindings.map((binding) => [binding, named(localOf(binding.key))]));
}

/** Builds an expression from the value of each name, with each source evaluated once. */
export function gathered(draft: Draft, groups: BindingGroup[], build: (entries: Entry[]) => Expression): Expression {
  const parameters = new Map<string, Expression>();
  function asParameter(value: Expression): Expression {
    const name = draft.freshName('source');
    parameters.set(name, value);
    return named(name);
  }

  const reads = new Map<string, Expression>();
  for (const group of groups) {
    const imported = importedValues(draft, group);
    if (imported) {
      for (const [{ name }, value] of imported) reads.set(name, value);
    } else {
      const value = rootValue(draft, group.root);
      const source = repeatable(value) ?? asParameter(value);
      for (const binding of group.bindings) reads.set(binding.name, readOf(source, binding));
    }
  }

  const body = build([...reads].map(([key, value]) => ({ key, value })));
  if (parameters.size === 0) return body;
  return call({ kind: 'arrow', parameters: [...parameters.keys()], body }, ...parameters.values());
}

export const gatheredObject = (draft: Draft, groups: BindingGroup[]): Expression =>
  gathered(draft, groups, (properties) => ({ kind: 'object', properties }));

export const isRead = ({ access }: PlannedBinding): boolean => access !== 'link' && access !== 'type';

/** The declarators for the items that are read at the call. With `isSealed` they may declare nothing else. */
export function declaratorsOf(
  draft: Draft,
  group: BindingGroup,
  targetOf: (binding: PlannedBinding) => Kept | Name,
  isSealed = false,
): Declarator[] {
  const bindings = group.bindings.filter(isRead);
  const [first] = bindings;
  if (!first) return [];
  const hasDefaults = bindings.some(({ target }) => target?.type === 'AssignmentPattern');
  const patternOf = (some: PlannedBinding[], keyOf: (binding: PlannedBinding) => string): Declarator['target'] => ({
    kind: 'pattern',
    properties: some.map((binding) => ({ key: keyOf(binding), target: targetOf(binding), origin: binding.node })),
  });
  const fromObject = (): Declarator[] => [
    { target: patternOf(bindings, ({ name }) => name), value: gatheredObject(draft, [{ ...group, bindings }]) },
  ];

  const imported = importedValues(draft, { ...group, bindings });
  if (imported)
    return hasDefaults ? fromObject() : [...imported].map(([binding, value]) => ({ target: targetOf(binding), value }));
  const value = rootValue(draft, group.root);
  if (bindings.every(({ access }) => access === 'property' || access === 'import'))
    return [{ target: patternOf(bindings, ({ key }) => key), value }];

  const isUsedOnce = bindings.length === 1 && first.access !== 'property-or-getattr';
  const shared = isUsedOnce ? value : repeatable(value);
  if (hasDefaults || (isSealed && !shared)) return fromObject();
  const readsOf = (source: Expression): Declarator[] =>
    bindings.map((binding) => ({ target: targetOf(binding), value: readOf(source, binding) }));
  if (shared) return readsOf(shared);
  const temporary = named(draft.freshName('source'));
  return [{ target: temporary, value }, ...readsOf(temporary)];
}
