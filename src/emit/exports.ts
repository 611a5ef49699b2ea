// What one source of `exportAll` becomes.
import type * as t from '@babel/types';
import { memo } from '../collections';
import type { BindingGroup, PlannedBinding, TypeFault } from '../plan/plan';
import { named, type Statement } from './code';
import type { Draft } from './draft';
import { effectOf, linksOf } from './loads';
import { declaratorsOf, isRead } from './reads';

const EXCUSES: Record<TypeFault, string> = {
  undeclared: 'The types of the module lack these names.',
  conflict: 'This file exports types of the same names.',
};

export function exportStatements(draft: Draft, { root, bindings }: BindingGroup, origin: t.Node): Statement[] {
  // TypeScript can't see both a type and a value that conflict, and under `export *` it sees the type.
  const seen = draft.isForTypes ? bindings.filter(({ typeFault }) => typeFault !== 'conflict') : bindings;
  return draft.atTopLevel(() => write(draft, { root, bindings: seen }, origin));
}

function write(draft: Draft, group: BindingGroup, origin: t.Node): Statement[] {
  const { root, bindings } = group;
  const locals = new Map<PlannedBinding, string>();
  const localOf = (binding: PlannedBinding): string => memo(locals, binding, () => draft.freshName(binding.name));
  const names = bindings
    .filter(isRead)
    .map((binding) => ({ binding, from: localOf(binding), to: binding.name, origin: binding.node }));
  const reads = declaratorsOf(draft, group, (binding) => named(localOf(binding), binding.node));
  const excuse = (fault: TypeFault): string | undefined =>
    names.some(({ binding }) => binding.typeFault === fault) ? EXCUSES[fault] : undefined;
  const rest: Statement[] = [
    ...effectOf(draft, group, origin, true),
    ...reads.map((declarator): Statement => ({ kind: 'const', declarator, origin, unchecked: excuse('undeclared') })),
    ...(names.length > 0
      ? [{ kind: 'export' as const, source: undefined, names, typeOnly: false, origin, unchecked: excuse('conflict') }]
      : []),
  ];
  if (root.kind === 'expression') return rest;

  const links = ([undefined, 'undeclared', 'conflict'] as const).flatMap((fault) => {
    const isOfKind = ({ typeFault }: PlannedBinding): boolean => typeFault === fault;
    return linksOf('export', root, bindings.filter(isOfKind), origin)
      .flatMap((link) => (holdsServerFunctions(draft) ? throughLocals(draft, link) : link))
      .map((link) => ({ ...link, unchecked: fault && EXCUSES[fault] }));
  });
  if (!root.namespaceImport) return [...links, ...rest];
  draft.relink(root, root.namespaceImport, links, reads.length === 0 || root.holder !== 'namespace');
  return rest;
}

/** Next.js refuses `export { save } from './a'` in such a file, and takes the same in two statements. */
const holdsServerFunctions = ({ script, isForTypes }: Draft): boolean =>
  !isForTypes && script.syntax.program.directives.some(({ value }) => /^use (server$|cache\b)/.test(value.value));

function throughLocals(draft: Draft, link: Statement): Statement[] {
  if (link.kind !== 'export' || !link.source || link.typeOnly) return [link];
  const names = link.names.map((name) => ({ name, local: draft.freshName(name.to) }));
  return [
    { ...link, kind: 'import', source: link.source, names: names.map(({ name, local }) => ({ ...name, to: local })) },
    { ...link, source: undefined, names: names.map(({ name, local }) => ({ ...name, from: local })) },
  ];
}
