import * as t from '@babel/types';
import type { Document } from './document';

/**
 * The literal that an expression stands for, or else the expression. It looks through constants and type assertions,
 * and for a whole config, through functions and wrappers too:
 *
 *     const config = { a: 1 }; export default defineConfig(() => config);   gives   { a: 1 }
 */
export function follow(document: Document, node: t.Node, isWhole: boolean, seen: t.Node[] = []): t.Node {
  const next = seen.includes(node)
    ? undefined
    : (valueIn(document, node) ?? (isWhole ? configIn(document, node) : undefined));
  return next ? follow(document, next, isWhole, [...seen, node]) : node;
}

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
  const [only] = declarations.length === 1 ? declarations : [];
  return t.isVariableDeclarator(only) ? only.init : only;
}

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
