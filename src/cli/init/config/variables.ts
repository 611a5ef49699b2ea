import * as t from '@babel/types';
import type { Document } from './document';

/**
 * The literal that an expression stands for, or else the expression. This looks through variables and type assertions,
 * and for the root of a config, through functions and wrappers too:
 *   const config = { a: 1 }; export default defineConfig(() => config);   -> { a: 1 }
 */
export function follow(document: Document, node: t.Node, isRoot: boolean, seen: t.Node[] = []): t.Node {
  if (seen.includes(node)) return node;
  const next = valueIn(document, node) ?? (isRoot ? configIn(document, node) : undefined);
  return next ? follow(document, next, isRoot, [...seen, node]) : node;
}

/**
 * One step towards any value:
 *   a as T, a satisfies T, a.filter(Boolean)   -> a
 *   a, declared once as const a = b            -> b
 */
function valueIn(document: Document, node: t.Node): t.Node | null | undefined {
  if (t.isTSAsExpression(node) || t.isTSSatisfiesExpression(node)) return node.expression;
  if (t.isCallExpression(node) && t.isMemberExpression(node.callee))
    return t.isIdentifier(node.callee.property, { name: 'filter' }) ? node.callee.object : undefined;
  if (!t.isIdentifier(node)) return undefined;
  const declarations = document.nodes.filter(
    (other) =>
      (t.isVariableDeclarator(other) || t.isFunctionDeclaration(other)) &&
      t.isIdentifier(other.id, { name: node.name }),
  );
  if (declarations.length > 1) return undefined;
  const [only] = declarations;
  return t.isVariableDeclarator(only) ? only.init : only;
}

/**
 * One step towards the root of a config:
 *   defineConfig(a), withMdx(a), mergeConfig(base, a)   -> a
 *   () => a, or a function with one `return a`          -> a
 */
function configIn(document: Document, node: t.Node): t.Node | null | undefined {
  if (t.isCallExpression(node)) {
    const callee = document.sourceOf(node.callee);
    if (callee.startsWith('merge')) return node.arguments.at(-1);
    // The argument of any other function may be that function's own options.
    return /^(define|with[A-Z]|createJestConfig)/.test(callee) ? node.arguments[0] : undefined;
  }
  if (!t.isFunction(node)) return undefined;
  if (!t.isBlockStatement(node.body)) return node.body;
  const returns: t.ReturnStatement[] = [];
  t.traverseFast(node.body, (inner) => {
    if (t.isReturnStatement(inner)) returns.push(inner);
    return t.isFunction(inner) ? t.traverseFast.skip : undefined;
  });
  return returns.length === 1 ? returns[0]?.argument : undefined;
}
