// Scopes, bindings and references. Values and types have separate names, as in TypeScript.
import type * as t from '@babel/types';

export type BindingKind =
  'variable' | 'parameter' | 'function' | 'class' | 'import' | 'enum' | 'namespace' | 'type' | 'use';

export interface Binding {
  name: string;
  kind: BindingKind;
  scope: Scope;
  /** The identifier of each declaration; for `use`, the string that lists the name. */
  declarations: t.Node[];
}

/** `typeof` is a value named inside a type. `export` is `export { name }`, which takes a value or a type. */
export type Role = 'read' | 'write' | 'type' | 'typeof' | 'export';

export interface Reference {
  node: t.Identifier | t.JSXIdentifier;
  scope: Scope;
  role: Role;
}

/** Whether a name is declared or looked up as a value, as a type, or as both. */
export type Meaning = 'value' | 'type' | 'both';

export class Scope {
  private values: Map<string, Binding> | undefined;
  private types: Map<string, Binding> | undefined;
  /** Each `var` that is written in this block and hoisted out of it. */
  private hoisted: Map<string, Binding> | undefined;

  constructor(
    readonly node: t.Node,
    readonly parent: Scope | undefined,
    readonly holdsVars: boolean,
  ) {}

  declare(name: string, kind: BindingKind, declaration: t.Node, meaning: Meaning): Binding {
    const binding = this.own(name, meaning === 'type' ? 'type' : 'value') ?? {
      name,
      kind,
      scope: this,
      declarations: [],
    };
    binding.declarations.push(declaration);
    if (meaning !== 'type') {
      this.values ??= new Map();
      this.values.set(name, binding);
    }
    if (meaning !== 'value') {
      this.types ??= new Map();
      const merged = this.types.get(name);
      if (merged && merged !== binding) binding.declarations.push(...merged.declarations);
      this.types.set(name, binding);
    }
    return binding;
  }

  declareVar(name: string, declaration: t.Node): Binding {
    if (this.holdsVars || !this.parent) {
      // `var x` in a function with a parameter `x` names that parameter.
      const owner = this.parameter(name)?.scope ?? this;
      return owner.declare(name, 'variable', declaration, 'value');
    }
    const binding = this.parent.declareVar(name, declaration);
    this.hoisted ??= new Map();
    this.hoisted.set(name, binding);
    return binding;
  }

  own(name: string, meaning: Meaning): Binding | undefined {
    if (meaning === 'type') return this.types?.get(name);
    return this.values?.get(name) ?? (meaning === 'both' ? this.types?.get(name) : undefined);
  }

  /** The import that brings a type of this name into this scope. */
  importedType(name: string): Binding | undefined {
    const type = this.own(name, 'type');
    return type?.kind === 'import' ? type : undefined;
  }

  lookup(name: string, meaning: Meaning): Binding | undefined {
    return this.own(name, meaning) ?? this.parent?.lookup(name, meaning);
  }

  /** The declaration that would make `const name` in this block a syntax error. */
  conflictWith(name: string): Binding | undefined {
    return this.values?.get(name) ?? this.hoisted?.get(name) ?? this.parameter(name);
  }

  /** Whether an offset of the file's text is in this scope. */
  holds(offset: number): boolean {
    return !this.parent || ((this.node.start ?? 0) <= offset && offset < (this.node.end ?? 0));
  }

  isInside(outer: Scope): boolean {
    return this === outer || (this.parent?.isInside(outer) ?? false);
  }

  /** A parameter of the function or `catch` whose body this is. */
  private parameter(name: string): Binding | undefined {
    const binding = this.parent?.own(name, 'value');
    const isBody = this.parent && 'body' in this.parent.node && this.parent.node.body === this.node;
    return isBody && binding?.kind === 'parameter' ? binding : undefined;
  }
}

export function bindingOf({ node, scope, role }: Reference): Binding | undefined {
  if (role === 'type') return scope.lookup(node.name, 'type');
  const binding = scope.lookup(node.name, role === 'export' ? 'both' : 'value');
  if (binding || role !== 'typeof') return binding;
  // `typeof X` in a type may refer to the value behind `import type { X }`.
  const type = scope.lookup(node.name, 'type');
  return type?.kind === 'import' ? type : undefined;
}
