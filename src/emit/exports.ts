// What one source of `exportAll` becomes.
import type * as t from '@babel/types';
import type { Delivery, Item, TypeFault } from '../plan/plan';
import { named, type Statement } from './code';
import { effectOf, linksOf } from './loads';
import type { Draft } from './draft';
import { declaratorsOf, isRead } from './reads';

const EXCUSES: Record<TypeFault, string> = {
  undeclared: 'The types of the module lack these names.',
  conflict: 'This file exports types of the same names.',
};

export function exportStatements(draft: Draft, { carrier, items }: Delivery, origin: t.Node): Statement[] {
  // TypeScript can't see both a type and a value that conflict, and under `export *` it sees the type.
  const seen = draft.isForTypes ? items.filter(({ typeFault }) => typeFault !== 'conflict') : items;
  return draft.atTopLevel(() => write(draft, { carrier, items: seen }, origin));
}

function write(draft: Draft, delivery: Delivery, origin: t.Node): Statement[] {
  const { carrier, items } = delivery;
  const names = items
    .filter(isRead)
    .map((item) => ({ item, from: draft.freshName(item.name), to: item.name, origin: item.node }));
  const locals = new Map(names.map(({ item, from }) => [item, from]));
  const reads = declaratorsOf(draft, delivery, (item) => named(locals.get(item) ?? item.name, item.node));
  const excuse = (fault: TypeFault): string | undefined =>
    names.some(({ item }) => item.typeFault === fault) ? EXCUSES[fault] : undefined;
  const rest: Statement[] = [
    ...effectOf(draft, delivery, origin, true),
    ...reads.map((declarator): Statement => ({ kind: 'const', declarator, origin, unchecked: excuse('undeclared') })),
    ...(names.length > 0
      ? [{ kind: 'export' as const, source: undefined, names, typeOnly: false, origin, unchecked: excuse('conflict') }]
      : []),
  ];
  if (carrier.kind === 'expression') return rest;

  const links = ([undefined, 'undeclared', 'conflict'] as const).flatMap((fault) => {
    const isOfKind = ({ typeFault }: Item): boolean => typeFault === fault;
    return linksOf('export', carrier, items.filter(isOfKind), origin)
      .flatMap((link) => (holdsServerFunctions(draft) ? throughLocals(draft, link) : link))
      .map((link) => ({ ...link, unchecked: fault && EXCUSES[fault] }));
  });
  if (!carrier.namespaceImport) return [...links, ...rest];
  draft.relink(carrier, carrier.namespaceImport, links, reads.length === 0 || carrier.holder !== 'namespace');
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
