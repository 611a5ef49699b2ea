// What an ES module's own text says it exports: the specification's export entries.
import type * as t from '@babel/types';
import { memo, sideTable } from '../collections';
import { isDeclarationFile } from './file-names';
import { childrenAt, identifiersIn, isTypeKind, leftmost, nameOf } from './nodes';
import type { Syntax } from './syntax';

interface BaseEntry {
  line: number | undefined;
  typeOnly: boolean;
}

export interface ExportEntry extends BaseEntry {
  /** The variable that is exported. `undefined` for a default expression, and for `export ... from`. */
  local: string | undefined;
  /** Whether it is a TypeScript namespace. Babel leaves a variable for a namespace, even one that holds only types. */
  isNamespace?: boolean;
  /** The module and name that are re-exported. `name` is `undefined` for `export * as`. */
  from?: { specifier: string; name: string | undefined };
}

interface StarEntry extends BaseEntry {
  specifier: string;
}

export interface ModuleRecord {
  exports: Map<string, ExportEntry>;
  stars: StarEntry[];
}

const records = sideTable<string | undefined, ModuleRecord>();

export function recordOf({ syntax, file }: { syntax: Syntax; file: string | undefined }): ModuleRecord {
  return memo(records(syntax), file, () => readRecord(syntax, file));
}

function readRecord(syntax: Syntax, file: string | undefined): ModuleRecord {
  const record: ModuleRecord = { exports: new Map(), stars: [] };
  const isAmbient = isDeclarationFile(file);

  function add(name: string, node: t.Node, entry: Omit<ExportEntry, 'line'>): void {
    // A type and a value can share a name, and then the name is a value.
    if (record.exports.get(name)?.typeOnly === false) return;
    const isNamespace = entry.isNamespace === true || record.exports.get(name)?.isNamespace === true;
    record.exports.set(name, {
      ...entry,
      isNamespace,
      typeOnly: entry.typeOnly || isAmbient,
      line: node.loc?.start.line,
    });
  }

  for (const statement of syntax.program.body) {
    if (statement.type === 'ExportAllDeclaration') {
      const typeOnly = isAmbient || isTypeKind(statement);
      record.stars.push({ specifier: statement.source.value, typeOnly, line: statement.loc?.start.line });
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const [id] = declaredBy(statement.declaration);
      const named = statement.declaration.type === 'Identifier' && localExport(syntax, statement.declaration);
      add('default', statement, {
        local: id?.name,
        typeOnly: named ? named.typeOnly : !hasValue(statement.declaration),
      });
    } else if (statement.type === 'ExportNamedDeclaration') {
      const { declaration, source } = statement;
      const isNamespace = declaration?.type === 'TSModuleDeclaration';
      for (const id of declaredBy(declaration))
        add(id.name, id, { local: id.name, typeOnly: !hasValue(declaration), isNamespace });
      for (const specifier of statement.specifiers) {
        const entry = source
          ? { local: undefined, typeOnly: false, from: { specifier: source.value, name: importedBy(specifier) } }
          : localExport(syntax, (specifier as t.ExportSpecifier).local);
        add(nameOf(specifier.exported), specifier, {
          ...entry,
          typeOnly: entry.typeOnly || isTypeKind(statement) || isTypeKind(specifier),
        });
      }
    } else if (statement.type === 'TSImportEqualsDeclaration' && statement.isExport) {
      add(statement.id.name, statement, { local: statement.id.name, typeOnly: isTypeKind(statement) });
    }
  }
  return record;
}

function importedBy(specifier: t.ExportNamedDeclaration['specifiers'][number]): string | undefined {
  if (specifier.type === 'ExportSpecifier') return nameOf(specifier.local);
  return specifier.type === 'ExportDefaultSpecifier' ? 'default' : undefined;
}

/**
 * The entry for `export { id }`.
 *   const a = 1; export { a }                 -> local a
 *   interface A {} export { A }               -> local A, type only
 *   import { b as a } from 'm'; export { a }  -> b of 'm'
 */
function localExport(syntax: Syntax, id: t.Identifier): Omit<ExportEntry, 'line'> {
  const declarations = syntax.scopeOf(syntax.program).own(id.name, 'both')?.declarations ?? [];
  const owners = declarations.map((declared) =>
    syntax.enclosing(declared, ({ type }) => /(Declaration|Specifier|TSDeclareFunction)$/.test(type)),
  );
  const [owner] = owners;
  if (!owner?.type.startsWith('Import'))
    return { local: id.name, typeOnly: owners.length > 0 && !owners.some(hasValue) };

  const declaration = syntax.parentOf(owner) as t.ImportDeclaration;
  const entry = { local: id.name, typeOnly: isTypeKind(owner) || isTypeKind(declaration) };
  if (owner.type === 'ImportNamespaceSpecifier') return entry;
  return { ...entry, from: importOf(syntax, owner) };
}

/** The module and name that an import specifier refers to. `name` is `undefined` for `import * as`. */
export function importOf(syntax: Syntax, node: t.Node): { specifier: string; name: string | undefined } {
  const specifier = (syntax.parentOf(node) as t.ImportDeclaration).source.value;
  if (node.type === 'ImportSpecifier') return { specifier, name: nameOf(node.imported) };
  return { specifier, name: node.type === 'ImportDefaultSpecifier' ? 'default' : undefined };
}

/** The names that a declaration declares: `a` and `b` for `const { a, b } = o`, and `A` for `namespace A.B {}`. */
export function declaredBy(declaration: t.Node | null | undefined): t.Identifier[] {
  if (declaration?.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id }) => identifiersIn(id));
  if (!declaration || declaration.type.endsWith('Expression')) return [];
  return childrenAt(declaration, 'id')
    .map(leftmost)
    .filter((id) => id.type === 'Identifier');
}

/** Whether a declaration leaves anything behind once its types are stripped. */
export function hasValue(node: t.Node | null | undefined): boolean {
  if (!node || ('declare' in node && node.declare)) return false;
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TypeAlias':
    case 'OpaqueType':
    case 'InterfaceDeclaration':
      return false;
    case 'TSModuleDeclaration':
      return hasValue(node.body);
    case 'TSModuleBlock':
      return node.body.some(hasValue);
    case 'ExportNamedDeclaration':
      return hasValue(node.declaration);
    default:
      return true;
  }
}

/** Whether there is an `export { ... }`. Without one, an ambient file or namespace exports all that it declares. */
export const hasExportList = (statements: t.Node[]): boolean =>
  statements.some((statement) => statement.type === 'ExportNamedDeclaration' && !statement.declaration);
