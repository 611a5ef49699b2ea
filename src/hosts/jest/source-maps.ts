// The wrapped transformer is given an expansion, so its source maps and errors have the expansion's positions. These
// functions map them back to the user's text.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type * as GenMapping from '@jridgewell/gen-mapping';
import type * as TraceMapping from '@jridgewell/trace-mapping';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import type { Result } from './inner-transformer';

// Kept apart from the rest of the directive, or a tool that prints stack traces would take it for this file's own map.
const DIRECTIVE = '\n//# sourceMappingURL';
const INLINE_MAP = new RegExp(`${DIRECTIVE}=data:[^,\\n]*;base64,([\\w+/=]*)\\s*$`);

const traceMapping = (): typeof TraceMapping => require('@jridgewell/trace-mapping') as typeof TraceMapping;
const traceMapOf = (map: object): TraceMapping.TraceMap =>
  new (traceMapping().TraceMap)(map as TraceMapping.SourceMapInput);

/** Babel reads an inline map, and needs it to report coverage by the user's lines. */
export const withInlineMap = (code: string, map: object): string =>
  `${code}${DIRECTIVE}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;

/** Composes the result's map with the expansion's, if the transformer ignored the inline map, as TypeScript does. */
export function remapResult(result: Result, expansion: SourceMap): Result {
  const { code, map } = typeof result === 'string' ? { code: result, map: undefined } : result;
  const [, inline] = INLINE_MAP.exec(code) ?? [];
  const given = map ?? (inline && Buffer.from(inline, 'base64').toString());
  const own = (typeof given === 'string' ? JSON.parse(given) : given) as Partial<SourceMap> | undefined;
  if (!own || own.sourcesContent?.[0] === expansion.sourcesContent[0]) return result;

  const composed = compose(own, expansion);
  return { code: withInlineMap(code.replace(INLINE_MAP, ''), composed), map: composed };
}

function compose(outer: Partial<SourceMap>, expansion: SourceMap): object {
  const { GenMapping: Map, maybeAddMapping, toEncodedMap } = require('@jridgewell/gen-mapping') as typeof GenMapping;
  const { eachMapping, originalPositionFor } = traceMapping();
  const map = new Map();
  const inner = traceMapOf(expansion);
  const [source = ''] = expansion.sources;
  const [content] = expansion.sourcesContent;
  eachMapping(traceMapOf(outer), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const generated = { line: generatedLine, column: generatedColumn };
    const original =
      originalLine === null ? undefined : originalPositionFor(inner, { line: originalLine, column: originalColumn });
    if (original?.source) maybeAddMapping(map, { generated, original, source, content });
    else maybeAddMapping(map, { generated });
  });
  return toEncodedMap(map);
}

const COLOUR = String.raw`(?:\x1b\[\d+m)*`;

/**
 * Maps each position in a message. If line 5 of the expansion is the user's line 8:
 *   a.ts:5:7    ->   a.ts:8:7, and the line number of a code frame below it
 *   a.ts(5,7)   ->   a.ts(8,7)
 */
export function remapMessage(message: string, file: string, expansion: SourceMap): string {
  const map = traceMapOf(expansion);
  const position = String.raw`(${COLOUR}[:(]${COLOUR})(\d+)(${COLOUR}[:,]${COLOUR})(\d+)`;
  const quoted = String.raw`(?:((?:.+\n)+\n${COLOUR} *)\2\b)?`;
  const name = path.basename(file).replace(/\W/g, '\\$&');
  const pattern = new RegExp(`(?<=${name})${position}${quoted}`, 'g');
  return message.replace(
    pattern,
    (whole, before: string, line: string, between: string, column: string, quote: string | undefined, at: number) => {
      const original = traceMapping().originalPositionFor(map, { line: Number(line), column: Number(column) - 1 });
      if (original.line === null || !endsInPathOf(message.slice(0, at), file)) return whole;
      const frame = quote ? `${quote}${original.line}` : '';
      return `${before}${original.line}${between}${original.column + 1}${frame}`;
    },
  );
}

/** For `/app/src/a.ts`, true if the text ends in `a.ts` or `../src/a.ts`, and false for `lib/a.ts` or `data.ts`. */
function endsInPathOf(text: string, file: string): boolean {
  const plain = stripVTControlCharacters(text).replaceAll('\\', '/');
  const tails = file.split(/[\\/]/).map((_, index, segments) => segments.slice(index).join('/'));
  const tail = tails.find((each) => plain.endsWith(each));
  return tail !== undefined && !PART_OF_A_PATH.test(plain.slice(0, -tail.length));
}

/** The end of a longer name, or a folder other than `./` and `../`. */
const PART_OF_A_PATH = /([\p{L}\p{N}_@.-]|[^./]\/)$/u;
