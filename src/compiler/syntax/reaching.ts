// Reaching definitions: which of the assignments to one variable or property can be the last to have run.
import type * as t from '@babel/types';
import { isFunction, isLoop } from './nodes';
import type { Syntax } from './syntax';
import { callMadeBy, commonFunction, isExport, mentionsOf, momentsOf, precedes, timingOf } from './timing';

export interface Assignment {
  /** `undefined` for an initial value. */
  node: t.Node | undefined;
  /** False where reaching `node` doesn't prove that the assignment happens. */
  certain: boolean;
}

export interface Reaching<T> {
  assignments: T[];
  /** Set when several assignments reach because this one's timing is unknown, and not because of a branch. */
  unsure: t.Node | undefined;
}

/**
 * The assignments that can be the latest at the node `at`, or at the end if there is no `at`. `origin` is where the
 * variable or object is created.
 *   x = 1; x = 2; read(x)         -> x = 2
 *   x = 1; if (c) x = 2; read(x)  -> both
 */
export function reaching<T extends Assignment>(
  syntax: Syntax,
  assignments: readonly T[],
  at: t.Node | undefined,
  origin: t.Node,
): Reaching<T> {
  const timed = assignments
    .map((assignment) => ({
      assignment,
      timing: assignment.node ? timingOf(syntax, assignment.node, at, origin) : 'before',
    }))
    .filter(({ timing }) => timing !== 'after');
  const overwrites = definiteAssignments(
    syntax,
    timed.flatMap(({ assignment: { node, certain } }) => (node && certain ? [node] : [])),
  );
  const live = timed.filter(
    ({ assignment, timing }) =>
      timing === 'unsure' ||
      !overwrites.some((overwrite) => intervenes(syntax, overwrite, assignment.node, at, origin)),
  );
  const isDoubtful = ({ assignment: { node, certain }, timing }: (typeof live)[number]): boolean => {
    if (!node) return false;
    if (timing === 'unsure' || !certain || isIndirect(syntax, node, at ?? origin)) return true;
    if (at && mayRunFirst(syntax, at, node)) return true;
    return live.filter(({ assignment }) => assignment.node === node).length > 1;
  };
  return {
    assignments: live.map(({ assignment }) => assignment),
    unsure: live.length > 1 ? live.find(isDoubtful)?.assignment.node : undefined,
  };
}

/** A call, a loop or a `try` around an assignment doesn't choose between values: the assignment most likely runs. */
function isIndirect(syntax: Syntax, assignment: t.Node, read: t.Node): boolean {
  const level = commonFunction(syntax, assignment, read);
  const isBetween = (outer: t.Node): boolean => {
    if (isFunction(outer)) return !callMadeBy(syntax, outer);
    return (isLoop(outer) || outer.type === 'TryStatement') && !syntax.contains(outer, read);
  };
  return syntax.enclosing(assignment, (outer) => outer === level || isBetween(outer)) !== level;
}

function mayRunFirst(syntax: Syntax, read: t.Node, assignment: t.Node): boolean {
  const moments = momentsOf(syntax, read, commonFunction(syntax, assignment, read));
  return moments.some((moment) => !isExport(syntax, moment) && precedes(moment.node, assignment));
}

/** Whether running `parent` to its end is sure to run `child`. */
function alwaysRuns(syntax: Syntax, parent: t.Node, child: t.Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === child;
    case 'LogicalExpression':
    case 'AssignmentPattern':
      return parent.left === child;
    case 'AssignmentExpression':
      return parent.operator === '=' || parent.left === child;
    case 'SwitchStatement':
      return parent.discriminant === child;
    case 'BlockStatement':
    case 'Program':
      return !jumpsBetween(syntax, parent, undefined, child);
    case 'TryStatement':
    case 'OptionalCallExpression':
    case 'OptionalMemberExpression':
      return false;
    default:
      return !isLoop(parent) && syntax.functionOf(child) !== parent;
  }
}

function jumpsBetween(syntax: Syntax, block: t.Node, from: t.Node | undefined, to: t.Node): boolean {
  const jumps = syntax.jumps.get(syntax.functionOf(to)) ?? [];
  return jumps.some((jump) => (!from || precedes(from, jump)) && precedes(jump, to) && syntax.contains(block, jump));
}

/** The nodes that can't finish without running one of these assignments. An `if` counts when both its branches do. */
function definiteAssignments(syntax: Syntax, nodes: t.Node[]): t.Node[] {
  const definite = new Set(nodes);
  for (const node of definite) {
    const parent = syntax.parentOf(node);
    if (!parent) continue;
    const forks = parent.type === 'IfStatement' || parent.type === 'ConditionalExpression';
    const bothBranches = forks && definite.has(parent.consequent) && parent.alternate && definite.has(parent.alternate);
    if (bothBranches || alwaysRuns(syntax, parent, node)) definite.add(parent);
    else if (isFunction(parent) && parent.body === node && !parent.async && !parent.generator) {
      for (const call of mentionsOf(syntax, parent).flatMap((mention) => callMadeBy(syntax, mention) ?? []))
        definite.add(call);
    }
  }
  return [...definite];
}

/** Whether every control-flow path from `earlier` to `at` passes through `overwrite`. */
function intervenes(
  syntax: Syntax,
  overwrite: t.Node,
  earlier: t.Node | undefined,
  at: t.Node | undefined,
  origin: t.Node,
): boolean {
  const block = syntax.parentOf(overwrite);
  if (!block || !isSequence(block)) return false;
  if (earlier && syntax.contains(overwrite, earlier)) return false;

  const level = syntax.functionOf(overwrite);
  const isLocal = (node: t.Node): boolean => syntax.contains(level, node);
  const starts = earlier && isLocal(earlier) ? momentsOf(syntax, earlier, level) : [];
  if (!starts.every(({ node, exact }) => exact && precedes(node, overwrite) && !syntax.contains(overwrite, node)))
    return false;

  const ends = at && isLocal(at) ? momentsOf(syntax, at, level) : [];
  if (ends.some((end) => !isExport(syntax, end) && !precedes(overwrite, end.node))) return false;
  const [start] = starts;
  const startsInBlock = starts.every(({ node }) => syntax.contains(block, node));
  if (start && startsInBlock && !jumpsBetween(syntax, block, start.node, overwrite)) return true;
  if (ends.length > 0) return ends.every(({ node }) => syntax.contains(block, node));
  const isWholeRun =
    (block === syntax.program || syntax.parentOf(block) === level) && alwaysRuns(syntax, block, overwrite);
  return isWholeRun && isLocal(at ?? origin);
}

const isSequence = ({ type }: t.Node): boolean =>
  type === 'Program' ||
  type === 'BlockStatement' ||
  type === 'SequenceExpression' ||
  type === 'VariableDeclaration' ||
  type === 'SwitchCase';

/** Whether every run of a function reaches a node in it. */
export function alwaysRunsIn(syntax: Syntax, fn: t.Node, node: t.Node): boolean {
  return syntax.enclosing(node, (parent, child) => parent === fn || !alwaysRuns(syntax, parent, child)) === fn;
}
