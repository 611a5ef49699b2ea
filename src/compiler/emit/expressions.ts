// What `keysOf` and `mapOf` become.
//   keysOf({ b: 1, a: 2 })   -> ['a', 'b']
//   keysOf(hasDir)           -> Array.from(hasDir.__dir__()).sort()
//   mapOf(point)             -> new Map([['a', point.a]])
import { innermost } from '../calls/call';
import type { Expansion } from '../plan/plan';
import { call, member, named, string, voided, type Expression } from './code';
import type { EditBuilder } from './edit-builder';
import { buildFromValues, rootValue } from './reads';

export function expressionOf(
  builder: EditBuilder,
  expansion: Extract<Expansion, { kind: 'keys' | 'dir' | 'map' }>,
): Expression {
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
      return buildFromValues(builder, expansion.groups, (entries) => ({
        kind: 'map',
        callee: globalNamed('Map'),
        entries,
      }));
  }
}
