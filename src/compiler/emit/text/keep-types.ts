// Keeps what the macro's import did for a file's types. Only text needs this: Babel's output is never type-checked.
import type { Script } from '../../calls/script';
import { nameOf } from '../../syntax/nodes';
import type { Edit } from '../code';
import type { Style } from './style';

export function keepTypes(script: Script, { isTyped }: Style, edits: Edit[]): Edit[] {
  const withImports = edits.map((edit) => withTypeImports(script, edit));
  return isTyped ? keepAsModule(script, withImports) : withImports;
}

/** import { use, type Options } from 'destructure.macro'   -> import type { Options } from 'destructure.macro' */
function withTypeImports({ macroImports, typeImports }: Script, edit: Edit): Edit {
  const { node } = edit;
  if (edit.kind !== 'statement' || edit.keep || node.type !== 'ImportDeclaration' || !macroImports.includes(node))
    return edit;
  if (node.importKind === 'type') return { ...edit, keep: true };
  const names = typeImports
    .filter((specifier) => node.specifiers.includes(specifier))
    .map(({ imported, local }) => ({ from: nameOf(imported), to: local.name, origin: local }));
  if (names.length === 0) return edit;
  const source = { specifier: node.source.value, isJson: false };
  return { ...edit, statements: [{ kind: 'import', source, names, typeOnly: true, origin: node }, ...edit.statements] };
}

/** Leaves `export {}` in a file with no other import or export, whose names TypeScript would take to be global. */
function keepAsModule({ syntax, format, macroImports: [origin] }: Script, edits: Edit[]): Edit[] {
  const ofStatements = edits.filter((edit) => edit.kind === 'statement');
  const gone = new Set(ofStatements.filter(({ keep }) => !keep).map(({ node }) => node));
  const isModule =
    syntax.program.body.some((statement) => /^(Import|Export)/.test(statement.type) && !gone.has(statement)) ||
    ofStatements.some(({ statements }) => statements.some(({ kind }) => kind !== 'const' && kind !== 'evaluate'));
  if (isModule || format !== 'module' || !origin) return edits;
  const marker = { kind: 'export' as const, source: undefined, names: [], typeOnly: false, origin };
  return edits.map((edit) =>
    edit.kind === 'statement' && edit.node === origin ? { ...edit, statements: [marker] } : edit,
  );
}
