// Scope analysis: one pass that records a file's scopes, declarations and references.
// Babel's own scopes know nothing of types, go stale under earlier plugins, and cost a traversal with a path for each
// node. This pass reads bare nodes, so it serves the file being compiled and the files it imports alike.
import type * as t from '@babel/types';
import { append } from '../collections';
import { childAt, childrenAt, isTypeKind, leftmost, type VisitorKeys } from './nodes';
import { Scope } from './scope';
import { ScopeWalker, type Visitor } from './scope-walker';
import { Syntax } from './syntax';

/** `isAmbient` is for a declaration file, whose code never runs. */
export function analyse(program: t.Program, visitorKeys: VisitorKeys, isAmbient: boolean): Syntax {
  const walker = new ScopeWalker(new Syntax(program, visitorKeys), isAmbient, VISITORS);
  walker.visitChildren(program, walker.openScope(program, undefined, true));
  return walker.syntax;
}

/** A node with no visitor only has its children visited. */
const VISITORS = new Map<string, Visitor>();

/** The last two are Babel 8's. */
type AnyNode = t.Node | { type: 'TSClassImplements' } | { type: 'TSInterfaceHeritage' };

function on<T extends AnyNode['type']>(types: T[], visitor: Visitor<Extract<t.Node, { type: T }>>): void {
  for (const type of types) VISITORS.set(type, visitor as Visitor);
}

// References

on(['Identifier'], ({ syntax }, node, scope, _, role) => {
  syntax.addReference({ node, scope, role });
});

on(['JSXIdentifier'], ({ syntax }, node, scope, parent, role) => {
  // <Row /> and <ui.Row /> refer to a variable. <div /> and <My-Element /> don't.
  const isComponent = parent.type === 'JSXOpeningElement' && !/^[a-z]|-/.test(node.name);
  if (node.name === 'this') append(syntax.thisUses, syntax.thisOwnerOf(node), node);
  else if (isComponent || parent.type === 'JSXMemberExpression') syntax.addReference({ node, scope, role });
});

on(['PrivateName', 'JSXClosingElement'], () => {
  // The names in these refer to no variable.
});

on(['ThisExpression', 'Super'], ({ syntax }, node) => {
  append(syntax.thisUses, syntax.thisOwnerOf(node), node);
});

on(['MemberExpression'], (walker, node, scope, _, role) => {
  walker.visitWithRole(node, 'object', scope, role === 'write' ? 'read' : role);
});

on(['AssignmentExpression', 'UpdateExpression', 'ForInStatement', 'ForOfStatement'], (walker, node, outer) => {
  const scope = node.type.startsWith('For') ? walker.openScope(node, outer) : outer;
  const isUpdate = node.type === 'UpdateExpression';
  walker.visitPattern(isUpdate ? node.argument : node.left, node, scope);
  walker.visitChildren(node, scope, isUpdate ? 'argument' : 'left');
});

// Statements

on(['VariableDeclarator'], (walker, node, scope, parent) => {
  const isVar = parent.type === 'VariableDeclaration' && parent.kind === 'var';
  walker.visitPattern(node.id, node, scope, isVar ? 'var' : 'variable');
  walker.visitChildren(node, scope);
});

on(['ReturnStatement', 'BreakStatement', 'ContinueStatement'], (walker, node, scope) => {
  append(walker.syntax.jumps, walker.syntax.functionOf(node), node);
  walker.visitChildren(node, scope);
});

on(['BlockStatement', 'StaticBlock', 'TSModuleBlock'], (walker, node, scope, parent) => {
  const holdsVars = node.type !== 'BlockStatement' || 'params' in parent;
  walker.visitChildren(node, walker.openScope(node, scope, holdsVars));
});

on(['ForStatement', 'TSConditionalType'], (walker, node, scope) => {
  walker.visitChildren(node, walker.openScope(node, scope));
});

on(['SwitchStatement'], (walker, node, scope) => {
  walker.visitKey(node, 'discriminant', scope);
  walker.visitKey(node, 'cases', walker.openScope(node, scope));
});

on(['CatchClause'], (walker, node, outer) => {
  const scope = walker.openScope(node, outer);
  walker.visitParameters(node, 'param', scope);
  walker.visitKey(node, 'body', scope);
});

// Functions and classes

function visitFunction(walker: ScopeWalker, node: t.Node, outer: Scope): void {
  if (childAt(node, 'computed')) walker.visitKey(node, 'key', outer, node.type.startsWith('TS') ? 'typeof' : 'read');
  // The name of a function expression is in a scope of its own, around the parameters.
  const named = node.type === 'FunctionExpression' && node.id ? new Scope(node.id, outer, false) : undefined;
  if (named) walker.declare(named.node, node, named, 'function', 'value');
  const scope = walker.openScope(node, named ?? outer);
  for (const key of walker.syntax.visitorKeys[node.type] ?? []) {
    if (key === 'params' || key === 'parameters') walker.visitParameters(node, key, scope);
    else if (key === 'decorators') walker.visitKey(node, key, outer);
    else if (key !== 'key' && key !== 'id') walker.visitKey(node, key, scope);
  }
}

on(['FunctionExpression', 'ArrowFunctionExpression', 'TSFunctionType', 'TSConstructorType'], visitFunction);
on(['ObjectMethod', 'ClassMethod', 'ClassPrivateMethod', 'TSDeclareMethod', 'TSMethodSignature'], visitFunction);
on(['TSCallSignatureDeclaration', 'TSConstructSignatureDeclaration', 'TSIndexSignature'], visitFunction);

on(['FunctionDeclaration', 'TSDeclareFunction'], (walker, node, scope) => {
  walker.declare(node.id, node, scope, 'function', 'value');
  visitFunction(walker, node, scope);
});

on(['ClassDeclaration', 'ClassExpression'], (walker, node, outer) => {
  const scope = walker.openScope(node, outer);
  walker.declare(node.id, node, node.type === 'ClassDeclaration' ? outer : scope, 'class', 'both');
  const neverRuns = walker.isAmbient || childAt(node, 'declare');
  walker.visitWithRole(node, 'superClass', scope, neverRuns ? 'typeof' : 'read');
});

// Imports and exports

on(['ImportSpecifier', 'ImportDefaultSpecifier'], (walker, node, scope, parent) => {
  walker.declare(node.local, node, scope, 'import', isTypeKind(node) || isTypeKind(parent) ? 'type' : 'both');
});

on(['ImportNamespaceSpecifier'], (walker, node, scope) => {
  walker.declare(node.local, node, scope, 'import', 'both');
});

on(['TSImportEqualsDeclaration'], (walker, node, scope) => {
  walker.declare(node.id, node, scope, 'import', 'both');
  walker.visitKey(node, 'moduleReference', scope, 'export');
});

on(['ExportSpecifier'], (walker, node, scope, parent) => {
  if (!childAt(parent, 'source')) walker.visitKey(node, 'local', scope, 'export');
});

on(['ExportDefaultDeclaration'], (walker, node, scope) => {
  walker.visitKey(node, 'declaration', scope, node.declaration.type === 'Identifier' ? 'export' : 'read');
});

// Enums, namespaces and types

on(['EnumDeclaration', 'TSEnumDeclaration'], (walker, node, scope) => {
  walker.declare(node.id, node, scope, 'enum', 'both');
  // Only in TypeScript can a member refer to a variable, or to another member.
  if (node.type === 'TSEnumDeclaration') walker.visitChildren(node, walker.openScope(node, scope));
});

on(['TSEnumMember'], (walker, node, scope) => {
  walker.declare(node.id, node, scope, 'variable', 'value');
  walker.visitChildren(node, scope);
});

on(['TSModuleDeclaration'], (walker, node, scope) => {
  if (node.kind === 'global') walker.syntax.globalBlocks.push(...childrenAt(node, 'body'));
  else walker.declare(leftmost(node.id), node, scope, 'namespace', 'both');
  walker.visitChildren(node, walker.openScope(node, scope));
});

on(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'], (walker, node, scope) => {
  walker.declare(node.id, node, scope, 'type', 'type');
  walker.visitChildren(node, walker.openScope(node, scope));
});

on(['TSMappedType'], (walker, node, outer) => {
  const scope = walker.openScope(node, outer);
  walker.declare(childrenAt(node, 'key')[0], node, scope, 'type', 'type');
  walker.visitChildren(node, scope);
});

on(['TSTypeParameter'], (walker, node, scope) => {
  // A string under Babel 7, and an identifier under Babel 8.
  const name = node.name as string | t.Identifier;
  scope.declare(typeof name === 'string' ? name : name.name, 'type', node, 'type');
  walker.visitChildren(node, scope, 'name');
});

on(['TSTypeReference'], (walker, node, scope) => {
  walker.visitWithRole(node, 'typeName', scope, 'type');
});

on(['TSTypeQuery'], (walker, node, scope) => {
  walker.visitWithRole(node, 'exprName', scope, 'typeof');
});

// The items of `implements A`, and of an interface's `extends A`.
on(['TSExpressionWithTypeArguments', 'TSClassImplements', 'TSInterfaceHeritage'], (walker, node, scope) => {
  walker.visitWithRole(node, 'expression', scope, 'type');
});

// `A.B.C` refers to `A`.
on(['TSQualifiedName'], (walker, node, scope, _, role) => {
  walker.visitKey(node, 'left', scope, role);
});
