// Reads a parsed file into a `Script`.
import type * as t from '@babel/types';
import { notAnEsModule } from '../diagnostics/catalogue';
import { CompileError } from '../diagnostics/problem';
import { analyse } from '../syntax/analyse';
import { formatByExtension, isDeclarationFile, isTypeScriptFile } from '../syntax/file-names';
import { isTypeKind, type VisitorKeys } from '../syntax/nodes';
import type { Syntax } from '../syntax/syntax';
import type { MacroCall } from './call';
import { readImports } from './imports';
import { readCalls } from './read';

type Format = 'module' | 'commonjs';

/** One parsed file, with its scopes and its macro calls. It depends on no other file. */
export interface Script {
  file: string | undefined;
  /** Empty for a tree that came without its text. Other plugins may have changed the tree since it was parsed. */
  text: string;
  syntax: Syntax;
  format: Format;
  macroImports: t.Node[];
  /** The package's own types, where they are imported beside the macros. */
  typeImports: t.ImportSpecifier[];
  calls: MacroCall[];
  /** Errors in the calls and imports that show without any analysis of keys. */
  errors: CompileError[];
}

export function readScript(
  program: t.Program,
  text: string,
  file: string | undefined,
  visitorKeys: VisitorKeys,
  alias?: string,
): Script {
  const syntax = analyse(program, visitorKeys, isDeclarationFile(file));
  const imports = readImports(syntax, alias);
  const format = formatOf(syntax, file ?? '', imports.nodes);
  const { calls, errors } = readCalls(syntax, imports, text);
  const isMisplaced = (call: MacroCall): boolean => call.macro === 'exportAll' && format === 'commonjs';
  return {
    file,
    text,
    syntax,
    format,
    macroImports: imports.nodes,
    typeImports: imports.types,
    calls: calls.filter((call) => !isMisplaced(call)),
    errors: [
      ...imports.errors,
      ...errors,
      ...calls.filter(isMisplaced).map(({ node }) => new CompileError(notAnEsModule(), node)),
    ],
  };
}

/** An invalid import counts too, since its error has to be reported. */
export const importsMacro = ({ macroImports, errors }: Script): boolean => macroImports.length > 0 || errors.length > 0;

function formatOf(syntax: Syntax, file: string, macroImports: t.Node[]): Format {
  if (formatByExtension(file) === 'module') return 'module';
  const { body } = syntax.program;
  if (body.some(({ type }) => type === 'TSExportAssignment')) return 'commonjs';
  const moduleSyntax = body.filter(({ type }) => /^(Import|Export)/.test(type));
  const others = moduleSyntax.filter((statement) => !macroImports.includes(statement));
  if (others.some((statement) => isTypeScriptFile(file) || !isTypeKind(statement))) return 'module';

  // The macro's import and Flow's type imports will be removed, so a file that has only those and fills
  // `module.exports` is CommonJS.
  const isCommonJs = moduleSyntax.length === 0 || formatByExtension(file) === 'commonjs' || fillsExports(syntax);
  return isCommonJs ? 'commonjs' : 'module';
}

/** Whether a file has `exports.a` or `module.exports`. */
function fillsExports(syntax: Syntax): boolean {
  const membersOf = (name: string): t.MemberExpression[] =>
    syntax
      .freeReferences(name)
      .map(({ node }) => syntax.parentOf(node))
      .filter((parent) => parent?.type === 'MemberExpression');
  const isExports = ({ property }: t.MemberExpression): boolean =>
    property.type === 'Identifier' && property.name === 'exports';
  return membersOf('exports').length > 0 || membersOf('module').some(isExports);
}
