// Collects the edits to one file, with the imports and fresh names that they need.
import type * as t from '@babel/types';
import { isTopLevel } from '../calls/call';
import type { Script } from '../calls/script';
import { addNew, lazy, memo } from '../collections';
import type { ModuleRoot, Plan, PlannedBinding } from '../plan/plan';
import { listedIn } from '../syntax/nodes';
import { importOf, type Edit, type Specifier, type Statement } from './code';

type StatementEdit = Extract<Edit, { kind: 'statement' }>;

export class EditBuilder {
  readonly script: Script;
  readonly namedInTypes = new Set<PlannedBinding>();
  /** The statements whose calls will load modules. */
  private readonly loaders = new Set<t.Node | undefined>();
  private readonly others: Edit[] = [];
  private readonly statementEdits = new Map<t.Node, StatementEdit>();
  private readonly freshNames = new Map<string, number>();
  private readonly locals = new Map<string, string>();
  private readonly namedImports = new Map<string, { names: Specifier[]; locals: Map<string, string> }>();
  /** During `atTopLevel`, the imports to put right before the statements being written. */
  private inPlace: Statement[] | undefined;
  private readonly hoistedTypes = new Set<string>();
  /** For each `import * as`, the source expressions that no longer read it. */
  private readonly released = new Map<t.ImportNamespaceSpecifier, Set<t.Node>>();

  /** For each top-level statement, the last one before it that loads a module. */
  private readonly loadersBefore = lazy(() => {
    const before = new Map<t.Node, t.Node | undefined>();
    let last: t.Node | undefined;
    for (const statement of this.script.syntax.program.body) {
      before.set(statement, last);
      if (('source' in statement && statement.source) || this.loaders.has(statement)) last = statement;
    }
    return before;
  });

  constructor(
    { script, expansions, boundNames }: Plan,
    readonly isForTypes: boolean,
  ) {
    this.script = script;
    for (const expansion of expansions) {
      const loads = 'groups' in expansion && expansion.groups.some(({ root }) => root.kind === 'module');
      if (loads) this.loaders.add(expansion.kind === 'exports' ? expansion.statement : expansion.call.statement);
    }
    for (const { call, binding, references } of boundNames) {
      if (references.some(({ role }) => role === 'type')) this.namedInTypes.add(binding);
      if (isTopLevel(call)) this.claimType(binding.name);
    }
  }

  add(edit: Exclude<Edit, StatementEdit>): void {
    this.others.push(edit);
  }

  replace(statement: t.Node, statements: Statement[]): void {
    const edit = this.editOf(statement);
    edit.keep = false;
    edit.statements = statements.concat(edit.statements);
  }

  /** Adds a top-level statement after the last one before `node` that loads a module, which keeps the load order. */
  hoist(node: t.Node, statement: Statement): void {
    if (this.inPlace) {
      this.inPlace.push(statement);
      return;
    }
    const { syntax, macroImports } = this.script;
    const earlier = this.loadersBefore().get(syntax.topLevelStatementOf(node));
    this.editOf(earlier ?? syntax.topLevelStatementOf(macroImports[0] ?? node)).statements.push(statement);
  }

  /** Runs `write` for a top-level call, and puts the imports that it hoists right before its statements. */
  atTopLevel(write: () => Statement[]): Statement[] {
    const imports: Statement[] = [];
    this.inPlace = imports;
    const statements = write();
    this.inPlace = undefined;
    return [...imports, ...statements];
  }

  /** Imports a whole module, once, and returns the local name: `_maths` in `import * as _maths from './maths.js'`. */
  localFor(root: ModuleRoot): string {
    const { specifier, holder, node: origin } = root;
    return memo(this.locals, `${holder} ${specifier}`, () => {
      const local = this.freshName(/([^/.]+)[^/]*$/.exec(specifier)?.[1] ?? 'module');
      const names = [{ from: 'default', to: local, origin }];
      if (holder === 'default') this.addImport(root, importOf(root, names, origin));
      else this.addImport(root, { kind: 'import-namespace', source: root, local, origin });
      return local;
    });
  }

  /** Adds an import of a module. The result adds a specifier to that import for a key, and returns its local name. */
  importByName(root: ModuleRoot): (key: string) => string {
    const { specifier, node: origin } = root;
    const { names, locals } = memo(this.namedImports, specifier, () => {
      const specifiers: Specifier[] = [];
      this.addImport(root, importOf(root, specifiers, origin));
      return { names: specifiers, locals: new Map() };
    });
    this.relink(root, [], true);
    return (key) =>
      memo(locals, key, () => {
        const local = this.freshName(key);
        names.push({ from: key, to: local, origin });
        return local;
      });
  }

  /** Reserves a top-level name for a type import. Returns false if the name is taken. */
  claimType(name: string): boolean {
    const { syntax } = this.script;
    return !syntax.scopeOf(syntax.program).own(name, 'both') && addNew(this.hoistedTypes, name);
  }

  /**
   * Adds imports or re-exports after any `import * as` that they replace, since that is when the module loaded.
   * `isReleased` says that this source no longer reads the namespace.
   */
  relink({ node, namespaceImport }: ModuleRoot, links: Statement[], isReleased: boolean): void {
    if (!namespaceImport) return;
    this.editOf(this.script.syntax.topLevelStatementOf(namespaceImport)).statements.push(...links);
    if (isReleased && !this.isForTypes) memo(this.released, namespaceImport, () => new Set()).add(node);
  }

  /** A name that the file doesn't use: `_maxAge` for `max-age`, and then `_maxAge2`. */
  freshName(hint: string): string {
    const stem = `_${hint.replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase()).replace(/^_+|\d+$/g, '')}`;
    for (let count = (this.freshNames.get(stem) ?? 0) + 1; ; count += 1) {
      const name = count === 1 ? stem : `${stem}${count}`;
      this.freshNames.set(stem, count);
      if (!this.script.syntax.mentions(name)) return name;
    }
  }

  /** Removes specifiers, declarators or imports. A statement that is left with nothing is removed too. */
  remove(parts: t.Node[]): void {
    const { syntax } = this.script;
    for (const part of parts) {
      const statement = part.type === 'ImportDeclaration' ? part : (syntax.parentOf(part) ?? part);
      const isEmptied = statement === part || listedIn(statement).every((item) => parts.includes(item));
      if (isEmptied) this.editOf(statement).keep = false;
      else this.add({ kind: 'removal', node: part });
    }
  }

  /**
   * Returns the edits, after removing each `import * as` that nothing reads any more. Its module still loads.
   *   import * as m from './m.js'; useAll(m); a   -> import { a } from './m.js'; a
   *   import * as m from './m.js'; useAll(m)      -> import './m.js'
   */
  finish(): Edit[] {
    const { syntax } = this.script;
    for (const [specifier, sources] of this.released) {
      const binding = syntax.bindingAt(specifier.local);
      const isReleased = (node: t.Node): boolean => sources.has(syntax.withWrappers(node));
      if (!binding || !syntax.referencesTo(binding).every(({ node }) => isReleased(node))) continue;
      this.remove([specifier]);
      this.keepLoading(syntax.parentOf(specifier) as t.ImportDeclaration);
    }
    return [...this.others, ...this.statementEdits.values()];
  }

  /** Leaves a bare import in place of one that is removed, unless another statement there loads the module. */
  private keepLoading(declaration: t.ImportDeclaration): void {
    const { keep, statements } = this.editOf(declaration);
    if (keep || declaration.importKind === 'type' || declaration.attributes?.length) return;
    const specifier = declaration.source.value;
    const loads = (statement: Statement): boolean =>
      'source' in statement &&
      statement.source?.specifier === specifier &&
      !('typeOnly' in statement && statement.typeOnly);
    if (!statements.some(loads)) statements.unshift(importOf({ specifier, isJson: false }, [], declaration));
  }

  private addImport(root: ModuleRoot, statement: Statement): void {
    if (root.namespaceImport) this.relink(root, [statement], false);
    else this.hoist(root.node, statement);
  }

  private editOf(node: t.Node): StatementEdit {
    return memo(this.statementEdits, node, () => ({ kind: 'statement', node, keep: true, statements: [] }));
  }
}
