// Carries out a plan's edits on Babel's tree.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Plan } from '../../plan/plan';
import type { Edit } from '../code';
import { editsOf } from '../edits';
import { leaveCommentsBehind, moveComments } from './comments';
import { at, NodePrinter, type Types } from './nodes';
import { droppedNodes, pathFinder } from './paths';
import { ScopeKeeper } from './scope';

/** `stripsTypes` says that the TypeScript transform runs too. It clears type imports once, perhaps before these arrive. */
export function applyPlan(plan: Plan, program: NodePath<t.Program>, types: Types, stripsTypes: boolean): void {
  const { syntax } = plan.script;
  const edits = stripsTypes ? editsOf(plan).map(withoutTypeImports) : editsOf(plan);
  const pathOf = pathFinder(program, syntax, types.VISITOR_KEYS);
  const printer = new NodePrinter(
    types,
    new Map(edits.flatMap((edit) => (edit.kind === 'expression' ? [[edit.node, edit.value]] : []))),
  );
  const printed = edits.map((edit) => ({ edit, path: pathOf(edit.node), nodes: print(printer, edit) }));

  const dropped = new Map<t.Node, t.Node[]>();
  for (const { edit } of printed)
    if (!isKept(edit)) dropped.set(edit.node, droppedNodes(edit.node, printer.kept, types.VISITOR_KEYS));
  // An edit inside a dropped node is either printed with the edit around it, or never runs.
  const covered = new Set([...dropped.values()].flatMap((nodes) => nodes.slice(1)));

  const scopes = new ScopeKeeper(plan, printer, pathOf, types);
  scopes.forget([...dropped.values()].flat());
  for (const { edit, path, nodes } of printed) {
    if (covered.has(edit.node)) continue;
    if (!isKept(edit)) moveComments(edit.node, dropped.get(edit.node) ?? [], nodes);
    scopes.adopt(isKept(edit) ? path.insertAfter(nodes) : replace(path, nodes));
  }
  scopes.register();

  // Fast Refresh may already hold `useAll` as a hook, and resets a component whose hook has no binding.
  for (const { node } of plan.script.calls) Object.assign(node.callee, { name: 'Object' });
}

function withoutTypeImports(edit: Edit): Edit {
  if (edit.kind !== 'statement') return edit;
  return {
    ...edit,
    statements: edit.statements.filter((statement) => statement.kind !== 'import' || !statement.typeOnly),
  };
}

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

function replace(path: NodePath, [first, ...others]: t.Node[]): NodePath[] {
  if (!first) {
    leaveCommentsBehind(path);
    path.remove();
    return [];
  }
  path.replaceWith(first);
  return others.length > 0 ? [path, ...path.insertAfter(others)] : [path];
}
