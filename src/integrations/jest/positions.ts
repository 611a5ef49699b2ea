// The wrapped transformer is given an expansion, and speaks of places in that. These lead back to the user's text.
import path from 'node:path';
import type * as GenMapping from '@jridgewell/gen-mapping';
import type * as TraceMapping from '@jridgewell/trace-mapping';
import type { SourceMap } from '../../emit/text/source-map';
import type { Result } from './transformer';

// Written whole, this would be taken for our own file's map by a tool that prints a stack.
const DIRECTIVE = '\n//# sourceMappingURL';
const INLINE_MAP = new RegExp(`${DIRECTIVE}=data:[^,\\n]*;base64,([\\w+/=]*)\\s*$`);

const traceMapping = (): typeof TraceMapping => require('@jridgewell/trace-mapping') as typeof TraceMapping;
const traced = (map: object): TraceMapping.TraceMap =>
  new (traceMapping().TraceMap)(map as TraceMapping.SourceMapInput);

/** Babel reads such a map, and needs it to count coverage by the user's lines. */
export const withInlineMap = (code: string, map: object): string =>
  `${code}${DIRECTIVE}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;

/** For a transformer that took no notice of the inline map, such as TypeScript. */
export function withMapThrough(result: Result, expansion: SourceMap): Result {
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
  const [map, inner] = [new Map(), traced(expansion)];
  eachMapping(traced(outer), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const generated = { line: generatedLine, column: generatedColumn };
    const original =
      originalLine === null ? undefined : originalPositionFor(inner, { line: originalLine, column: originalColumn });
    if (!original?.source) maybeAddMapping(map, { generated });
    else
      maybeAddMapping(map, {
        generated,
        original,
        source: expansion.sources[0] ?? '',
        content: expansion.sourcesContent[0],
      });
  });
  return toEncodedMap(map);
}

const COLOUR = String.raw`(?:\x1b\[\d+m)*`;

/** Rewrites each `a.ts:5:7` or `a.ts(5,7)` in a message, and the 5 again where the lines below quote the source. */
export function messageThrough(message: string, file: string, expansion: SourceMap): string {
  const map = traced(expansion);
  const name = path.basename(file).replace(/\W/g, '\\$&');
  const place = String.raw`(${name}${COLOUR}[:(]${COLOUR})(\d+)(${COLOUR}[:,]${COLOUR})(\d+)`;
  const quoted = String.raw`(?:((?:.+\n)+\n${COLOUR} *)\2\b)?`;
  function moved(whole: string, before: string, line: string, between: string, column: string, quote?: string): string {
    const original = traceMapping().originalPositionFor(map, { line: Number(line), column: Number(column) - 1 });
    if (original.line === null) return whole;
    return [before, original.line, between, original.column + 1, ...(quote ? [quote, original.line] : [])].join('');
  }
  return message.replace(new RegExp(place + quoted, 'g'), moved);
}
