// A source map for the pieces of an expansion.
import type * as GenMapping from '@jridgewell/gen-mapping';
import type { PlacedPiece } from './pieces';

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export function sourceMapOf(pieces: readonly PlacedPiece[], original: string, source: string): SourceMap {
  const { GenMapping: Map, addSegment, toEncodedMap } = require('@jridgewell/gen-mapping') as typeof GenMapping;
  const map = new Map();
  const [from, to] = [locator(original), locator(pieces.map(({ text }) => text).join(''))];
  for (const { text, kind, start, offset } of pieces) {
    // A copy is mapped at each token, and generated code at each line.
    for (const { index } of text.matchAll(kind === 'copy' ? /[\w$]+|\S/g : /^(?=.)/gm)) {
      addSegment(map, ...to(offset + index), source, ...from(kind === 'copy' ? start + index : start));
    }
  }
  return { version: 3, sources: [source], sourcesContent: [original], names: [], mappings: toEncodedMap(map).mappings };
}

/** Turns an offset into a line and a column, both from 0. */
export function locator(text: string): (offset: number) => [line: number, column: number] {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  let line = 0;
  return (offset) => {
    while (offset < (starts[line] ?? 0)) line -= 1;
    while (offset >= (starts[line + 1] ?? Infinity)) line += 1;
    return [line, offset - (starts[line] ?? 0)];
  };
}
