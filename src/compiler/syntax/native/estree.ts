// Turns an ESTree tree, with typescript-eslint's nodes for types, into the tree that Babel 7 gives for the same text.
// It works in place, children first. A node keeps any field that Babel doesn't have.
import type { VisitorKeys } from '../nodes';
import { Name, Place, type Lines } from './places';

type ChildKey = 'callee' | 'expression' | 'exprName' | 'id' | 'key' | 'left' | 'object' | 'value';

/** A node is of neither kind of tree while it is converted. It has only those of these fields that its type has. */
export interface Node
  extends Record<ChildKey, Node>, Record<'type' | 'kind' | 'name', string>, Record<'start' | 'end', number> {
  params: Node[];
  decorators?: Node[];
  declaration?: Node;
  exported?: Node;
  regex?: object;
  [field: string]: unknown;
}

/** Thrown for rare syntax that isn't converted, which is left to Babel's own parser. */
const UNCONVERTED = new Error('The tree has a node that is not converted.');

export function toBabel(root: Node, visitorKeys: VisitorKeys, lines: Lines): Node {
  function convert(node: Node): Node {
    if (isPlainName(node)) return new Name(node.name, node.start, node.end, lines) as object as Node;
    for (const key in node) {
      const child = node[key] as Node | (Node | null)[] | null;
      if (typeof child !== 'object' || child === null) continue;
      if (Array.isArray(child)) child.forEach(convertItem);
      else if (child.type) node[key] = convert(child);
    }
    node.loc = new Place(node, lines);
    if (node.typeArguments) changed(node, { typeParameters: node.typeArguments, typeArguments: undefined });
    const converted = CONVERSIONS.get(node.type)?.(node) ?? node;
    if (!visitorKeys[converted.type]) throw UNCONVERTED;
    return converted;
  }

  function convertItem(item: Node | null, index: number, list: (Node | null)[]): void {
    if (item) list[index] = convert(item);
  }
  return convert(root);
}

const isPlainName = (node: Node): boolean =>
  node.type === 'Identifier' && !node.typeAnnotation && !node.optional && !isDecorated(node);

const CONVERSIONS = new Map<string, (node: Node) => Node>();

function on(types: string[], conversion: (node: Node) => Node): void {
  for (const type of types) CONVERSIONS.set(type, conversion);
}

const changed = (node: Node, fields: object): Node => Object.assign(node, fields);

/** A new node in the same place as `node`. */
const nodeAt = ({ start, end, loc }: Node, type: string, fields?: object): Node =>
  ({ type, start, end, loc, ...fields }) as object as Node;

function refuse(): never {
  throw UNCONVERTED;
}

// Expressions

const LITERALS: Record<string, string> = {
  string: 'StringLiteral',
  number: 'NumericLiteral',
  boolean: 'BooleanLiteral',
};

on(['Literal'], (node) => {
  if (node.regex) return nodeAt(node, 'RegExpLiteral', node.regex);
  if (node.bigint) return nodeAt(node, 'BigIntLiteral', { value: node.bigint });
  return changed(node, { type: LITERALS[typeof node.value] ?? 'NullLiteral' });
});

on(['ParenthesizedExpression'], (node) => changed(node.expression, { extra: { parenthesized: true } }));

on(['PrivateIdentifier'], (node) => nodeAt(node, 'PrivateName', { id: changed(node, { type: 'Identifier' }) }));

on(['ImportExpression'], (node) => {
  if (node.phase) return node;
  const args = node.options ? [node.source, node.options] : [node.source];
  return nodeAt(node, 'CallExpression', { callee: nodeAt(node, 'Import'), arguments: args });
});

// In `a?.b.c`, Babel marks each link from the first `?.` on, where ESTree wraps the whole chain.
on(['ChainExpression'], (node) => node.expression);

on(['MemberExpression', 'CallExpression'], (node) =>
  node.optional || isOpenChain(node.type === 'CallExpression' ? node.callee : node.object)
    ? changed(node, { type: `Optional${node.type}` })
    : node,
);

function isOpenChain({ type, extra, expression }: Node): boolean {
  if (extra) return false;
  return type === 'TSNonNullExpression' ? isOpenChain(expression) : type.startsWith('Optional');
}

// Objects and classes

/** The parsers disagree on where a decorated class or parameter starts. */
const isDecorated = (node: Node): boolean => Boolean(node.decorators?.length);

/** Babel has one node for a method and its function. */
function method(node: Node, type: string, kind: string): Node {
  const { key, computed, static: isStatic, decorators, value } = node;
  const { params, body, async, generator, returnType, typeParameters } = value;
  if (params.some(isDecorated)) refuse();
  const signature = { params, async, generator, returnType, typeParameters };
  return nodeAt(node, type, { key, computed, static: isStatic, decorators, kind, ...signature, body });
}

on(['Property'], (node) => {
  if (node.kind !== 'init') return method(node, 'ObjectMethod', node.kind);
  return node.method ? method(node, 'ObjectMethod', 'method') : changed(node, { type: 'ObjectProperty' });
});

on(['TSEmptyBodyFunctionExpression'], (node) => changed(node, { type: 'TSDeclareFunction' }));

const memberType = ({ key }: Node, kind: string): string =>
  key.type === 'PrivateName' ? `ClassPrivate${kind}` : `Class${kind}`;

on(['MethodDefinition'], (node) =>
  method(node, node.value.body ? memberType(node, 'Method') : 'TSDeclareMethod', node.kind),
);
on(['TSAbstractMethodDefinition'], (node) => changed(method(node, 'TSDeclareMethod', node.kind), { abstract: true }));
on(['PropertyDefinition'], (node) => changed(node, { type: memberType(node, 'Property') }));
on(['AccessorProperty'], (node) => changed(node, { type: 'ClassAccessorProperty' }));
on(['TSAbstractPropertyDefinition'], (node) => changed(node, { type: 'ClassProperty', abstract: true }));
on(['ClassDeclaration', 'ClassExpression'], (node) =>
  isDecorated(node) ? refuse() : changed(node, { superTypeParameters: node.superTypeArguments }),
);

// Statements

on(['Program', 'BlockStatement'], (node) => {
  const body = node.body as Node[];
  const count = body.findLastIndex(({ directive }) => typeof directive === 'string') + 1;
  const directives = body.splice(0, count).map((statement) => {
    const value = nodeAt(statement.expression, 'DirectiveLiteral', { value: statement.directive });
    return nodeAt(statement, 'Directive', { value });
  });
  return changed(node, { directives });
});

on(['Hashbang'], (node) => changed(node, { type: 'InterpreterDirective' }));

on(['ExportAllDeclaration'], (node) => {
  const { exported } = node;
  if (!exported) return node;
  const specifiers = [nodeAt(exported, 'ExportNamespaceSpecifier', { exported })];
  return changed(node, { type: 'ExportNamedDeclaration', specifiers });
});

on(['ExportNamedDeclaration'], (node) => (node.declaration?.type === 'TSImportEqualsDeclaration' ? refuse() : node));

// Types

on(['TSFunctionType', 'TSConstructorType', 'TSMethodSignature'], signature);
on(['TSCallSignatureDeclaration', 'TSConstructSignatureDeclaration'], signature);

function signature(node: Node): Node {
  return changed(node, { parameters: node.params, typeAnnotation: node.returnType });
}

on(['TSInterfaceHeritage', 'TSClassImplements'], (node) =>
  changed(node, { type: 'TSExpressionWithTypeArguments', expression: qualifiedName(node.expression) }),
);

function qualifiedName(node: Node): Node {
  if (node.type !== 'MemberExpression') return node;
  return nodeAt(node, 'TSQualifiedName', { left: qualifiedName(node.object), right: node.property });
}

const thisAsName = (node: Node): Node =>
  node.type === 'ThisExpression' ? nodeAt(node, 'Identifier', { name: 'this' }) : node;

on(['TSTypeQuery'], (node) => changed(node, { exprName: thisAsName(node.exprName) }));
on(['TSQualifiedName'], (node) => changed(node, { left: thisAsName(node.left) }));
on(['TSTypeParameter'], (node) => changed(node, { name: (node.name as unknown as Node).name }));
on(['TSImportType'], (node) => changed(node, { argument: node.source }));
on(['TSEnumDeclaration'], (node) => changed(node, { members: (node.body as Node).members, body: undefined }));
on(['TSModuleDeclaration'], (node) => (node.id.type === 'TSQualifiedName' ? refuse() : node));

on(['TSMappedType'], (node) => {
  const { key, constraint, nameType, typeAnnotation } = node;
  const typeParameter = nodeAt(key, 'TSTypeParameter', { name: key.name, constraint });
  return nodeAt(node, 'TSMappedType', { typeParameter, nameType, typeAnnotation });
});

on(['TSTemplateLiteralType'], (node) => {
  const literal = nodeAt(node, 'TemplateLiteral', { quasis: node.quasis, expressions: node.types });
  return nodeAt(node, 'TSLiteralType', { literal });
});
