// The walk behind scope analysis. It records each node's parent, and leaves what a node means to that type's visitor.
import type * as t from '@babel/types';
import { memo } from '../collections';
import { childAt, childrenAt, wrapped, type VisitorKeys } from './nodes';
import { Scope, type BindingKind, type Meaning, type Role } from './scope';
import type { Syntax } from './syntax';

/** Visits a node, and those of its children that matter. */
export type Visitor<N = t.Node> = (walker: ScopeWalker, node: N, scope: Scope, parent: t.Node, role: Role) => void;

/** Keys whose child is a name that never refers to a variable, such as the label in `break outer`. */
const LABEL_KEYS = new Set(['id', 'label', 'meta', 'imported', 'exported', 'qualifier', 'parameterName']);
const FLOW_TYPE = /^(Declare|Type(Annotation|Alias|Parameter)|OpaqueType|InterfaceDeclaration|ClassImplements)/;
/** Nodes that can be parameters. `visitPattern` visits their decorators. */
const PARAMETER = /^(Identifier|RestElement|TSParameterProperty|\w+Pattern)$/;

/** For each kind of pattern, the key that holds its targets. */
const PATTERN_KEYS: Partial<Record<string, string>> = {
  ObjectPattern: 'properties',
  ObjectProperty: 'value',
  ArrayPattern: 'elements',
  AssignmentPattern: 'left',
  RestElement: 'argument',
  TSParameterProperty: 'parameter',
};

/** For each version of Babel and each node type, the keys whose children may refer to a variable. */
const keysByParser = new WeakMap<VisitorKeys, Map<string, readonly string[]>>();

export class ScopeWalker {
  private readonly keysByType: Map<string, readonly string[]>;

  constructor(
    readonly syntax: Syntax,
    readonly isAmbient: boolean,
    private readonly visitors: ReadonlyMap<string, Visitor>,
  ) {
    this.keysByType = memo(keysByParser, syntax.visitorKeys, () => new Map());
  }

  openScope(node: t.Node, parent: Scope | undefined, holdsVars = false): Scope {
    const scope = new Scope(node, parent, holdsVars);
    this.syntax.scopes.set(node, scope);
    return scope;
  }

  declare(id: t.Node | null | undefined, owner: t.Node, scope: Scope, kind: BindingKind, meaning: Meaning): void {
    if (id?.type !== 'Identifier') return;
    this.syntax.parents.set(id, owner);
    this.syntax.declaredNames.add(id.name);
    scope.declare(id.name, kind, id, meaning);
  }

  visitKey(node: t.Node, key: string, scope: Scope, role: Role = 'read'): void {
    const child = childAt(node, key);
    if (Array.isArray(child)) {
      for (const item of child) if (item) this.visit(item, node, scope, role);
    } else if (child) this.visit(child, node, scope, role);
  }

  /** `handled` is a key that the caller has already visited. */
  visitChildren(node: t.Node, scope: Scope, handled?: string): void {
    for (const key of this.keysByType.get(node.type) ?? this.computeKeys(node.type)) {
      if (key === handled) continue;
      if (key !== 'key' && key !== 'property') this.visitKey(node, key, scope);
      else if (childAt(node, 'computed'))
        this.visitKey(node, key, scope, node.type === 'TSPropertySignature' ? 'typeof' : 'read');
    }
  }

  /** Visits every child, and gives a role to the one under `key`. */
  visitWithRole(node: t.Node, key: string, scope: Scope, role: Role): void {
    this.visitKey(node, key, scope, role);
    this.visitChildren(node, scope, key);
  }

  /** A pattern's names are declarations if `declares` is given, and otherwise assignment targets. */
  visitPattern(node: t.Node, parent: t.Node, scope: Scope, declares?: 'var' | 'variable' | 'parameter'): void {
    this.syntax.parents.set(node, parent);
    // A parameter's decorators run with the class, where no parameter is in scope.
    if (declares === 'parameter') this.visitKey(node, 'decorators', scope.parent ?? scope);
    const inner = PATTERN_KEYS[node.type];
    if (inner) {
      for (const child of childrenAt(node, inner)) this.visitPattern(child, node, scope, declares);
      this.visitChildren(node, scope, inner);
    } else if (declares && node.type === 'Identifier') {
      this.syntax.declaredNames.add(node.name);
      if (declares === 'var') scope.declareVar(node.name, node);
      else scope.declare(node.name, declares, node, 'value');
      this.visitChildren(node, scope);
    } else if (wrapped(node)) {
      for (const child of childrenAt(node, 'expression')) this.visitPattern(child, node, scope);
      this.visitChildren(node, scope, 'expression');
    } else {
      this.visit(node, parent, scope, 'write');
    }
  }

  visitParameters(node: t.Node, key: string, scope: Scope): void {
    for (const parameter of childrenAt(node, key)) this.visitPattern(parameter, node, scope, 'parameter');
  }

  private visit(node: t.Node, parent: t.Node, scope: Scope, role: Role): void {
    this.syntax.parents.set(node, parent);
    const visitor = this.visitors.get(node.type);
    if (visitor) visitor(this, node, scope, parent, role);
    else this.visitChildren(node, scope);
  }

  private computeKeys(type: string): readonly string[] {
    const isVisited = (key: string): boolean => !LABEL_KEYS.has(key) && !(key === 'decorators' && PARAMETER.test(type));
    const keys = FLOW_TYPE.test(type) ? [] : (this.syntax.visitorKeys[type] ?? []).filter(isVisited);
    this.keysByType.set(type, keys);
    return keys;
  }
}
