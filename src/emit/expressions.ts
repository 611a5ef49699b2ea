// What `keysOf` and `mapOf` become.
import { innermost } from '../calls/call';
import type { Expansion } from '../plan/plan';
import { call, member, named, string, voided, type Expression } from './code';
import type { Draft } from './draft';
import { gathered, rootValue } from './reads';

export function expressionOf(
  draft: Draft,
  expansion: Extract<Expansion, { kind: 'keys' | 'dir' | 'map' }>,
): Expression {
  const standard = (name: string): Expression =>
    expansion.call.scope.lookup(name, 'value') ? member(named('globalThis'), name) : named(name);
  switch (expansion.kind) {
    case 'keys': {
      const names: Expression = { kind: 'array', elements: expansion.names.map(string), areNames: true };
      const [source] = expansion.call.sources.map(innermost);
      const isWritten = source?.kind === 'value' || source?.kind === 'entries';
      return draft.isForTypes && isWritten ? { kind: 'sequence', expressions: [voided(source.node), names] } : names;
    }
    case 'dir':
      // Sorting in place would reorder a list that the source keeps.
      return call(
        member(
          call(member(standard('Array'), 'from'), call(member(rootValue(draft, expansion.root), '__dir__'))),
          'sort',
        ),
      );
    case 'map':
      return gathered(draft, expansion.groups, (entries) => ({ kind: 'map', callee: standard('Map'), entries }));
  }
}
