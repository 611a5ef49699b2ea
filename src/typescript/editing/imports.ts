// Auto-import. TypeScript adds a name to an existing import of the module where it can. If that import is generated,
// the name has to go in the call or in a new import.
import { isTopLevel } from '../../compiler/calls/call';
import { restOfLine } from '../../compiler/emit/text/lines';
import { spanOf, type TextEdit } from '../../compiler/emit/text/pieces';
import { styleOf } from '../../compiler/emit/text/style';
import type { VirtualFile } from '../virtual/virtual-file';

/** `import { a } from './m'` or `const { a } = require('./m')`. Groups: `type `, the bindings, the specifier. */
const IMPORT = /(?:import|const) (type )?(\{[^}]*\}|\* as \S+|\S+) (?:from |= require\()('.*?'|".*?")/g;

/** Text added to an import, such as `, b`, `type B, ` or `, { b }`. Groups: the text without commas, the name. */
const ADDITION = /^[\s,]*((?:\{ )?(?:type )?([\p{ID_Continue}$]+)(?: \})?)[\s,]*$/u;

/** Maps an insertion in generated code to the user's text. `name` is the imported name, for an edit that omits it. */
export function importFor(virtual: VirtualFile, { start, text }: TextEdit, name?: string): TextEdit[] | undefined {
  if (/^\s*import\s/.test(text)) return [importLine(virtual, text.trim())];
  const imports = [...virtual.code.matchAll(IMPORT)];
  function lineFor(clause: string, [statement, type = '', , specifier = '']: RegExpExecArray): TextEdit[] {
    if (statement.startsWith('const')) return [importLine(virtual, `const ${clause} = require(${specifier})`)];
    return [importLine(virtual, `import ${type}${clause} from ${specifier}`)];
  }

  // TypeScript writes `_shop.` before the name, to read it from a generated namespace. Import it by name instead.
  const namespace = imports.find(([, , bound = '']) => `${bound}.` === `* as ${text}`);
  if (namespace) return name === undefined ? undefined : lineFor(`{ ${name} }`, namespace);

  const found = imports.find(({ index, 0: statement }) => index < start && start < index + statement.length);
  const [, clause, local = ''] = ADDITION.exec(text) ?? [];
  if (!found || clause === undefined) return undefined;
  const isInBraces = virtual.code.slice(found.index, start).includes('{');
  if (!isInBraces) return lineFor(clause, found);
  return addToCall(virtual, found.index, local) ?? lineFor(`{ ${clause} }`, found);
}

/**
 * Adds `b` by way of the top-level call that generated the import:
 *   use('./m', 'a')   -> use('./m', 'a', 'b')
 *   useAll('./m')     -> no edit, as the star binds `b` once it is written
 */
function addToCall({ plan, positions, text }: VirtualFile, offset: number, name: string): TextEdit[] | undefined {
  const start = positions.pieceAt(offset)?.start;
  const call = plan.script.calls.find(({ statement, declared }) => statement?.start === start && !declared);
  const [source] = call?.sources ?? [];
  if (!call || !isTopLevel(call)) return undefined;
  if (call.macro === 'useAll') return plan.bindableAt(0).includes(name) ? [] : undefined;
  const last = source?.kind === 'pick' && source.source.kind === 'module' && source.names.at(-1);
  if (!last) return undefined;
  const { start: opening, end } = spanOf(last.node);
  const quote = text.charAt(opening);
  return [{ start: end, end, text: `, ${quote}${name}${quote}` }];
}

/** Inserts an import on the line after the macro's own, or on the line before if more code follows on that line. */
function importLine({ plan: { script }, text }: VirtualFile, code: string): TextEdit {
  const { semicolon, lineEnd } = styleOf(text, script, 'editor');
  const line = code.replace(/;?$/, semicolon);
  const [macroImport = script.syntax.program] = script.macroImports;
  const { start, end } = spanOf(script.syntax.topLevelStatementOf(macroImport));
  return restOfLine(text, end).trim() === ''
    ? { start: end, end, text: lineEnd + line }
    : { start, end: start, text: line + lineEnd };
}
