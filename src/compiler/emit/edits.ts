// Turns a plan into edits: the code that would have been written by hand in place of each call.
import type * as t from '@babel/types';
import { isTopLevel, type DeclaredForm, type MacroCall } from '../calls/call';
import { flatMap } from '../collections';
import { bindingsIn, type BindingGroup, type Plan, type PlannedBinding } from '../plan/plan';
import { childAt, wrapped } from '../syntax/nodes';
import {
  evaluated,
  kept,
  named,
  type Declarator,
  type Edit,
  type Expression,
  type Kept,
  type Name,
  type Statement,
  type TypeAlias,
} from './code';
import { EditBuilder } from './edit-builder';
import { exportStatements } from './exports';
import { effectOf, linksOf } from './loads';
import { declaratorsOf, expressionOf, objectOfValues, rootValue } from './reads';

/** Output that `isForTypes` keeps the macro's import and each source, or TypeScript would report them as unused. */
export function editsOf(plan: Plan, isForTypes = false): Edit[] {
  const builder = new EditBuilder(plan, isForTypes);
  for (const expansion of plan.expansions) {
    if (expansion.kind === 'exports') {
      const { statement, groups } = expansion;
      const statements = groups.flatMap((group) => exportStatements(builder, group, statement));
      builder.replace(statement, statements);
    } else if (expansion.kind === 'bindings') {
      writeBindings(builder, expansion.call, expansion.groups);
    } else {
      builder.add({ kind: 'expression', node: expansion.call.node, value: expressionOf(builder, expansion) });
    }
  }
  if (!isForTypes) builder.remove(plan.script.macroImports);
  builder.remove(flatMap(bindingsIn(plan), ({ replaces = [] }) => replaces));
  return builder.finish();
}

const targetOf = ({ target, name, node }: PlannedBinding): Kept | Name => (target ? kept(target) : named(name, node));

function writeBindings(builder: EditBuilder, call: MacroCall, groups: BindingGroup[]): void {
  const isLinked = groups.some(({ bindings }) => bindings.some(({ access }) => access === 'link'));
  const { statement } = call;
  if (call.declared && !isLinked) {
    writeDeclarator(builder, call, call.declared, groups);
  } else if (statement) {
    const statements = countersAround(call).map((counter) => evaluated(kept(counter), counter));
    for (const group of groups) {
      const write = (): Statement[] => bindingStatements(builder, call, group, statement);
      statements.push(...(isTopLevel(call) ? builder.atTopLevel(write) : write()));
    }
    builder.replace(statement, statements);
  }
}

/**
 * The statements for one source of `use` or `useAll`.
 *   use(point, 'a')          -> const { a } = point
 *   use('./m.js', 'a')       -> import { a } from './m.js'
 *   { use('./m.js', 'a') }   -> import * as _m from './m.js'; { const { a } = _m }
 */
function bindingStatements(builder: EditBuilder, call: MacroCall, group: BindingGroup, origin: t.Node): Statement[] {
  const { root, bindings } = group;
  const reads = declaratorsOf(builder, group, targetOf).map((declarator): Statement => ({
    kind: 'const',
    declarator,
    origin,
  }));
  const last = reads.at(-1);
  if (last?.kind === 'const' && root.kind === 'expression') last.aliases = () => aliasesFor(builder, call, bindings);
  const rest = [...effectOf(builder, group, origin, isTopLevel(call)), ...reads];
  if (root.kind === 'expression') return rest;

  // A `const` has no type of that name, so a block gets its types from an import.
  const types = (): PlannedBinding[] =>
    bindings
      .filter((binding) => binding.access === 'type' || builder.namedInTypes.has(binding))
      .filter(({ name }) => builder.claimType(name))
      .map((binding) => ({ ...binding, access: 'type' }));
  const links = linksOf('import', root, isTopLevel(call) ? bindings : types(), origin);
  if (root.namespaceImport) builder.relink(root, links, reads.length === 0 || root.holder !== 'namespace');
  else if (isTopLevel(call)) return [...links, ...rest];
  else for (const link of links) builder.hoist(root.node, link);
  return rest;
}

/** The classes and enums among the bindings that the block also uses as types. */
function aliasesFor({ script }: EditBuilder, call: MacroCall, bindings: PlannedBinding[]): TypeAlias[] {
  return bindings.flatMap(({ name, typeForm }) => {
    const isNamedInType = script.syntax
      .freeReferences(name)
      .some(({ role, scope }) => role === 'type' && scope.isInside(call.scope));
    const of = isNamedInType ? typeForm() : undefined;
    return of ? { name, of } : [];
  });
}

/** Rewrites a declared form that doesn't become an import. */
function writeDeclarator(
  builder: EditBuilder,
  call: MacroCall,
  { declaration, declarator }: DeclaredForm,
  groups: BindingGroup[],
): void {
  // const { a } = use(point, 'a')   -> const { a } = point
  const only = groups.length === 1 ? groups[0] : undefined;
  if (only?.bindings.every(({ key, name, access }) => key === name && access === 'property')) {
    builder.add({ kind: 'expression', node: call.node, value: rootValue(builder, only.root) });
    return;
  }
  // An annotation covers the whole pattern, so the pattern can't be split.
  //   const { a }: T = use(point, 'x as a')   -> const { a }: T = { a: point.x }
  if (childAt(declarator.id, 'typeAnnotation')) {
    builder.add({ kind: 'expression', node: call.node, value: objectOfValues(builder, groups) });
    return;
  }
  // const { a, b } = useAll(p, q)   -> const { a } = p, { b } = q
  const isExported = builder.script.syntax.parentOf(declaration)?.type === 'ExportNamedDeclaration';
  const declarators: Declarator[] = [];
  for (const group of groups) {
    for (const effect of effectOf(builder, group, call.node, false))
      if (effect.kind === 'evaluate' && !builder.isForTypes) declarators.push(discarded(effect.value));
    declarators.push(...declaratorsOf(builder, group, targetOf, isExported));
  }
  const first = declarators.shift() ?? discarded({ kind: 'array', elements: [] });
  const counters = countersAround(call).map(kept);
  const value: Expression =
    counters.length > 0 ? { kind: 'sequence', expressions: [...counters, first.value] } : first.value;
  builder.add({ kind: 'declarator', node: declarator, declarators: [{ ...first, value }, ...declarators] });
}

/** `{} = f()`, which evaluates a source that gives no name. */
const discarded = (value: Expression): Declarator => ({ target: { kind: 'pattern', properties: [] }, value });

/** The counters that coverage has put before the call in a declared form: `const { a } = (counter++, use(...))`. */
function countersAround({ declared }: MacroCall): t.Node[] {
  const counters: t.Node[] = [];
  for (let node: t.Node | null | undefined = declared?.declarator.init; node; node = wrapped(node)) {
    if (node.type === 'SequenceExpression') counters.push(...node.expressions.slice(0, -1));
  }
  return counters;
}

/** Maps each generated statement of the edits to any number of statements. */
export const mapStatements = (
  edits: Edit[],
  adapt: (statement: Statement) => Statement | Statement[] = (same) => same,
): Edit[] =>
  edits.map((edit) => (edit.kind === 'statement' ? { ...edit, statements: edit.statements.flatMap(adapt) } : edit));
