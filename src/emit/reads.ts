// The expressions that take values out of a carrier at run time.
import type { Carrier, Delivery, Item } from '../plan/plan';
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

export function carrierValue(draft: Draft, carrier: Carrier): Expression {
  if (carrier.kind === 'expression' || (carrier.namespaceImport && carrier.holder === 'namespace'))
    return kept(carrier.node);
  if (draft.script.format === 'commonjs') return call(named('require'), string(carrier.specifier));
  const local = named(draft.localFor(carrier));
  if (carrier.holder !== 'either' || draft.isForTypes) return local;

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

/** Builds an expression over values that are each evaluated once, in order. */
function evaluatingOnce(
  draft: Draft,
  values: Expression[],
  build: (repeated: (value: Expression) => Expression) => Expression,
): Expression {
  const parameters = new Map(
    values.filter((value) => !repeatable(value)).map((value) => [value, draft.freshName('source')]),
  );
  const body = build((value) => repeatable(value) ?? named(parameters.get(value) ?? ''));
  return parameters.size > 0
    ? call({ kind: 'arrow', parameters: [...parameters.values()], body }, ...parameters.keys())
    : body;
}

function readOf(source: Expression, { key, access }: Item): Expression {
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
function importedValues(draft: Draft, { carrier, items }: Delivery): Map<Item, Expression> | undefined {
  const canImport = carrier.kind === 'module' && draft.script.format === 'module' && !draft.isForTypes;
  if (!canImport || !items.every(({ access }) => access === 'import')) return undefined;
  const locals = draft.importByName(
    carrier,
    items.map(({ key }) => key),
  );
  return new Map(items.map((item) => [item, named(locals.get(item.key) ?? '')]));
}

/** Builds an expression from the value of each name, with each source evaluated once. */
export function gathered(draft: Draft, deliveries: Delivery[], build: (entries: Entry[]) => Expression): Expression {
  const parts = deliveries.map((delivery) => importedValues(draft, delivery) ?? carrierValue(draft, delivery.carrier));
  const values = parts.filter((part): part is Expression => !(part instanceof Map));
  return evaluatingOnce(draft, values, (repeated) => {
    const reads = parts.flatMap((part, index) =>
      part instanceof Map
        ? [...part].map(([{ name }, value]) => [name, value] as const)
        : (deliveries[index]?.items ?? []).map((item) => [item.name, readOf(repeated(part), item)] as const),
    );
    return build([...new Map(reads)].map(([key, value]) => ({ key, value })));
  });
}

export const gatheredObject = (draft: Draft, deliveries: Delivery[]): Expression =>
  gathered(draft, deliveries, (properties) => ({ kind: 'object', properties }));

export const isRead = ({ access }: Item): boolean => access !== 'link' && access !== 'type';

/** The declarators for the items that are read at the call. With `isSealed` they may declare nothing else. */
export function declaratorsOf(
  draft: Draft,
  delivery: Delivery,
  targetOf: (item: Item) => Kept | Name,
  isSealed = false,
): Declarator[] {
  const items = delivery.items.filter(isRead);
  const [first] = items;
  if (!first) return [];
  const hasDefaults = items.some(({ target }) => target?.type === 'AssignmentPattern');
  const patternOf = (some: Item[], keyOf: (item: Item) => string): Declarator['target'] => ({
    kind: 'pattern',
    properties: some.map((item) => ({ key: keyOf(item), target: targetOf(item), origin: item.node })),
  });
  const fromObject = (): Declarator[] => [
    { target: patternOf(items, ({ name }) => name), value: gatheredObject(draft, [{ ...delivery, items }]) },
  ];

  const imported = importedValues(draft, { ...delivery, items });
  if (imported)
    return hasDefaults ? fromObject() : [...imported].map(([item, value]) => ({ target: targetOf(item), value }));
  const value = carrierValue(draft, delivery.carrier);
  if (items.every(({ access }) => access === 'property' || access === 'import'))
    return [{ target: patternOf(items, ({ key }) => key), value }];

  const isUsedOnce = items.length === 1 && first.access !== 'property-or-getattr';
  const shared = isUsedOnce ? value : repeatable(value);
  if (hasDefaults || (isSealed && !shared)) return fromObject();
  const temporary = shared ? undefined : named(draft.freshName('source'));
  const reads = items.map((item) => ({ target: targetOf(item), value: readOf(shared ?? temporary ?? value, item) }));
  return temporary ? [{ target: temporary, value }, ...reads] : reads;
}
