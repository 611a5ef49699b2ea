// What one source of `exportAll` becomes.
//   exportAll('./m.js')   -> export { a } from './m.js'
//   exportAll(point)      -> const { a: _a } = point; export { _a as a }
import type * as t from '@babel/types';
import { memo } from '../collections';
import type { BindingGroup, PlannedBinding, TypeMismatch } from '../plan/plan';
import { named, type Statement } from './code';
import type { EditBuilder } from './edit-builder';
import { effectOf, linksOf } from './loads';
import { declaratorsOf, isRead } from './reads';

const TS_IGNORE_REASONS: Record<TypeMismatch, string> = {
  undeclared: 'The types of the module lack these names.',
  conflict: 'This file exports types of the same names.',
};

export function exportStatements(builder: EditBuilder, { root, bindings }: BindingGroup, origin: t.Node): Statement[] {
  // TypeScript can't see both a type and a value that conflict, and under `export *` it sees the type.
  const seen = builder.isForTypes ? bindings.filter(({ typeMismatch }) => typeMismatch !== 'conflict') : bindings;
  return builder.atTopLevel(() => write(builder, { root, bindings: seen }, origin));
}

function write(builder: EditBuilder, group: BindingGroup, origin: t.Node): Statement[] {
  const { root, bindings } = group;
  const locals = new Map<PlannedBinding, string>();
  const localOf = (binding: PlannedBinding): string => memo(locals, binding, () => builder.freshName(binding.name));
  const names = bindings
    .filter(isRead)
    .map((binding) => ({ binding, from: localOf(binding), to: binding.name, origin: binding.node }));
  const reads = declaratorsOf(builder, group, (binding) => named(localOf(binding), binding.node));
  const ignoreReason = (mismatch: TypeMismatch): string | undefined =>
    names.some(({ binding }) => binding.typeMismatch === mismatch) ? TS_IGNORE_REASONS[mismatch] : undefined;
  const rest = effectOf(builder, group, origin, true);
  for (const declarator of reads)
    rest.push({ kind: 'const', declarator, origin, unchecked: ignoreReason('undeclared') });
  if (names.length > 0)
    rest.push({
      kind: 'export',
      source: undefined,
      names,
      typeOnly: false,
      origin,
      unchecked: ignoreReason('conflict'),
    });
  if (root.kind === 'expression') return rest;

  const links = ([undefined, 'undeclared', 'conflict'] as const).flatMap((mismatch) => {
    const isOfKind = ({ typeMismatch }: PlannedBinding): boolean => typeMismatch === mismatch;
    return linksOf('export', root, bindings.filter(isOfKind), origin)
      .flatMap((link) => (hasServerFunctions(builder) ? throughLocals(builder, link) : link))
      .map((link) => ({ ...link, unchecked: mismatch && TS_IGNORE_REASONS[mismatch] }));
  });
  if (!root.namespaceImport) return [...links, ...rest];
  builder.relink(root, links, reads.length === 0 || root.holder !== 'namespace');
  return rest;
}

/** Whether the file starts with `'use server'` or `'use cache'`. Next.js rejects `export ... from` in such a file. */
const hasServerFunctions = ({ script, isForTypes }: EditBuilder): boolean =>
  !isForTypes && script.syntax.program.directives.some(({ value }) => /^use (server$|cache\b)/.test(value.value));

/**
 * Splits a re-export in two.
 *   export { save } from './a'   -> import { save as _save } from './a'; export { _save as save }
 */
function throughLocals(builder: EditBuilder, link: Statement): Statement[] {
  if (link.kind !== 'export' || !link.source || link.typeOnly) return [link];
  const names = link.names.map((name) => ({ name, local: builder.freshName(name.to) }));
  return [
    { ...link, kind: 'import', source: link.source, names: names.map(({ name, local }) => ({ ...name, to: local })) },
    { ...link, source: undefined, names: names.map(({ name, local }) => ({ ...name, from: local })) },
  ];
}
