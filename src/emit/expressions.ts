// What `keysOf` and `mapOf` become.
import { innermost } from '../calls/call';
import type { Expansion } from '../plan/plan';
import { call, member, named, string, voided, type Expression } from './code';
import type { Draft } from './draft';
import { carrierValue, evaluatingOnce, readOf } from './reads';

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
          call(member(standard('Array'), 'from'), call(member(carrierValue(draft, expansion.carrier), '__dir__'))),
          'sort',
        ),
      );
    case 'map': {
      const { deliveries } = expansion;
      return evaluatingOnce(
        draft,
        deliveries.map(({ carrier }) => carrierValue(draft, carrier)),
        (sources) => {
          const entries = sources.flatMap((source, index) =>
            (deliveries[index]?.items ?? []).map((item) => ({ key: item.name, value: readOf(source, item) })),
          );
          return { kind: 'map', callee: standard('Map'), entries };
        },
      );
    }
  }
}
