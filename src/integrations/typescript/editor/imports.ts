// TypeScript adds an import to one that is already there. Where that one is generated, the name needs another home.
import { restOfLine } from '../../../emit/text/lines';
import { spanOf, type TextEdit } from '../../../emit/text/pieces';
import { styleOf } from '../../../emit/text/style';
import type { View } from '../view';

/** Its groups are `type `, what is bound and the specifier, as in `import { a } from './m'` or `const { a } = require('./m')`. */
const IMPORT = /(?:import|const) (type )?(\{[^}]*\}|\* as \S+|\S+) (?:from |= require\()('.*?'|".*?")/g;

/** What TypeScript adds to one, such as `, b`, `type B, ` or `, { b }`. Its groups are that without commas, and the name. */
const ADDITION = /^[\s,]*((?:\{ )?(?:type )?([\p{ID_Continue}$]+)(?: \})?)[\s,]*$/u;

/** What an insertion into generated code comes to. `name` is what is being imported, where the edit doesn't say. */
export function importFor(view: View, { start, text }: TextEdit, name?: string): TextEdit[] | undefined {
  if (/^\s*import\s/.test(text)) return [importLine(view, text.trim())];
  const imports = [...view.code.matchAll(IMPORT)];
  const lineFor = (clause: string, [statement, type = '', , specifier = '']: RegExpExecArray): TextEdit[] => [
    importLine(
      view,
      statement.startsWith('const')
        ? `const ${clause} = require(${specifier})`
        : `import ${type}${clause} from ${specifier}`,
    ),
  ];

  // `_shop.` is put before the name, to read it from a namespace.
  const namespace = imports.find(([, , bound = '']) => `${bound}.` === `* as ${text}`);
  if (namespace) return name === undefined ? undefined : lineFor(`{ ${name} }`, namespace);

  const found = imports.find(({ index, 0: statement }) => index < start && start < index + statement.length);
  const [, clause, local = ''] = ADDITION.exec(text) ?? [];
  if (!found || clause === undefined) return undefined;
  const isInBraces = view.code.slice(found.index, start).includes('{');
  return isInBraces
    ? (throughCall(view, found.index, local) ?? lineFor(`{ ${clause} }`, found))
    : lineFor(clause, found);
}

/** A top-level star needs no edit to bind one more name, and a `use` needs it listed. */
function throughCall({ plan, positions, text }: View, offset: number, name: string): TextEdit[] | undefined {
  const start = positions.pieceAt(offset)?.start;
  const call = plan.script.calls.find(({ statement, declared }) => statement?.start === start && !declared);
  const [source] = call?.sources ?? [];
  if (!call || call.scope.parent) return undefined;
  if (call.macro === 'useAll') return plan.bindableAt(0).includes(name) ? [] : undefined;
  if (source?.kind !== 'pick' || source.source.kind !== 'module') return undefined;
  const { start: opening, end } = spanOf(source.names.at(-1)?.node ?? call.node);
  const quote = text.charAt(opening);
  return [{ start: end, end, text: `, ${quote}${name}${quote}` }];
}

/** Beside the macro's own import. */
function importLine({ plan: { script }, text }: View, code: string): TextEdit {
  const { semicolon, lineEnd } = styleOf(text, script, 'editor');
  const line = code.replace(/;?$/, semicolon);
  const { start, end } = spanOf(script.syntax.topLevelStatementOf(script.macroImports[0] ?? script.syntax.program));
  return restOfLine(text, end).trim() === ''
    ? { start: end, end, text: lineEnd + line }
    : { start, end: start, text: line + lineEnd };
}
