// Recognises what React Compiler has written, in a tree that it changed or in text that it printed:
//   function Count(props) {
//     const $ = _c(2);                                   the cache
//     if ($[0] !== props.list) { t0 = props.list.map(_temp); ... } else { t0 = $[1]; }     a memo block
//   }
//   function _temp(item) { ... }                         an outlined callback
import type * as t from '@babel/types';
import { flatMap, memo, sideTable } from '../collections';
import { importOf } from './exports';
import { isCall, isFunction, isMember, pathOf, stringOf, unwrap } from './nodes';
import type { Binding } from './scope';
import type { Syntax } from './syntax';

const RUNTIME = /\breact[/-]compiler-runtime\b/;
const OUTLINED = /^_temp\d*$/;

const caches = sideTable<t.Node, Binding | undefined>();

/** The variable in which a compiled function keeps its values between renders, if it has anything to keep. */
export function cacheOf(syntax: Syntax, fn: t.Node): Binding | undefined {
  return memo(caches(syntax), fn, () => {
    const statements = isFunction(fn) && fn.body.type === 'BlockStatement' ? fn.body.body : [];
    const declarators = flatMap(statements, (node) => (node.type === 'VariableDeclaration' ? node.declarations : []));
    const id = declarators.find(({ init }) => init && makesCache(syntax, unwrap(init)))?.id;
    return id?.type === 'Identifier' ? syntax.bindingAt(id) : undefined;
  });
}

export const isInCachingFunction = (syntax: Syntax, node: t.Node): boolean =>
  syntax.enclosing(node, (outer) => isFunction(outer) && cacheOf(syntax, outer) !== undefined) !== undefined;

/**
 * Whether a node is in a function that the compiler rebuilt in this tree, even one with no cache. The compiler gives
 * the new function the old one's `loc` but no offsets, and a body with neither. By contrast, a clone's body keeps its
 * `loc`, and a function that is edited in place keeps its offsets.
 */
export const isInRebuiltFunction = (syntax: Syntax, node: t.Node): boolean =>
  syntax.enclosing(
    node,
    (outer) => isFunction(outer) && !!outer.loc && typeof outer.start !== 'number' && !outer.body.loc,
  ) !== undefined;

/** Whether a node is `_c(2)`, where `_c` comes from the compiler's runtime. */
function makesCache(syntax: Syntax, node: t.Node): boolean {
  if (!isCall(node) || node.arguments[0]?.type !== 'NumericLiteral') return false;
  const callee = unwrap(node.callee);
  const root = isMember(callee) ? callee.object : callee;
  const id = root.type === 'Identifier' ? syntax.bindingAt(root)?.declarations[0] : undefined;
  return id !== undefined && RUNTIME.test(specifierBehind(syntax, id) ?? '');
}

/** The module that a variable is imported or required from. */
function specifierBehind(syntax: Syntax, id: t.Node): string | undefined {
  const parent = syntax.parentOf(id);
  if (parent?.type.startsWith('Import')) return importOf(syntax, parent).specifier;
  const declarator = syntax.enclosing(id, ({ type }) => type === 'VariableDeclarator');
  const init = declarator?.type === 'VariableDeclarator' && declarator.init ? unwrap(declarator.init) : undefined;
  return isCall(init) ? stringOf(init.arguments[0]) : undefined;
}

/** The `if` statements that run only when something in their test has changed. */
export function memoBlocksOf(syntax: Syntax, fn: t.Node): Set<t.IfStatement> {
  const cache = cacheOf(syntax, fn);
  const statements = syntax.referencesTo(cache).map(({ node }) => syntax.statementOf(node));
  return new Set(statements.filter((statement) => statement.type === 'IfStatement'));
}

/** `props.n` and `m`, for a memo block whose test is `$[0] !== props.n || $[1] !== m`. */
export function dependenciesOf(test: t.Node): string[] {
  const node = unwrap(test);
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(dependenciesOf);
  const path = node.type === 'BinaryExpression' ? pathOf(node.right) : undefined;
  return path === undefined ? [] : [path];
}

export const hasOutlinedCallbacks = ({ declaredNames }: Syntax): boolean =>
  [...declaredNames].some((name) => OUTLINED.test(name));

/** The function that a binding such as `_temp` names, if it is a callback that the compiler moved to the top level. */
export function outlinedCallback(syntax: Syntax, binding: Binding | undefined): t.Node | undefined {
  const id = binding?.kind === 'function' && OUTLINED.test(binding.name) ? binding.declarations[0] : undefined;
  return id && syntax.parentOf(id);
}
