// Keeps Babel's scopes true to the edited tree. Later plugins trust them: TypeScript drops an import that has no
// references, and the CommonJS transform rewrites only the names that it knows. A fresh crawl would do the same
// at a fifth of the cost of the whole transform.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { append } from '../../collections';
import type { Plan } from '../../plan/plan';
import type { NodePrinter, Types } from './nodes';
import { walkPaths } from './paths';

type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

export class ScopeKeeper {
  private readonly added: NodePath[] = [];
  /** References to link once their declarations are in place. */
  private readonly references: NodePath[];
  private readonly keptPaths: Map<t.Node, NodePath>;
  /** The declared form's bindings, which outlive their declarators. */
  private readonly redeclared = new Map<t.Node, Binding>();

  constructor(
    private readonly plan: Plan,
    private readonly printer: NodePrinter,
    private readonly pathOf: (node: t.Node) => NodePath,
    private readonly types: Types,
  ) {
    this.keptPaths = new Map([...printer.kept].map((node) => [node, pathOf(node)]));
    this.references = plan.bindings.flatMap(({ references }) => references.map(({ node }) => pathOf(node)));
  }

  /** Call before the edits, with the nodes that they drop. */
  forget(dropped: t.Node[]): void {
    const { syntax } = this.plan.script;
    const gone = new Set(dropped);
    const stale = new Map<Binding, t.Node[]>();
    const unlink = (path: NodePath): void => {
      const binding = path.scope.getBinding((path.node as t.Identifier).name);
      if (binding) append(stale, binding, path.node);
    };

    // A name that `use` binds may have been counted as a reference to an outer one.
    for (const path of this.references) unlink(path);
    for (const node of gone) {
      const reference = syntax.references.get(node);
      const [declared] = (reference && syntax.bindingAt(reference.node)?.declarations) ?? [];
      if (reference && !(declared && gone.has(syntax.parentOf(declared) ?? declared))) unlink(this.pathOf(node));
      if (node.type === 'VariableDeclarator' || node.type.match(/^Import.*Specifier$/)) this.undeclare(node);
    }
    for (const [binding, nodes] of stale) {
      const unlinked = new Set(nodes);
      binding.referencePaths = binding.referencePaths.filter(({ node }) => !unlinked.has(node));
      binding.references = binding.referencePaths.length;
      binding.referenced = binding.references > 0;
    }
    this.references.splice(0, Infinity, ...this.references.filter(({ node }) => !gone.has(node)));
  }

  adopt(paths: NodePath[]): void {
    this.added.push(...paths);
  }

  /** Call after the edits. */
  register(): void {
    for (const path of this.added) {
      walkPaths(path, this.types.VISITOR_KEYS, (inner) => this.relink(inner));
      if (path.isVariableDeclarator()) this.declare(path.parentPath as NodePath<t.VariableDeclaration>, path);
      else if (path.isVariableDeclaration())
        for (const declarator of path.get('declarations')) this.declare(path, declarator);
      else if (path.isImportDeclaration()) {
        path.scope.registerDeclaration(path);
        this.restore(path);
      }
    }
    for (const path of this.references) path.scope.getBinding((path.node as t.Identifier).name)?.reference(path);

    const { syntax } = this.plan.script;
    const bound = new Set(this.plan.bindings.flatMap(({ references }) => references));
    const globals = this.pathOf(syntax.program).scope.globals;
    for (const name of new Set(this.plan.bindings.map(({ item }) => item.name))) {
      if (syntax.freeReferences(name).every((reference) => bound.has(reference))) Reflect.deleteProperty(globals, name);
    }
  }

  private undeclare(node: t.Node): void {
    const { scope } = this.pathOf(node);
    for (const [name, identifier] of Object.entries(this.types.getBindingIdentifiers(node))) {
      const binding = scope.getBinding(name);
      if (binding?.identifier !== identifier) continue;
      this.redeclared.set(identifier, binding);
      binding.scope.removeOwnBinding(name);
    }
  }

  private declare({ node: { kind } }: NodePath<t.VariableDeclaration>, declarator: NodePath): void {
    const { scope } = declarator;
    const owner = kind === 'var' ? (scope.getFunctionParent() ?? scope.getProgramParent()) : scope.getBlockParent();
    owner.registerBinding(kind === 'var' || kind === 'let' ? kind : 'const', declarator);
    this.restore(declarator);
  }

  private restore(declaration: NodePath): void {
    if (this.redeclared.size === 0) return;
    const names = new Set(Object.keys(declaration.getBindingIdentifiers()));
    for (const old of this.redeclared.values()) {
      const binding = names.has(old.identifier.name) ? declaration.scope.getBinding(old.identifier.name) : undefined;
      if (binding?.scope !== old.scope) continue;
      const { referencePaths, references, referenced, constantViolations, constant } = old;
      Object.assign(binding, { referencePaths, references, referenced, constantViolations, constant });
    }
  }

  /** Says whether the nodes below need a visit too. */
  private relink(path: NodePath): boolean {
    if (this.printer.references.has(path.node)) this.references.push(path);
    const old = this.keptPaths.get(path.node);
    // Bindings, and other macros, hold the old path of a node that has moved.
    if (old && old !== path) {
      const { parent, parentPath, container, listKey, key } = path;
      Object.assign(old, { parent, parentPath, container, listKey, key });
    }
    return !old;
  }
}
