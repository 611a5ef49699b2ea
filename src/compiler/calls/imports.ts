// Finds a file's imports and requires of the macro.
import type * as t from '@babel/types';
import { compiledImport, notCalled, unknownImport, unnamedImport } from '../diagnostics/catalogue';
import { CompileError } from '../diagnostics/problem';
import { PACKAGE_NAME } from '../package';
import { isTypeKind, literalKey, nameOf, stringOf, unwrap } from '../syntax/nodes';
import type { Syntax } from '../syntax/syntax';
import { MACRO_NAMES, MODIFIER_NAMES, type ApiName } from './call';

const API_NAMES: readonly ApiName[] = [...MACRO_NAMES, ...MODIFIER_NAMES];

export interface MacroImports {
  /** The import declarations, and the declarators that hold a `require`. */
  nodes: t.Node[];
  locals: Map<t.Identifier, ApiName>;
  /** The specifiers that import one of the package's types. */
  types: t.ImportSpecifier[];
  errors: CompileError[];
}

/** `alias` is another specifier for the package, by which the host found it. */
export function readImports(syntax: Syntax, alias: string | undefined): MacroImports {
  const imports: MacroImports = { nodes: [], locals: new Map(), types: [], errors: [] };
  const isOurs = (source: t.Node | null | undefined): boolean => {
    const specifier = stringOf(source);
    return specifier !== undefined && (specifier === PACKAGE_NAME || specifier === alias);
  };

  for (const statement of syntax.program.body) {
    if (!('source' in statement) || !isOurs(statement.source)) continue;
    if (statement.type === 'ImportDeclaration') readImport(syntax, statement, imports);
    else if (!isTypeKind(statement)) imports.errors.push(reexported(statement));
  }

  const requireBinding = syntax.scopeOf(syntax.program).own('require', 'value');
  const requires = requireBinding ? syntax.referencesTo(requireBinding) : syntax.freeReferences('require');
  for (const { node } of requires) {
    const call = syntax.parentOf(node);
    if (call?.type === 'CallExpression' && call.callee === node && isOurs(call.arguments[0]))
      readRequire(syntax, call, imports);
  }
  return imports;
}

function readImport(syntax: Syntax, declaration: t.ImportDeclaration, imports: MacroImports): void {
  imports.nodes.push(declaration);
  if (declaration.importKind === 'type') return;
  for (const specifier of declaration.specifiers) {
    if (specifier.type !== 'ImportSpecifier') imports.errors.push(new CompileError(unnamedImport(), specifier));
    else if (isTypeImport(syntax, specifier)) imports.types.push(specifier);
    else addLocal(nameOf(specifier.imported), specifier.imported, specifier.local, imports);
  }
}

function readRequire(syntax: Syntax, call: t.CallExpression, imports: MacroImports): void {
  const { errors } = imports;
  const declarator = syntax.parentOf(syntax.withWrappers(call));
  if (declarator?.type !== 'VariableDeclarator') {
    errors.push(new CompileError(unnamedImport(), call));
    return;
  }
  const { id } = declarator;
  if (id.type !== 'ObjectPattern') {
    errors.push(
      isCompiledImport(syntax, id) ? new CompileError(compiledImport(), call) : new CompileError(unnamedImport(), id),
    );
    return;
  }

  const isExported = syntax.parentOf(syntax.statementOf(declarator))?.type === 'ExportNamedDeclaration';
  imports.nodes.push(declarator);
  for (const property of id.properties) {
    if (property.type === 'RestElement') {
      errors.push(new CompileError(unnamedImport(), property));
      continue;
    }
    const name = literalKey(property.key, property.computed);
    addLocal(name, property.key, unwrap(property.value), imports);
    if (name && isExported) errors.push(new CompileError(notCalled(name), property));
  }
}

/** `node` is where the imported name is written. */
function addLocal(name: string | undefined, node: t.Node, local: t.Node, { locals, errors }: MacroImports): void {
  const known = API_NAMES.find((candidate) => candidate === name);
  const isUnnamed = name === undefined || name === 'default' || local.type !== 'Identifier';
  if (isUnnamed) errors.push(new CompileError(unnamedImport(), node));
  else if (known) locals.set(local, known);
  else errors.push(new CompileError(unknownImport(name, API_NAMES), node));
}

/** Detects a compiler's output: `const macro_1 = require(...)`, called as `(0, macro_1.use)(...)`. */
function isCompiledImport(syntax: Syntax, id: t.Node): boolean {
  const binding = id.type === 'Identifier' ? syntax.bindingAt(id) : undefined;
  return syntax.referencesTo(binding).some(({ node }) => syntax.grandparentOf(node)?.type === 'SequenceExpression');
}

/** Whether a specifier is marked `type`, or is only ever referred to in types. */
function isTypeImport(syntax: Syntax, specifier: t.ImportSpecifier): boolean {
  const binding = syntax.bindingAt(specifier.local);
  const references = syntax.referencesTo(binding);
  return specifier.importKind === 'type' || (references.length > 0 && references.every(({ role }) => role === 'type'));
}

function reexported(statement: t.Statement): CompileError {
  const [specifier] = statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [];
  return new CompileError(
    notCalled(specifier?.type === 'ExportSpecifier' ? nameOf(specifier.local) : 'use'),
    specifier ?? statement,
  );
}
