// Applies a plan's edits to Babel's tree. This happens on entering the program, so no node needs a second visit.
import type { BabelFile, NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { memo } from '../../collections';
import { macroError } from '../../diagnostics/diagnostic';
import type { Plan } from '../../plan/plan';
import { forEachChild } from '../../syntax/nodes';
import { type Syntax } from '../../syntax/syntax';
import type { Edit, Expression, Statement } from '../code';
import { editsOf, mapStatements } from '../edits';
import { at, NodePrinter } from './nodes';
import { Paths } from './paths';
import { ScopeUpdater } from './scope';

interface Change {
  edit: Edit;
  path: NodePath;
  nodes: t.Node[];
  /** The nodes under the edit that the output leaves out. */
  dropped: t.Node[];
}

interface Pass {
  /** The folder that paths in an error are relative to. */
  cwd: string;
  /** Whether the TypeScript transform runs too. It removes type imports once, perhaps before the macro adds its own. */
  stripsTypes: boolean;
}

/** If the plan has errors, throws the first and leaves the tree unchanged. */
export function applyOrThrow(plan: Plan, { path: program, opts }: BabelFile, { cwd, stripsTypes }: Pass): void {
  const { file, text, syntax } = plan.script;
  const [error] = plan.errors;
  if (error) throw macroError(error, { file, text, cwd, highlightCode: opts.highlightCode ?? true });

  const edits = stripsTypes ? mapStatements(editsOf(plan), unlessTypeImport) : editsOf(plan);
  const paths = new Paths(program, syntax);
  const expressions = new Map<t.Node, Expression>();
  for (const edit of edits) if (edit.kind === 'expression') expressions.set(edit.node, edit.value);
  const printer = new NodePrinter(expressions);
  const printed = edits.map((edit) => ({ edit, path: paths.of(edit.node), nodes: print(printer, edit) }));
  const changes = printed.map((change) => ({ ...change, dropped: droppedBy(change.edit, printer.kept, syntax) }));

  // An edit inside a dropped node is either printed with the edit around it, or never runs.
  const covered = new Set<t.Node>();
  for (const { edit, dropped } of changes)
    for (const node of dropped) if (node !== edit.node && expressions.has(node)) covered.add(node);

  const scopes = new ScopeUpdater(plan, printer, paths);
  for (const { dropped } of changes) scopes.unregister(dropped);
  scopes.removeDroppedBindings();
  const made = changes.filter(({ edit }) => !covered.has(edit.node));
  makeChanges(made, paths);
  for (const { path, nodes } of made) for (const node of nodes) scopes.register(node, path.parent);
  scopes.finish();

  // Fast Refresh may already have recorded the callee `useAll` as a hook, and it resets a component whose hook has no
  // binding. `Object` is always defined.
  for (const { node } of plan.script.calls) (node.callee as t.Identifier).name = 'Object';
}

function droppedBy(edit: Edit, kept: ReadonlySet<t.Node>, { visitorKeys }: Syntax): t.Node[] {
  const dropped = isKept(edit) ? [] : [edit.node];
  for (const node of dropped)
    forEachChild(node, visitorKeys, (child) => {
      if (!kept.has(child)) dropped.push(child);
    });
  return dropped;
}

function makeChanges(changes: Change[], paths: Paths): void {
  const lists = new Map<unknown, { path: NodePath; replacements: Map<t.Node, t.Node[]>; shifts: boolean }>();
  for (const { edit, path, nodes, dropped } of changes) {
    moveComments(edit.node, dropped, nodes);
    if (edit.kind === 'expression') Reflect.set(path.container as object, path.key as string, nodes[0]);
    else if (!path.inList) path.remove();
    else {
      const items = isKept(edit) ? [edit.node, ...nodes] : nodes;
      const list = memo(lists, path.container, () => ({ path, replacements: new Map(), shifts: false }));
      list.replacements.set(edit.node, items);
      list.shifts ||= items.length !== 1;
      // A traversal that has this path queued would otherwise search the list for its node.
      if (!isKept(edit)) Object.assign(path, { removed: true, key: null });
    }
  }
  for (const { path, replacements, shifts } of lists.values()) {
    splice(path, replacements);
    if (shifts) paths.renumber(path);
  }
}

const unlessTypeImport = (statement: Statement): Statement[] =>
  statement.kind === 'import' && statement.typeOnly ? [] : [statement];

const isKept = (edit: Edit): boolean => edit.kind === 'statement' && edit.keep;

function print(printer: NodePrinter, edit: Edit): t.Node[] {
  switch (edit.kind) {
    case 'statement':
      return edit.statements.map((statement) => printer.statement(statement));
    case 'declarator':
      return edit.declarators.map((declarator) => printer.declarator(declarator, edit.node));
    case 'expression':
      return [at(edit.node, printer.expression(edit.value))];
    case 'removal':
      return [];
  }
}

/** Replaces items of the list that a path is in, all at once: Babel's own methods go over the list for each. */
function splice({ parent, container }: NodePath, replacements: ReadonlyMap<t.Node, t.Node[]>): void {
  const list = container as t.Node[];
  let orphans: t.Comment[] = [];
  for (const node of list.splice(0)) {
    const nodes = replacements.get(node) ?? [node];
    const [first] = nodes;
    if (!first) {
      orphans.push(...commentsAround(node));
    } else if (orphans.length > 0) {
      first.leadingComments = merged(first.leadingComments, orphans);
      orphans = [];
    }
    for (const item of nodes) list.push(item);
  }
  if (orphans.length > 0) addCommentsAtEnd(parent, list, orphans);
}

type Comments = t.Comment[] | null | undefined;

const merged = (first: Comments, second: Comments): t.Comment[] =>
  [...new Set([...(first ?? []), ...(second ?? [])])].sort((a, b) => (a.start ?? 0) - (b.start ?? 0));

const hasComments = (node: t.Node): boolean =>
  Boolean(node.leadingComments ?? node.trailingComments ?? node.innerComments);

const commentsAround = (node: t.Node): t.Comment[] => merged(node.leadingComments, node.trailingComments);

/** Moves the comments of a replaced node, and of the parts of it that are dropped, onto what takes its place. */
function moveComments(from: t.Node, dropped: t.Node[], to: t.Node[]): void {
  if (!dropped.some(hasComments)) return;
  const inside = dropped.flatMap((node) => merged(node === from ? [] : commentsAround(node), node.innerComments));
  const leading = merged(from.leadingComments, inside);
  const trailing = from.trailingComments ?? [];
  const first = to[0] ?? from;
  const last = to.at(-1) ?? from;
  from.leadingComments = from.trailingComments = from.innerComments = null;
  if (leading.length > 0) first.leadingComments = [...leading, ...(first.leadingComments ?? [])];
  if (trailing.length > 0) last.trailingComments = [...(last.trailingComments ?? []), ...trailing];
}

function addCommentsAtEnd(parent: t.Node, list: t.Node[], comments: t.Comment[]): void {
  const before = list.at(-1) ?? (parent.type === 'SwitchCase' ? parent : undefined);
  if (before) before.trailingComments = merged(before.trailingComments, comments);
  else parent.innerComments = merged(parent.innerComments, comments);
}
