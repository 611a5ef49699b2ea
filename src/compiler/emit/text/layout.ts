// Wraps generated code. A list whose line would be too wide gets one item to a line, and nothing else is broken.
import { indentAt, lineBefore, restOfLine } from './lines';
import type { Piece } from './pieces';
import type { Style } from './style';

const MAX_WIDTH = 80;

/** A bare string is generated code that maps to the whole call. */
export type Output = (string | Piece)[];

export interface List {
  kind: 'list';
  open: string;
  items: Output[];
  close: string;
  /** The space inside the brackets, when the list is on one line. */
  padding: string;
  /** A table has one item to a line at any width. */
  isTable: boolean;
}

/** Generated code whose lists have yet to be laid out. */
export type Doc = (string | Piece | List)[];

const isList = (part: Doc[number]): part is List => typeof part !== 'string' && part.kind === 'list';

export const joined = <T>(items: T[][], separator: NoInfer<T>): T[] =>
  items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));

/** Puts every list on one line. */
export const flattened = (doc: Doc): Output => doc.flatMap((part) => (isList(part) ? onOneLine(part) : part));

export const textOf = (doc: Doc): string =>
  flattened(doc)
    .map((part) => (typeof part === 'string' ? part : part.text))
    .join('');

/** `before` and `after` are the text that shares the first and the last line of the code. */
export function layOut(doc: Doc, style: Style, before: string, after: string): Output {
  let output: Output = [];
  for (const [index, part] of doc.entries()) {
    if (!isList(part)) {
      output.push(part);
      continue;
    }
    const written = before + textOf(output);
    const line = lineBefore(written, written.length) + restOfLine(textOf(doc.slice(index)) + after, 0).trimEnd();
    const wraps = part.items.length > 1 && (part.isTable || line.length > MAX_WIDTH);
    output = output.concat(wraps ? oneItemToALine(part, indentAt(written, written.length), style) : onOneLine(part));
  }
  return output;
}

function onOneLine({ open, items, close, padding }: List): Output {
  return items.length === 0 ? [open + close] : [open + padding, ...joined(items, ', '), padding + close];
}

function oneItemToALine({ open, items, close }: List, indent: string, { lineEnd, indentStep }: Style): Output {
  const lines = items.flatMap((item) => [lineEnd + indent + indentStep, ...item, ',']);
  return [open, ...lines, lineEnd + indent + close];
}
