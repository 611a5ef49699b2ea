import type * as t from '@babel/types';
import { append, memo, type Owner } from '../collections';
import { isFunction, wrapped, type VisitorKeys } from './nodes';
import { bindingOf, type Binding, type Meaning, type Reference, type Scope } from './scope';

/** The result of `analyse`: each node's parent, the file's scopes, and the references to each binding. */
export class Syntax {
  readonly parents = new Map<t.Node, t.Node>();
  readonly scopes = new Map<t.Node, Scope>();
  /** In source order. */
  readonly references = new Map<t.Node, Reference>();
  readonly declaredNames = new Set<string>();
  /** `return`, `break` and `continue`, by the function they are in. */
  readonly jumps = new Map<t.Node, t.Node[]>();
  /** `this` and `super`, by the function, class field or program that gives them their value. */
  readonly thisUses = new Map<t.Node, t.Node[]>();
  /** The bodies of `declare global`. */
  readonly globalBlocks: t.Node[] = [];
  readonly tables: Owner['tables'] = new Map();
  private readonly functions = new Map<t.Node, t.Node>();
  private readonly referencesByName = new Map<string, Reference[]>();
  private readonly resolvedByName = new Map<string, Map<Binding | undefined, Reference[]>>();

  constructor(
    readonly program: t.Program,
    readonly visitorKeys: VisitorKeys,
  ) {}

  addReference(reference: Reference): void {
    this.references.set(reference.node, reference);
    append(this.referencesByName, reference.node.name, reference);
  }

  /** Declares a name that a `use` call lists, so that it shadows like any other. */
  declareListed(scope: Scope, name: string, declaration: t.Node, meaning: Meaning): Binding {
    this.declaredNames.add(name);
    this.resolvedByName.delete(name);
    return scope.declare(name, 'use', declaration, meaning);
  }

  referencesTo(binding: Binding | undefined): readonly Reference[] {
    return (binding && this.resolve(binding.name).get(binding)) ?? [];
  }

  /** References to a name that no enclosing scope declares. */
  freeReferences(name: string): readonly Reference[] {
    return this.resolve(name).get(undefined) ?? [];
  }

  /** Whether the file declares or refers to a name anywhere. */
  mentions(name: string): boolean {
    return this.declaredNames.has(name) || this.referencesByName.has(name);
  }

  /** The binding that an identifier refers to or declares. */
  bindingAt(node: t.Identifier | t.JSXIdentifier): Binding | undefined {
    const reference = this.references.get(node);
    if (reference) return bindingOf(reference);
    for (let scope: Scope | undefined = this.scopeOf(node); scope; scope = scope.parent) {
      const binding = scope.own(node.name, 'both');
      if (binding?.declarations.includes(node)) return binding;
    }
    return undefined;
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.parents.get(node);
  }

  grandparentOf(node: t.Node): t.Node | undefined {
    const parent = this.parentOf(node);
    return parent && this.parentOf(parent);
  }

  /** The nearest node above this one that passes a test. */
  enclosing(node: t.Node, test: (ancestor: t.Node, child: t.Node) => boolean): t.Node | undefined {
    for (let child = node, parent = this.parentOf(node); parent; child = parent, parent = this.parentOf(parent)) {
      if (test(parent, child)) return parent;
    }
    return undefined;
  }

  contains(outer: t.Node, node: t.Node): boolean {
    return outer === node || this.enclosing(node, (ancestor) => ancestor === outer) !== undefined;
  }

  /** The scope that a node opens, or else the innermost scope around it. */
  scopeOf(node: t.Node): Scope {
    const scope = this.scopes.get(node);
    return scope ?? this.scopeOf(this.parentOf(node) ?? this.program);
  }

  /** The function, instance field or program that a node runs as part of. */
  functionOf(node: t.Node): t.Node {
    return memo(this.functions, node, () => this.enclosing(node, runsLater) ?? this.program);
  }

  /** The node that gives `this` its value here. */
  thisOwnerOf(node: t.Node): t.Node {
    return this.enclosing(node, bindsThis) ?? this.program;
  }

  /** The innermost statement around a node. For the test of an `if` or a loop, that is the whole `if` or loop. */
  statementOf(node: t.Node): t.Node {
    return this.enclosing(node, ({ type }) => /(Statement|Declaration)$/.test(type)) ?? this.program;
  }

  topLevelStatementOf(node: t.Node): t.Node {
    const parent = this.parentOf(node);
    return !parent || parent === this.program ? node : this.topLevelStatementOf(parent);
  }

  /** An expression together with the casts, parentheses and coverage counters around it. */
  withWrappers(node: t.Node): t.Node {
    const parent = this.parentOf(node);
    return parent && wrapped(parent) === node ? this.withWrappers(parent) : node;
  }

  private resolve(name: string): Map<Binding | undefined, Reference[]> {
    return memo(this.resolvedByName, name, () => {
      const resolved = new Map<Binding | undefined, Reference[]>();
      for (const reference of this.referencesByName.get(name) ?? []) append(resolved, bindingOf(reference), reference);
      return resolved;
    });
  }
}

type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

const isField = (node: t.Node): node is Field =>
  node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty' || node.type === 'ClassAccessorProperty';

/** A computed key or a decorator runs with the code around its member, not with the member. */
const isKeyOrDecorator = (member: t.Node, child: t.Node): boolean =>
  child.type === 'Decorator' || ('key' in member && member.key === child);

function runsLater(node: t.Node, child: t.Node): boolean {
  return (isFunction(node) || (isField(node) && !node.static)) && !isKeyOrDecorator(node, child);
}

function bindsThis(node: t.Node, child: t.Node): boolean {
  if (node.type === 'ArrowFunctionExpression') return false;
  return node.type === 'StaticBlock' || ((isFunction(node) || isField(node)) && !isKeyOrDecorator(node, child));
}
