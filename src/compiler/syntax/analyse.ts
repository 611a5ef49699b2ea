// Scope analysis: one pass that records a file's scopes, declarations and references.
// Babel's own scopes know nothing of types, go stale under earlier plugins, and cost a traversal with a path for each
// node. This pass reads bare nodes, so it serves the file being compiled and the files it imports alike.
import type * as t from '@babel/types';
import { append, memo } from '../collections';
import { childAt, childrenAt, isTypeKind, wrapped, type VisitorKeys } from './nodes';
import { Scope, type BindingKind, type Meaning, type Role } from './scope';
import { Syntax } from './syntax';

/** Keys whose child is a name that never refers to a variable, such as the label in `break outer`. */
const LABEL_KEYS = new Set(['id', 'label', 'meta', 'imported', 'exported', 'qualifier', 'parameterName']);
const FLOW_TYPE = /^(Declare|Type(Annotation|Alias|Parameter)|OpaqueType|InterfaceDeclaration|ClassImplements)/;
/** Nodes that can be parameters. `visitPattern` visits their decorators. */
const PARAMETER = /^(Identifier|RestElement|TSParameterProperty|\w+Pattern)$/;

/** For each version of Babel and each node type, the keys whose children may refer to a variable. */
const keysByParser = new WeakMap<VisitorKeys, Map<string, readonly string[]>>();

/** `isAmbient` is for a declaration file, whose code never runs. */
export function analyse(program: t.Program, visitorKeys: VisitorKeys, isAmbient: boolean): Syntax {
  const syntax = new Syntax(program);
  const { parents } = syntax;
  const keysToVisit = memo(keysByParser, visitorKeys, () => new Map());

  function openScope(node: t.Node, parent: Scope | undefined, holdsVars = false): Scope {
    const scope = new Scope(node, parent, holdsVars);
    syntax.scopes.set(node, scope);
    return scope;
  }

  function declare(
    id: t.Node | null | undefined,
    owner: t.Node,
    scope: Scope,
    kind: BindingKind,
    meaning: Meaning,
  ): void {
    if (id?.type !== 'Identifier') return;
    parents.set(id, owner);
    syntax.declaredNames.add(id.name);
    scope.declare(id.name, kind, id, meaning);
  }

  function visitKey(node: t.Node, key: string, scope: Scope, role: Role = 'read'): void {
    const child = childAt(node, key);
    if (!child) return;
    if (!Array.isArray(child)) visit(child, node, scope, role);
    else for (const item of child) if (item) visit(item, node, scope, role);
  }

  function computeKeys(type: string): readonly string[] {
    const isVisited = (key: string): boolean => !LABEL_KEYS.has(key) && !(key === 'decorators' && PARAMETER.test(type));
    const keys = FLOW_TYPE.test(type) ? [] : (visitorKeys[type] ?? []).filter(isVisited);
    keysToVisit.set(type, keys);
    return keys;
  }

  function visitChildren(node: t.Node, scope: Scope, handled?: string): void {
    for (const key of keysToVisit.get(node.type) ?? computeKeys(node.type)) {
      if (key === handled) continue;
      if (key !== 'key' && key !== 'property') visitKey(node, key, scope);
      else if (childAt(node, 'computed'))
        visitKey(node, key, scope, node.type === 'TSPropertySignature' ? 'typeof' : 'read');
    }
  }

  /** Walks a pattern. Its names are declarations if `declares` is given, and otherwise assignment targets. */
  function visitPattern(node: t.Node, parent: t.Node, scope: Scope, declares?: 'var' | 'variable' | 'parameter'): void {
    parents.set(node, parent);
    // A parameter's decorators run with the class, where no parameter is in scope.
    if (declares === 'parameter') visitKey(node, 'decorators', scope.parent ?? scope);
    const inner = PATTERN_KEYS[node.type];
    if (inner) {
      for (const child of childrenAt(node, inner)) visitPattern(child, node, scope, declares);
      visitChildren(node, scope, inner);
    } else if (declares && node.type === 'Identifier') {
      syntax.declaredNames.add(node.name);
      if (declares === 'var') scope.declareVar(node.name, node);
      else scope.declare(node.name, declares, node, 'value');
      visitChildren(node, scope);
    } else if (wrapped(node)) {
      for (const child of childrenAt(node, 'expression')) visitPattern(child, node, scope);
      visitChildren(node, scope, 'expression');
    } else {
      visit(node, parent, scope, 'write');
    }
  }

  function visitParameters(node: t.Node, key: string, scope: Scope): void {
    for (const parameter of childrenAt(node, key)) visitPattern(parameter, node, scope, 'parameter');
  }

  function visitFunction(node: t.Node, outer: Scope): void {
    if (childAt(node, 'computed')) visitKey(node, 'key', outer, node.type.startsWith('TS') ? 'typeof' : 'read');
    const named = node.type === 'FunctionExpression' && node.id ? new Scope(node.id, outer, false) : undefined;
    if (named) declare(named.node, node, named, 'function', 'value');
    const scope = openScope(node, named ?? outer);
    for (const key of visitorKeys[node.type] ?? []) {
      if (key === 'params' || key === 'parameters') visitParameters(node, key, scope);
      else if (key === 'decorators') visitKey(node, key, outer);
      else if (key !== 'key' && key !== 'id') visitKey(node, key, scope);
    }
  }

  /** `A.B.C` in a type refers to `A`. */
  function visitEntity(node: t.Node, key: string, scope: Scope, role: Role): void {
    visitKey(node, key, scope, role);
    visitChildren(node, scope, key);
  }

  function visit(node: t.Node, parent: t.Node, scope: Scope, role: Role): void {
    parents.set(node, parent);
    switch (node.type) {
      case 'Identifier':
        syntax.addReference({ node, scope, role });
        return;
      case 'JSXIdentifier': {
        // <Row /> and <ui.Row /> refer to a variable. <div /> and <My-Element /> don't.
        const isComponent = parent.type === 'JSXOpeningElement' && !/^[a-z]|-/.test(node.name);
        if (node.name === 'this') append(syntax.thisUses, syntax.thisOwnerOf(node), node);
        else if (isComponent || parent.type === 'JSXMemberExpression') syntax.addReference({ node, scope, role });
        return;
      }
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'JSXText':
      case 'PrivateName':
      case 'JSXClosingElement':
        return;
      case 'ThisExpression':
      case 'Super':
        append(syntax.thisUses, syntax.thisOwnerOf(node), node);
        return;
      case 'ReturnStatement':
      case 'BreakStatement':
      case 'ContinueStatement':
        append(syntax.jumps, syntax.functionOf(node), node);
        break;
      case 'MemberExpression':
        visitEntity(node, 'object', scope, role === 'write' ? 'read' : role);
        return;

      case 'AssignmentExpression':
      case 'UpdateExpression':
      case 'ForInStatement':
      case 'ForOfStatement': {
        const inner = node.type.startsWith('For') ? openScope(node, scope) : scope;
        const target = node.type === 'UpdateExpression' ? node.argument : node.left;
        visitPattern(target, node, inner);
        visitChildren(node, inner, node.type === 'UpdateExpression' ? 'argument' : 'left');
        return;
      }
      case 'VariableDeclarator':
        visitPattern(
          node.id,
          node,
          scope,
          parent.type === 'VariableDeclaration' && parent.kind === 'var' ? 'var' : 'variable',
        );
        break;

      case 'BlockStatement':
        visitChildren(node, openScope(node, scope, 'params' in parent));
        return;
      case 'StaticBlock':
      case 'TSModuleBlock':
        visitChildren(node, openScope(node, scope, true));
        return;
      case 'SwitchStatement':
        visitKey(node, 'discriminant', scope);
        visitKey(node, 'cases', openScope(node, scope));
        return;
      case 'ForStatement':
      case 'TSConditionalType':
        visitChildren(node, openScope(node, scope));
        return;
      case 'CatchClause': {
        const inner = openScope(node, scope);
        visitParameters(node, 'param', inner);
        visitKey(node, 'body', inner);
        return;
      }

      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
        declare(node.id, node, scope, 'function', 'value');
        visitFunction(node, scope);
        return;
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
      case 'TSDeclareMethod':
      case 'TSMethodSignature':
      case 'TSFunctionType':
      case 'TSConstructorType':
      case 'TSCallSignatureDeclaration':
      case 'TSConstructSignatureDeclaration':
      case 'TSIndexSignature':
        visitFunction(node, scope);
        return;
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = openScope(node, scope);
        declare(node.id, node, node.type === 'ClassDeclaration' ? scope : inner, 'class', 'both');
        visitKey(node, 'superClass', inner, isAmbient || childAt(node, 'declare') ? 'typeof' : 'read');
        visitChildren(node, inner, 'superClass');
        return;
      }

      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
        declare(node.local, node, scope, 'import', isTypeKind(node) || isTypeKind(parent) ? 'type' : 'both');
        return;
      case 'ImportNamespaceSpecifier':
        declare(node.local, node, scope, 'import', 'both');
        return;
      case 'TSImportEqualsDeclaration':
        declare(node.id, node, scope, 'import', 'both');
        visitKey(node, 'moduleReference', scope, 'export');
        return;
      case 'ExportSpecifier':
        if (!childAt(parent, 'source')) visitKey(node, 'local', scope, 'export');
        return;
      case 'ExportDefaultDeclaration':
        visitKey(node, 'declaration', scope, node.declaration.type === 'Identifier' ? 'export' : 'read');
        return;

      case 'EnumDeclaration':
        declare(node.id, node, scope, 'enum', 'both');
        return;
      case 'TSEnumDeclaration':
        declare(node.id, node, scope, 'enum', 'both');
        visitChildren(node, openScope(node, scope));
        return;
      case 'TSEnumMember':
        declare(node.id, node, scope, 'variable', 'value');
        break;
      case 'TSModuleDeclaration':
        if (node.kind !== 'global') declare(leftmost(node.id), node, scope, 'namespace', 'both');
        else syntax.globalBlocks.push(...childrenAt(node, 'body'));
        visitChildren(node, openScope(node, scope));
        return;
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        declare(node.id, node, scope, 'type', 'type');
        visitChildren(node, openScope(node, scope));
        return;
      case 'TSMappedType': {
        const inner = openScope(node, scope);
        declare(childrenAt(node, 'key')[0], node, inner, 'type', 'type');
        visitChildren(node, inner);
        return;
      }
      case 'TSTypeParameter': {
        // A string under Babel 7, and an identifier under Babel 8.
        const name = node.name as string | t.Identifier;
        scope.declare(typeof name === 'string' ? name : name.name, 'type', node, 'type');
        visitChildren(node, scope, 'name');
        return;
      }
      case 'TSTypeReference':
        visitEntity(node, 'typeName', scope, 'type');
        return;
      case 'TSTypeQuery':
        visitEntity(node, 'exprName', scope, 'typeof');
        return;
      case 'TSQualifiedName':
        visitKey(node, 'left', scope, role);
        return;
      default:
        if (HERITAGE_TYPES.has(node.type)) {
          visitEntity(node, 'expression', scope, 'type');
          return;
        }
    }
    visitChildren(node, scope);
  }

  visitChildren(program, openScope(program, undefined, true));
  return syntax;
}

/** For each kind of pattern, the key that holds its targets. */
const PATTERN_KEYS: Partial<Record<string, string>> = {
  ObjectPattern: 'properties',
  ObjectProperty: 'value',
  ArrayPattern: 'elements',
  AssignmentPattern: 'left',
  RestElement: 'argument',
  TSParameterProperty: 'parameter',
};

/** The items of `implements A` and of an interface's `extends A`. The first is Babel 7's name for the other two. */
const HERITAGE_TYPES = new Set(['TSExpressionWithTypeArguments', 'TSClassImplements', 'TSInterfaceHeritage']);

function leftmost(name: t.Node): t.Node {
  return name.type === 'TSQualifiedName' ? leftmost(name.left) : name;
}
