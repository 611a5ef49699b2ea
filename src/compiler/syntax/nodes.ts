// Questions about a single Babel node, which need no scopes.
import type * as t from '@babel/types';
import { VISITOR_KEYS } from './visitor-keys';

export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;

export const isCall = (node: t.Node | undefined): node is Call =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';

export const isMember = (node: t.Node | undefined): node is Member =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';

export function isFunction(node: t.Node | undefined): node is t.Function {
  switch (node?.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return true;
    default:
      return false;
  }
}

export const isStatic = (member: t.Node): boolean =>
  member.type === 'StaticBlock' || ('static' in member && Boolean(member.static));

export const isConstructor = (member: t.Node): member is t.ClassMethod =>
  member.type === 'ClassMethod' && member.kind === 'constructor';

export function isLoop(node: t.Node): node is t.Loop {
  return /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/**
 * The child whose value a node passes on unchanged: `x` in `x as T`, `x!`, `(x)` and `(counter++, x)`. Coverage
 * instrumentation writes the last form.
 */
export function wrapped(node: t.Node): t.Node | undefined {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
    case 'ParenthesizedExpression':
      return node.expression;
    case 'SequenceExpression':
      return node.expressions.at(-1);
    default:
      return undefined;
  }
}

export function unwrap(node: t.Node): t.Node {
  const inner = wrapped(node);
  return inner ? unwrap(inner) : node;
}

/** Whether unwrapping an expression would drop the left side of a comma: `(f(), x)`, or `(f(), x) as T`. */
export const wrapsComma = (node: t.Node | undefined): boolean =>
  node !== undefined && (node.type === 'SequenceExpression' || wrapsComma(wrapped(node)));

/** The value of a string literal or of a template with no holes, under any casts. */
export function stringOf(node: t.Node | null | undefined): string | undefined {
  if (!node || node.type === 'SequenceExpression') return undefined;
  if (node.type === 'StringLiteral') return node.value;
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return stringOf(wrapped(node));
}

export const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

/** The key of a property or member, if it is static: `a`, `'a'`, `['a']` or `1`, but not `[a]`. */
export function literalKey(key: t.Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  if (key.type === 'PrivateName') return undefined;
  if (key.type === 'NumericLiteral') return String(key.value);
  if (key.type === 'BigIntLiteral') return String(BigInt(key.value));
  return stringOf(key);
}

/** The identifiers that a pattern declares or assigns. */
export function identifiersIn(pattern: t.Node | null): t.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((item) => identifiersIn(item.type === 'RestElement' ? item : item.value));
    case 'ArrayPattern':
      return pattern.elements.flatMap(identifiersIn);
    case 'AssignmentPattern':
      return identifiersIn(pattern.left);
    case 'RestElement':
      return identifiersIn(pattern.argument);
    default:
      return [];
  }
}

export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

/** A node's child or children under a key that is only known at run time. */
export function childAt(node: t.Node, key: string): t.Node | (t.Node | null)[] | null | undefined {
  return (node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>)[key];
}

export function childrenAt(node: t.Node, key: string): readonly t.Node[] {
  const child = childAt(node, key);
  if (!child) return [];
  if (!Array.isArray(child)) return [child];
  return child.every((item) => item !== null) ? child : child.filter((item) => item !== null);
}

/** The specifiers of an import or an export, or the declarators of a declaration. */
export const listedIn = (statement: t.Node): readonly t.Node[] =>
  childrenAt(statement, statement.type === 'VariableDeclaration' ? 'declarations' : 'specifiers');

export function forEachChild(node: t.Node, visitorKeys: VisitorKeys, visit: (child: t.Node) => void): void {
  for (const key of visitorKeys[node.type] ?? []) {
    const child = childAt(node, key);
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(item);
    } else if (child) visit(child);
  }
}

/** Visits a node that our own parser made, and then all below it. */
export function forEachNode(node: t.Node, visit: (node: t.Node) => void): void {
  visit(node);
  forEachChild(node, VISITOR_KEYS, (child) => {
    forEachNode(child, visit);
  });
}

/**
 * The parameters of a function or a signature without TypeScript's `this`, so that they line up with its arguments.
 * Babel 7 keeps those of a signature under `parameters`.
 */
export function parametersOf(node: t.Node): readonly t.Node[] {
  const parameters = childrenAt(node, 'params' in node ? 'params' : 'parameters');
  return isThisParameter(parameters[0]) ? parameters.slice(1) : parameters;
}

export const isThisParameter = (node: t.Node | undefined): boolean =>
  node?.type === 'Identifier' && node.name === 'this';

/** `a` for the pattern `a = 1`, and any other pattern as it is. */
export const withoutDefault = (pattern: t.Node): t.Node =>
  pattern.type === 'AssignmentPattern' ? pattern.left : pattern;

/** The name of a call's callee: `f` for `f()`, `x.f()` and `(0, x.f)()`. It is empty for `f()()`. */
export function calleeName({ callee }: Call | t.NewExpression): string {
  const named = unwrap(callee);
  return (isMember(named) ? literalKey(named.property, named.computed) : literalKey(named, false)) ?? '';
}

/** The text `a.b.c` for a variable or a chain of dotted members. `undefined` for any other expression. */
export function pathOf(expression: t.Node | null | undefined): string | undefined {
  const node = expression ? unwrap(expression) : undefined;
  if (node?.type === 'Identifier') return node.name;
  if (!isMember(node) || node.computed || node.property.type !== 'Identifier') return undefined;
  const object = pathOf(node.object);
  return object && `${object}.${node.property.name}`;
}

/** `A` for the name `A.B.C`. */
export const leftmost = (name: t.Node): t.Node => (name.type === 'TSQualifiedName' ? leftmost(name.left) : name);

/** Whether an import, an export or one of their specifiers is marked `type` or `typeof`. */
export function isTypeKind(node: t.Node): boolean {
  if ('importKind' in node) return node.importKind === 'type' || node.importKind === 'typeof';
  return 'exportKind' in node && node.exportKind === 'type';
}

/** The type of `x as T` or `<T>x`. */
export const assertedType = (node: t.Node): t.Node | undefined =>
  node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion' ? node.typeAnnotation : undefined;

export function isConstAssertion(node: t.Node): boolean {
  const type = assertedType(node);
  return type?.type === 'TSTypeReference' && literalKey(type.typeName, false) === 'const';
}

/** As `literalKey`, but a private name is `#name`. */
export const memberName = (key: t.Node, computed: boolean | null | undefined): string | undefined =>
  key.type === 'PrivateName' ? `#${key.id.name}` : literalKey(key, computed);
