// `keysOf`, which needs all of its source's names:
//   keysOf({ b: 1, a: 2 })   -> ['a', 'b']
import type { MacroCall } from '../../calls/call';
import { unknownKeys } from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { checkModifiers } from '../checks/missing-names';
import type { Context } from '../context';
import { enumerableCandidates } from '../names/candidates';
import type { Expansion } from '../plan';
import { requireComplete } from '../sources/completeness';
import { textOf } from '../sources/text';
import { protocolKey } from '../sources/view';

export function planKeysOf(context: Context, call: MacroCall): Expansion {
  const views = call.sources.flatMap((source) => {
    checkModifiers(context, source);
    return context.sources.of(source);
  });
  for (const view of views) {
    const dir = view.isListed ? undefined : protocolKey(view, '__dir__');
    if (dir && views.length === 1 && view.namespace === view.base) return { kind: 'dir', call, root: view.root };
    if (dir) {
      const gap = { reason: 'dynamic-dir' as const, location: dir.location };
      throw new CompileError(unknownKeys({ source: textOf(context, view), gap }), view.root.node);
    }
    requireComplete(context, view);
  }
  const candidates = views
    .flatMap((view) => enumerableCandidates(context, view))
    .filter(({ typeOnly, conflict }) => !typeOnly && !conflict);
  return { kind: 'keys', call, names: [...new Set(candidates.map(({ name }) => name))].sort() };
}
