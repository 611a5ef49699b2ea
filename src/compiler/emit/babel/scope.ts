// Updates Babel's scopes to match the edited tree. Later plugins rely on them: TypeScript drops an import that has no
// references, and the CommonJS transform rewrites only the names that it knows. A fresh crawl would do the same, but
// would cost a fifth of the whole transform.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { memo } from '../../collections';
import type { Plan } from '../../plan/plan';
import { forEachChild, identifiersIn } from '../../syntax/nodes';
import type { NodePrinter } from './nodes';
import type { Paths } from './paths';

type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

export class ScopeUpdater {
  private readonly hasDeclaredForm: boolean;
  /** The callees of the macro calls. Their bindings are removed with the macro's import, so they need no unlinking. */
  private readonly callees: ReadonlySet<t.Node>;
  /** References that are no longer in the tree. */
  private readonly gone = new Set<t.Node>();
  /** For each binding, the references to remove from it in `finish`. */
  private readonly unlinked = new Map<Binding, Set<t.Node>>();
  /** Generated references, to link once their declarations are in place. */
  private readonly references: t.Node[] = [];
  /** The bindings of dropped declarations, by scope and name. A declared form declares the same names again. */
  private readonly undeclared = new Map<NodePath['scope'], Map<string, Binding>>();

  /** Call before the edits. */
  constructor(
    private readonly plan: Plan,
    private readonly printer: NodePrinter,
    private readonly paths: Paths,
  ) {
    this.hasDeclaredForm = plan.script.calls.some(({ declared }) => declared);
    this.callees = new Set(plan.script.calls.map(({ node }) => node.callee));
    for (const node of printer.kept) paths.of(node);
    for (const { call, binding, references } of plan.boundNames) {
      // A name that `use` binds may have been counted as a reference to an outer one.
      const shadows = call.scope.parent?.lookup(binding.name, 'both') !== undefined;
      for (const { node } of references) {
        paths.of(node);
        if (shadows) this.unlink(node);
      }
    }
  }

  /** Call before the edits, with the nodes that one of them drops. */
  unregister(dropped: t.Node[]): void {
    const { references } = this.plan.script.syntax;
    for (const node of dropped) {
      const reference = references.get(node);
      if (reference) {
        this.gone.add(node);
        if (!this.callees.has(node)) this.unlink(reference.node);
      } else if (node.type === 'VariableDeclarator') {
        if (!this.isPendingRequire(node)) this.undeclare(node, identifiersIn(node.id));
      } else if ('local' in node && node.type !== 'ExportSpecifier') this.undeclare(node, [node.local]);
    }
  }

  /** Call after the last `unregister`, which looks references up in these bindings. */
  removeDroppedBindings(): void {
    for (const [scope, bindings] of this.undeclared) for (const name of bindings.keys()) scope.removeOwnBinding(name);
  }

  /** Call after the edits, with each node that they add. */
  register(node: t.Node, parent: t.Node): void {
    this.place(node, parent);
    if (node.type === 'VariableDeclarator') this.declare(node, parent as t.VariableDeclaration);
    else if (node.type === 'VariableDeclaration')
      for (const declarator of node.declarations) this.declare(declarator, node);
    else if (node.type === 'ImportDeclaration') {
      const path = this.paths.of(node);
      path.scope.registerDeclaration(path);
      this.restore(path.scope, () => node.specifiers.map(({ local }) => local));
    }
  }

  finish(): void {
    for (const [binding, nodes] of this.unlinked) {
      binding.referencePaths = binding.referencePaths.filter(({ node }) => !nodes.has(node));
      binding.references = binding.referencePaths.length;
      binding.referenced = binding.references > 0;
    }
    const { syntax } = this.plan.script;
    const program = this.paths.of(syntax.program).scope;
    for (const node of this.references as t.Identifier[]) {
      const binding = this.bindingAt(node);
      if (binding) binding.reference(this.paths.of(node));
      else program.addGlobal(node);
    }

    // A name that a star binds is no longer a global, unless it also has free references outside the star's block.
    const starReferenceCounts = new Map<string, number>();
    for (const { call, binding: planned, references } of this.plan.boundNames) {
      const { name } = planned;
      const binding = this.paths.of(call.statement ?? call.node).scope.getBinding(name);
      for (const { node } of references) if (!this.gone.has(node)) binding?.reference(this.paths.of(node));
      const count = call.macro === 'use' ? 0 : references.length;
      starReferenceCounts.set(name, (starReferenceCounts.get(name) ?? 0) + count);
    }
    for (const [name, count] of starReferenceCounts)
      if (syntax.freeReferences(name).length === count) Reflect.deleteProperty(program.globals, name);
  }

  /**
   * Whether babel-plugin-macros has yet to process a `require` of the macro, and so still needs its bindings. It lists
   * all the `require`s of a declaration first, and looks up the bindings of each in turn.
   */
  private isPendingRequire(declarator: t.Node): boolean {
    const { syntax, macroImports } = this.plan.script;
    const before = macroImports[macroImports.indexOf(declarator) - 1];
    return before !== undefined && syntax.parentOf(before) === syntax.parentOf(declarator);
  }

  private bindingAt(node: t.Identifier | t.JSXIdentifier): Binding | undefined {
    return this.paths.of(node).scope.getBinding(node.name);
  }

  private unlink(node: t.Identifier | t.JSXIdentifier): void {
    const binding = this.bindingAt(node);
    if (binding) memo(this.unlinked, binding, () => new Set()).add(node);
  }

  private place(node: t.Node, parent: t.Node): void {
    if (node.type === 'StringLiteral' && !this.printer.kept.has(node)) return;
    // Only the declared form puts the user's own nodes in a pattern.
    if (node.type === 'ObjectPattern' && !this.hasDeclaredForm) return;
    this.paths.place(node, parent);
    if (this.printer.kept.has(node)) return;
    if (this.printer.references.has(node)) this.references.push(node);
    forEachChild(node, this.plan.script.syntax.visitorKeys, (child) => {
      this.place(child, node);
    });
  }

  private undeclare(declaration: t.Node, identifiers: t.Identifier[]): void {
    const { scope } = this.paths.of(declaration);
    for (const identifier of identifiers) {
      const binding = scope.getBinding(identifier.name);
      if (binding?.identifier !== identifier) continue;
      memo(this.undeclared, binding.scope, () => new Map()).set(identifier.name, binding);
    }
  }

  private declare(declarator: t.VariableDeclarator, { kind }: t.VariableDeclaration): void {
    const path = this.paths.of(declarator);
    const { scope } = path;
    const owner = kind === 'var' ? (scope.getFunctionParent() ?? scope.getProgramParent()) : scope.getBlockParent();
    owner.registerBinding(kind === 'var' || kind === 'let' ? kind : 'const', path);
    this.restore(owner, () => identifiersIn(declarator.id));
  }

  /** Gives names that are declared again the references and assignments of their old bindings. */
  private restore(scope: NodePath['scope'], declared: () => t.Identifier[]): void {
    const undeclared = this.undeclared.get(scope);
    if (!undeclared) return;
    for (const { name } of declared()) {
      const old = undeclared.get(name);
      const binding = scope.getOwnBinding(name);
      if (!old || !binding) continue;
      const { referencePaths, references, referenced, constantViolations, constant } = old;
      Object.assign(binding, { referencePaths, references, referenced, constantViolations, constant });
      const unlinked = this.unlinked.get(old);
      if (unlinked) this.unlinked.set(binding, unlinked);
    }
  }
}
