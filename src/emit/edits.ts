// A plan as edits: what a careful person would have written in place of each call.
import type * as t from '@babel/types';
import type { DeclaredForm, MacroCall } from '../calls/call';
import type { BindingGroup, Plan, PlannedBinding } from '../plan/plan';
import { childAt, wrapped } from '../syntax/nodes';
import { kept, named, type Declarator, type Edit, type Kept, type Name, type Statement, type TypeAlias } from './code';
import { Draft } from './draft';
import { exportStatements } from './exports';
import { expressionOf } from './expressions';
import { effectOf, linksOf } from './loads';
import { declaratorsOf, gatheredObject, rootValue } from './reads';

/** Code that `isForTypes` is never run. It keeps the macro's import and each source, so that TypeScript sees them used. */
export function editsOf({ script, expansions, boundNames }: Plan, isForTypes = false): Edit[] {
  const loaders = new Set<t.Node | undefined>();
  const replaced: t.Node[] = [];
  for (const expansion of expansions) {
    if (!('groups' in expansion)) continue;
    for (const { bindings } of expansion.groups)
      for (const { replaces } of bindings) if (replaces) replaced.push(...replaces);
    if (expansion.groups.some(({ root }) => root.kind === 'module'))
      loaders.add(expansion.kind === 'exports' ? expansion.statement : expansion.call.statement);
  }
  const draft = new Draft(script, loaders, isForTypes);
  const namedInTypes = new Set<PlannedBinding>();
  for (const { call, binding, references } of boundNames) {
    if (references.some(({ role }) => role === 'type')) namedInTypes.add(binding);
    if (call.scope.node === script.syntax.program) draft.claimType(binding.name);
  }

  for (const expansion of expansions) {
    if (expansion.kind === 'exports') {
      draft.replace(
        expansion.statement,
        expansion.groups.flatMap((group) => exportStatements(draft, group, expansion.statement)),
      );
    } else if (expansion.kind === 'bindings') {
      writeBindings(draft, expansion.call, expansion.groups, namedInTypes);
    } else {
      draft.add({ kind: 'expression', node: expansion.call.node, value: expressionOf(draft, expansion) });
    }
  }
  if (!isForTypes) draft.remove(script.macroImports);
  draft.remove(replaced);
  return draft.finish();
}

const targetOf = ({ target, name, node }: PlannedBinding): Kept | Name => (target ? kept(target) : named(name, node));

function writeBindings(draft: Draft, call: MacroCall, groups: BindingGroup[], namedInTypes: Set<PlannedBinding>): void {
  const isLinked = groups.some(({ bindings }) => bindings.some(({ access }) => access === 'link'));
  const { statement } = call;
  if (call.declared && !isLinked) {
    writeDeclarator(draft, call, call.declared, groups);
  } else if (statement) {
    const statements = countersAround(call).map((counter): Statement => ({
      kind: 'evaluate',
      value: kept(counter),
      origin: counter,
    }));
    for (const group of groups) {
      const write = (): Statement[] => bindingStatements(draft, call, group, namedInTypes, statement);
      statements.push(...(call.scope.node === draft.script.syntax.program ? draft.atTopLevel(write) : write()));
    }
    draft.replace(statement, statements);
  }
}

function bindingStatements(
  draft: Draft,
  call: MacroCall,
  group: BindingGroup,
  namedInTypes: Set<PlannedBinding>,
  origin: t.Node,
): Statement[] {
  const { root, bindings } = group;
  const isTopLevel = call.scope.node === draft.script.syntax.program;
  const reads = declaratorsOf(draft, group, targetOf).map((declarator): Statement => ({
    kind: 'const',
    declarator,
    origin,
  }));
  const last = reads.at(-1);
  if (last?.kind === 'const' && root.kind === 'expression') last.aliases = () => aliasesFor(draft, call, bindings);
  const rest = [...effectOf(draft, group, origin, isTopLevel), ...reads];
  if (root.kind === 'expression') return rest;

  // A `const` has no type of that name, so a block gets its types from an import.
  const types = (): PlannedBinding[] =>
    bindings
      .filter((binding) => (binding.access === 'type' || namedInTypes.has(binding)) && draft.claimType(binding.name))
      .map((binding) => ({ ...binding, access: 'type' }));
  const links = linksOf('import', root, isTopLevel ? bindings : types(), origin);
  if (root.namespaceImport)
    draft.relink(root, root.namespaceImport, links, reads.length === 0 || root.holder !== 'namespace');
  else if (isTopLevel) return [...links, ...rest];
  else for (const link of links) draft.hoist(root.node, link);
  return rest;
}

function aliasesFor({ script }: Draft, call: MacroCall, bindings: PlannedBinding[]): TypeAlias[] {
  return bindings.flatMap(({ name, typeForm }) => {
    const isNamedInType = script.syntax
      .freeReferences(name)
      .some(({ role, scope }) => role === 'type' && scope.isInside(call.scope));
    const of = isNamedInType ? typeForm() : undefined;
    return of ? { name, of } : [];
  });
}

function writeDeclarator(
  draft: Draft,
  call: MacroCall,
  { declaration, declarator }: DeclaredForm,
  groups: BindingGroup[],
): void {
  const [only] = groups;
  if (
    only &&
    groups.length === 1 &&
    only.bindings.every(({ key, name, access }) => key === name && access === 'property')
  ) {
    draft.add({ kind: 'expression', node: call.node, value: rootValue(draft, only.root) });
    return;
  }
  // An annotation is on the pattern as a whole, so that has to stay in one piece.
  if (childAt(declarator.id, 'typeAnnotation')) {
    draft.add({ kind: 'expression', node: call.node, value: gatheredObject(draft, groups) });
    return;
  }
  const declarators = groups.flatMap((group): Declarator[] => [
    ...effectOf(draft, group, call.node, false).flatMap((effect): Declarator[] =>
      effect.kind === 'evaluate' && !draft.isForTypes
        ? [{ target: { kind: 'pattern', properties: [] }, value: effect.value }]
        : [],
    ),
    ...declaratorsOf(
      draft,
      group,
      targetOf,
      draft.script.syntax.parentOf(declaration)?.type === 'ExportNamedDeclaration',
    ),
  ]);
  const [first = { target: { kind: 'pattern', properties: [] }, value: { kind: 'array', elements: [] } }, ...others] =
    declarators;
  const counters = countersAround(call).map(kept);
  const value =
    counters.length > 0 ? { kind: 'sequence' as const, expressions: [...counters, first.value] } : first.value;
  draft.add({ kind: 'declarator', node: declarator, declarators: [{ ...first, value }, ...others] });
}

/** What coverage has put in front of the call in a declared form. */
function countersAround({ declared }: MacroCall): t.Node[] {
  const counters: t.Node[] = [];
  for (let node: t.Node | null | undefined = declared?.declarator.init; node; node = wrapped(node)) {
    if (node.type === 'SequenceExpression') counters.push(...node.expressions.slice(0, -1));
  }
  return counters;
}

/** The edits, with none, one or more statements in place of each new one. */
export const restated = (
  edits: Edit[],
  restate: (statement: Statement) => Statement | Statement[] = (same) => same,
): Edit[] =>
  edits.map((edit) => (edit.kind === 'statement' ? { ...edit, statements: edit.statements.flatMap(restate) } : edit));
