// Execution order: what the source proves about which of two nodes in one file runs first.
import type * as t from '@babel/types';
import { memo, sideTable } from '../collections';
import { isCall, isFunction, isLoop, isMember, literalKey } from './nodes';
import type { Syntax } from './syntax';

/** When some code runs: just when `node` does if `exact`, and otherwise at any later time, as a callback does. */
interface Moment {
  node: t.Node;
  exact: boolean;
}

export type Timing = 'before' | 'after' | 'unsure';

/** Whether straight-line code finishes `first` before `second`. An operand finishes before its operation. */
export function precedes(first: t.Node, second: t.Node): boolean {
  if (typeof first.end !== 'number' || typeof second.end !== 'number') return false;
  return first.end < second.end || (first.end === second.end && (first.start ?? 0) > (second.start ?? 0));
}

/** The call that a mention of a function makes: `f()`, `new f()`, `f.call()` or `f.apply()`. */
export function callMadeBy(syntax: Syntax, mention: t.Node): t.Node | undefined {
  const callee = syntax.withWrappers(mention);
  const parent = syntax.parentOf(callee);
  if ((isCall(parent) || parent?.type === 'NewExpression') && parent.callee === callee) return parent;
  const method = isMember(parent) && parent.object === callee && literalKey(parent.property, parent.computed);
  return parent && (method === 'call' || method === 'apply') ? callMadeBy(syntax, parent) : undefined;
}

/** The references to a function, and its declaration if that is exported. A function with no variable is its own. */
export function mentionsOf(syntax: Syntax, fn: t.Node): t.Node[] {
  const parent = syntax.parentOf(syntax.withWrappers(fn));
  const declarator = parent?.type === 'VariableDeclarator' ? parent : undefined;
  const id = fn.type === 'FunctionDeclaration' ? fn.id : declarator?.id;
  const binding = id?.type === 'Identifier' ? syntax.bindingAt(id) : undefined;
  if (!binding) return [fn];

  const statement = (declarator && syntax.parentOf(declarator)) ?? fn;
  const exported = syntax.parentOf(statement)?.type.startsWith('Export') ? [statement] : [];
  const reads = syntax.referencesTo(binding).filter(({ role }) => role === 'read' || role === 'export');
  return [...exported, ...reads.map(({ node }) => node)];
}

const momentsByFunction = sideTable<t.Node, Map<t.Node, Moment[]>>();

/**
 * When a node runs, as points in the enclosing function `level`. Empty for code that nothing calls.
 *   function f() { node } f();     -> exactly at `f()`
 *   function f() { node } on(f);   -> at any time from `f` in `on(f)`
 */
export function momentsOf(syntax: Syntax, node: t.Node, level: t.Node): readonly Moment[] {
  const owner = syntax.functionOf(node);
  if (owner === level || owner === syntax.program) return [{ node, exact: true }];
  const byLevel = memo(momentsByFunction(syntax), owner, () => new Map());
  return memo(byLevel, level, () => momentsOfCallers(syntax, node, level));
}

function momentsOfCallers(syntax: Syntax, node: t.Node, level: t.Node): Moment[] {
  const moments: Moment[] = [];
  const seen = { exact: new Set<t.Node>(), loose: new Set<t.Node>() };
  const queue: Moment[] = [{ node, exact: true }];
  for (const moment of queue) {
    const owner = syntax.functionOf(moment.node);
    const visited = moment.exact ? seen.exact : seen.loose;
    if (owner === level || owner === syntax.program) moments.push(moment);
    else if (!visited.has(owner)) {
      visited.add(owner);
      const runsAtOnce = moment.exact && isFunction(owner) && !owner.async && !owner.generator;
      for (const mention of mentionsOf(syntax, owner)) {
        const call = callMadeBy(syntax, mention);
        queue.push({ node: call ?? mention, exact: runsAtOnce && call !== undefined });
      }
    }
  }
  return moments;
}

/** The innermost function, or the program, that contains both nodes. */
export function commonFunction(syntax: Syntax, first: t.Node, second: t.Node): t.Node {
  let level = syntax.functionOf(first);
  while (level !== syntax.program && !syntax.contains(level, second)) level = syntax.functionOf(level);
  return level;
}

/**
 * Whether `event` runs before `at`, or by the end when there is no `at`. `origin` is where the variable or object that
 * both touch is created. A loop or function that doesn't contain `origin` can run again on the same object.
 *   o.a = 1; read(o)                  -> 'before'
 *   read(o); o.a = 1                  -> 'after'
 *   while (c) { read(o); o.a = 1 }    -> 'unsure'
 */
export function timingOf(syntax: Syntax, event: t.Node, at: t.Node | undefined, origin: t.Node): Timing {
  const level = commonFunction(syntax, event, at ?? origin);
  const events = momentsOf(syntax, event, level);
  if (events.length === 0) return 'after';
  const observers = at ? momentsOf(syntax, at, level) : [];
  const isObservedFirst = (observer: Moment, { node }: Moment): boolean =>
    observer.exact && (precedes(observer.node, node) || areOnOtherBranches(syntax, observer.node, node));
  const mayCallBackFirst = ({ node }: Moment, moment: Moment): boolean =>
    isCall(syntax.parentOf(node)) && precedes(node, moment.node);

  if (at && observers.length > 0 && events.every((moment) => observers.every((o) => isObservedFirst(o, moment)))) {
    return observers.some(({ node }) => canRepeatAfter(syntax, node, events, origin)) ? 'unsure' : 'after';
  }
  const comesFirst = (moment: Moment): boolean =>
    moment.exact &&
    !observers.some(
      (observer) =>
        observer.node === moment.node || isObservedFirst(observer, moment) || mayCallBackFirst(observer, moment),
    );
  return events.some(comesFirst) ? 'before' : 'unsure';
}

function areOnOtherBranches(syntax: Syntax, later: t.Node, earlier: t.Node): boolean {
  const isFork = (fork: t.Node, child: t.Node): boolean =>
    (fork.type === 'IfStatement' || fork.type === 'ConditionalExpression') &&
    fork.alternate === child &&
    syntax.contains(fork.consequent, earlier);
  return syntax.enclosing(later, isFork) !== undefined;
}

/** Whether a moment is the export of a function, which can then only be called once the file has run. */
export const isExport = (syntax: Syntax, { node }: Moment): boolean =>
  syntax.parentOf(node)?.type.startsWith('Export') ?? false;

function canRepeatAfter(syntax: Syntax, observer: t.Node, events: readonly Moment[], origin: t.Node): boolean {
  const holdsBoth = (outer: t.Node): boolean => events.some(({ node }) => syntax.contains(outer, node));
  const repeats = (outer: t.Node): boolean => isLoop(outer) || (isFunction(outer) && !isCalledOnce(syntax, outer));
  const stop = syntax.enclosing(
    observer,
    (outer) => syntax.contains(outer, origin) || (repeats(outer) && holdsBoth(outer)),
  );
  return stop !== undefined && !syntax.contains(stop, origin);
}

function isCalledOnce(syntax: Syntax, fn: t.Node): boolean {
  const [mention, ...others] = mentionsOf(syntax, fn);
  return mention !== undefined && others.length === 0 && callMadeBy(syntax, mention) !== undefined;
}
