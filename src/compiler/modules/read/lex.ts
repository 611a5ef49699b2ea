// A plain ES module's exports from a lexer pass, which is some twenty times quicker than a parse.
import type * as Lexer from 'es-module-lexer' with { 'resolution-mode': 'import' };
import { unlessThrown } from '../../collections';
import { PACKAGE_NAME } from '../../package';
import type { ExportEntry, ModuleRecord } from '../../syntax/exports';

type Lexed = ReturnType<typeof Lexer.parse>;

/** Flow, TypeScript and proposals, which the lexer would pass over or misread. */
const UNUSUAL_EXPORT =
  /export(?<=(?:^|[;}])[ \t]*export)\s+(?!default\b(?!\s+from\b)|(?:const|let|var|function|class|async)\b|[{*])[a-zA-Z_$]/m;

const FLOW = /@flow|^import type(of)?\s/m;

/** Forms that the lexer passes over or misreads. */
const TYPESCRIPT_MODULE_FORM = /\bexport(\s*=|\s+(as namespace|import)\b)/;

/** A `<` where an operand could start. After a name, a bracket or a quote on the same line it is a comparison. */
const POSSIBLE_TAG =
  /<(?=[\s>a-zA-Z_$\x80-\uffff])(?<!(?:[\w$\]'"`<]|\w\+\+|\w--|\)(?!\s+<\S))(?<!\b(?:return|default|yield|await|else|case|do|void|typeof|throw|in|of))[ \t]*<)/g;

/** `undefined` for a file that the lexer may misread, which has to be parsed. */
export function lexRecord(text: string): ModuleRecord | undefined {
  if (text.includes(PACKAGE_NAME) || FLOW.test(text) || UNUSUAL_EXPORT.test(text)) return undefined;
  const lexed = lex(text);
  if (!lexed) return undefined;
  const [, exports, , hasModuleSyntax] = lexed;
  if (!hasModuleSyntax || (text.includes('<') && containsJsx(text, lexed))) return undefined;
  const record = recordFrom(lexed, text);
  const isUnusual = exports.some((entry) => entry.typeOnly || ('name' in entry && entry.name.includes('\\')));
  return isUnusual || hasDuplicates(record, lexed) ? undefined : record;
}

/** For TypeScript without JSX. The record has the names and where they come from, but not which are values. */
export function lexTypeRecord(text: string): ModuleRecord | undefined {
  const lexed = text.includes(PACKAGE_NAME) || TYPESCRIPT_MODULE_FORM.test(text) ? undefined : lex(text);
  if (!lexed) return undefined;
  const record = recordFrom(lexed, text);
  // Where a type and a value of one name come from two files, it takes the parser to tell which is which.
  return hasDuplicates(record, lexed) && lexed[1].some(({ type }) => type === 'reexport') ? undefined : record;
}

const hasDuplicates = ({ exports, stars }: ModuleRecord, lexed: Lexed): boolean =>
  exports.size + stars.length < lexed[1].length;

function recordFrom([imports, exports]: Lexed, text: string): ModuleRecord {
  const record: ModuleRecord = { exports: new Map(), stars: [] };
  const lineAt = lineCounter(text);
  for (const entry of exports) {
    const line = lineAt(entry.start);
    if (entry.type === 'reexport-all') record.stars.push({ typeOnly: false, line, specifier: entry.from });
    else if (!record.exports.has(entry.name)) record.exports.set(entry.name, entryOf(entry, imports, line));
  }
  return record;
}

function entryOf(entry: Lexer.DirectExport | Lexer.Reexport, imports: Lexed[0], line: number): ExportEntry {
  if (entry.type === 'direct') return { typeOnly: false, line, local: entry.localName };
  // `import * as ns` followed by `export { ns }` exports a binding of this module's own.
  if (entry.importName === null && imports[entry.importIndex]?.importStart !== entry.exportStart)
    return { typeOnly: false, line, local: `*${entry.importIndex}*` };
  const from = { specifier: entry.from, name: entry.importName ?? undefined };
  return { typeOnly: false, line, local: undefined, from };
}

function lex(text: string): Lexed | undefined {
  const { parse } = require('es-module-lexer') as typeof Lexer;
  return unlessThrown(() => parse(text));
}

/**
 * Whether a file may have JSX. The lexer is right about comments and strings up to the first tag. So put `import.meta`
 * in place of each `<` that could open a tag: the lexer reports just those that are in code.
 */
function containsJsx(text: string, [imports]: Lexed): boolean {
  const probed = text.replace(POSSIBLE_TAG, ' import.meta ');
  return probed.length !== text.length && lex(probed)?.[0].length !== imports.length;
}

function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let lineEnd = text.indexOf('\n');
  return (offset) => {
    while (lineEnd !== -1 && lineEnd < offset) {
      line += 1;
      lineEnd = text.indexOf('\n', lineEnd + 1);
    }
    return line;
  };
}
