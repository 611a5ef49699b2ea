// The expressions that read values from a source at run time.
import { innermost } from '../calls/call';
import type { BindingGroup, Expansion, PlannedBinding, SourceRoot } from '../plan/plan';
import {
  call,
  kept,
  member,
  named,
  string,
  voided,
  type Declarator,
  type Entry,
  type Expression,
  type Kept,
  type Name,
} from './code';
import type { EditBuilder } from './edit-builder';

/** The object that holds a source's keys: the user's expression, a `require` call, or the local name of an import. */
export function rootValue(builder: EditBuilder, root: SourceRoot): Expression {
  if (root.kind === 'expression' || (root.namespaceImport && root.holder === 'namespace')) return kept(root.node);
  if (builder.script.format === 'commonjs') return call(named('require'), string(root.specifier));
  const local = named(builder.localFor(root));
  if (root.holder !== 'either' || builder.isForTypes) return local;

  // Node makes `module.exports` the default import. Babel and bundlers make it the namespace if it has `__esModule`.
  //   _m.__esModule && !_m.default?.__esModule ? _m : _m.default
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

/** The same value in a form that can be written more than once. `undefined` if evaluating it twice could differ. */
function repeatable(value: Expression): Expression | undefined {
  if (value.kind === 'name') return value;
  if (value.kind !== 'kept') return undefined;
  if (value.node.type === 'Identifier') return named(value.node.name, value.node);
  return value.node.type === 'ThisExpression' ? { kind: 'this' } : undefined;
}

/** Reads one key: `source.a`, `source.get('a')`, `source.__getattr__('a')`, or the source itself. */
function readOf(source: Expression, { key, access }: PlannedBinding): Expression {
  const viaGetattr = call(member(source, '__getattr__'), string(key));
  switch (access) {
    case 'whole':
      return source;
    case 'get':
      return call(member(source, 'get'), string(key));
    case 'getattr':
      return viaGetattr;
    case 'property-or-getattr':
      return {
        kind: 'conditional',
        test: { kind: 'operation', operator: 'in', left: string(key), right: source },
        consequent: member(source, key),
        alternate: viaGetattr,
      };
    default:
      return member(source, key);
  }
}

/** The local for each binding, if all can be imported by name. Otherwise all are read from the root, in their order. */
function importedValues(
  builder: EditBuilder,
  { root, bindings }: BindingGroup,
): Map<PlannedBinding, Expression> | undefined {
  const canImport = root.kind === 'module' && builder.script.format === 'module' && !builder.isForTypes;
  if (!canImport || !bindings.every(({ access }) => access === 'import')) return undefined;
  const localOf = builder.importByName(root);
  return new Map(bindings.map((binding) => [binding, named(localOf(binding.key))]));
}

/**
 * Builds an expression from the value of each name. A source that can't be repeated becomes an argument, so that each
 * is evaluated once, in order.
 *   point   -> { a: point.a, b: point.b }
 *   f()     -> ((_source) => ({ a: _source.a, b: _source.b }))(f())
 */
function fromValues(builder: EditBuilder, groups: BindingGroup[], build: (entries: Entry[]) => Expression): Expression {
  const parameters = new Map<string, Expression>();
  function asParameter(value: Expression): Expression {
    const name = builder.freshName('source');
    parameters.set(name, value);
    return named(name);
  }

  const reads = new Map<string, Expression>();
  for (const group of groups) {
    const imported = importedValues(builder, group);
    if (imported) {
      for (const [{ name }, value] of imported) reads.set(name, value);
    } else {
      const value = rootValue(builder, group.root);
      const source = repeatable(value) ?? asParameter(value);
      for (const binding of group.bindings) reads.set(binding.name, readOf(source, binding));
    }
  }

  const body = build([...reads].map(([key, value]) => ({ key, value })));
  if (parameters.size === 0) return body;
  return call({ kind: 'arrow', parameters: [...parameters.keys()], body }, ...parameters.values());
}

export const objectOfValues = (builder: EditBuilder, groups: BindingGroup[]): Expression =>
  fromValues(builder, groups, (properties) => ({ kind: 'object', properties }));

export const isRead = ({ access }: PlannedBinding): boolean => access !== 'link' && access !== 'type';

/**
 * The declarators for the bindings that are read at the call. With `isExported`, they declare no temporary.
 *   use(point, 'a', 'b')          -> { a, b } = point
 *   use(entries(map), 'a', 'b')   -> a = map.get('a'), b = map.get('b')
 *   use(entries(f()), 'a', 'b')   -> _source = f(), a = _source.get('a'), b = _source.get('b')
 */
export function declaratorsOf(
  builder: EditBuilder,
  group: BindingGroup,
  targetOf: (binding: PlannedBinding) => Kept | Name,
  isExported = false,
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
    { target: patternOf(bindings, ({ name }) => name), value: objectOfValues(builder, [{ ...group, bindings }]) },
  ];

  const imported = importedValues(builder, { ...group, bindings });
  if (imported)
    return hasDefaults ? fromObject() : [...imported].map(([binding, value]) => ({ target: targetOf(binding), value }));
  const value = rootValue(builder, group.root);
  if (bindings.every(({ access }) => access === 'property' || access === 'import'))
    return [{ target: patternOf(bindings, ({ key }) => key), value }];

  const isUsedOnce = bindings.length === 1 && first.access !== 'property-or-getattr';
  const shared = isUsedOnce ? value : repeatable(value);
  if (hasDefaults || (isExported && !shared)) return fromObject();
  const readsOf = (source: Expression): Declarator[] =>
    bindings.map((binding) => ({ target: targetOf(binding), value: readOf(source, binding) }));
  if (shared) return readsOf(shared);
  const temporary = named(builder.freshName('source'));
  return [{ target: temporary, value }, ...readsOf(temporary)];
}

type ExpressionExpansion = Extract<Expansion, { kind: 'keys' | 'dir' | 'map' }>;

/**
 * What replaces a call that is an expression.
 *   keysOf({ b: 1, a: 2 })   -> ['a', 'b']
 *   keysOf(hasDir)           -> Array.from(hasDir.__dir__()).sort()
 *   mapOf(point)             -> new Map([['a', point.a]])
 */
export function expressionOf(builder: EditBuilder, expansion: ExpressionExpansion): Expression {
  const globalNamed = (name: string): Expression =>
    expansion.call.scope.lookup(name, 'value') ? member(named('globalThis'), name) : named(name);
  switch (expansion.kind) {
    case 'keys': {
      const names: Expression = { kind: 'array', elements: expansion.names.map(string), areNames: true };
      const [source] = expansion.call.sources.map(innermost);
      const isUserExpression = source?.kind === 'value' || source?.kind === 'entries';
      return builder.isForTypes && isUserExpression
        ? { kind: 'sequence', expressions: [voided(source.node), names] }
        : names;
    }
    case 'dir': {
      const names = call(member(rootValue(builder, expansion.root), '__dir__'));
      // Sorting in place would reorder a list that the source keeps.
      const copy = call(member(globalNamed('Array'), 'from'), names);
      return call(member(copy, 'sort'));
    }
    case 'map':
      return fromValues(builder, expansion.groups, (entries) => ({
        kind: 'map',
        callee: globalNamed('Map'),
        entries,
      }));
  }
}
