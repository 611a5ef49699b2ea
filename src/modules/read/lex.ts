// A plain ES module's exports from a lexer pass, which is some twenty times quicker than a parse.
import type * as Lexer from 'es-module-lexer' with { 'resolution-mode': 'import' };
import { PACKAGE_NAME } from '../../calls/imports';
import type { ExportEntry, ModuleRecord } from '../../syntax/exports';

/** Flow, TypeScript and proposals, which the lexer would pass over or misread. */
const UNUSUAL_EXPORT =
  /export(?<=(?:^|[;}])[ \t]*export)\s+(?!default\b(?!\s+from\b)|(?:const|let|var|function|class|async)\b|[{*])[a-zA-Z_$]/m;

/** A `<` where an operand could start. After a name, a bracket or a quote on the same line it is a comparison. */
const POSSIBLE_TAG =
  /<(?=[\s>a-zA-Z_$\x80-\uffff])(?<!(?:[\w$\]'"`<]|\w\+\+|\w--|\)(?!\s+<\S))(?<!\b(?:return|default|yield|await|else|case|do|void|typeof|throw|in|of))[ \t]*<)/g;

/** Missing where only the parser can be trusted. */
export function lexRecord(text: string): ModuleRecord | undefined {
  if (text.includes(PACKAGE_NAME) || text.includes('@flow') || UNUSUAL_EXPORT.test(text)) return undefined;
  const lexed = lex(text);
  if (!lexed?.[3] || (text.includes('<') && holdsJsx(text, lexed))) return undefined;

  const [imports, exports] = lexed;
  const record: ModuleRecord = { exports: new Map(), stars: [] };
  const lineAt = lineCounter(text);
  for (const entry of exports) {
    if (entry.typeOnly || ('name' in entry && entry.name.includes('\\'))) return undefined;
    const written = { typeOnly: false, line: lineAt(entry.start) };
    if (entry.type === 'reexport-all') record.stars.push({ ...written, specifier: entry.from });
    else if (record.exports.has(entry.name)) return undefined;
    else record.exports.set(entry.name, { ...written, ...bindingOf(entry, imports) });
  }
  return record;
}

function bindingOf(
  entry: Lexer.DirectExport | Lexer.Reexport,
  imports: readonly Lexer.Import[],
): Pick<ExportEntry, 'local' | 'from'> {
  if (entry.type === 'direct') return { local: entry.localName };
  const imported = imports[entry.importIndex];
  // `import * as ns` followed by `export { ns }` exports a binding of this module's own.
  if (entry.importName === null && imported?.importStart !== entry.exportStart)
    return { local: `*${entry.importIndex}*` };
  return { local: undefined, from: { specifier: entry.from, name: entry.importName ?? undefined } };
}

function lex(text: string): ReturnType<typeof Lexer.parse> | undefined {
  const { parse } = require('es-module-lexer') as typeof Lexer;
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/**
 * The lexer is right about comments and strings up to the first tag. So put `import.meta` in place of each `<` that
 * could open one: the lexer reports those that stand in code, and only those.
 */
function holdsJsx(text: string, [imports]: ReturnType<typeof Lexer.parse>): boolean {
  const probed = text.replace(POSSIBLE_TAG, ' import.meta ');
  return probed.length !== text.length && lex(probed)?.[0].length !== imports.length;
}

function lineCounter(text: string): (offset: number) => number {
  let [line, lineEnd] = [1, text.indexOf('\n')];
  return (offset) => {
    for (; lineEnd !== -1 && lineEnd < offset; lineEnd = text.indexOf('\n', lineEnd + 1)) line += 1;
    return line;
  };
}
