// An expanded file is a list of pieces, each with the range of the user's text that it maps to.
import type * as t from '@babel/types';

export interface Span {
  start: number;
  end: number;
}

/** New text for a span of a file. */
export interface TextEdit extends Span {
  text: string;
}

export interface Piece extends TextEdit {
  /**
   * A `copy` is the user's text itself. A `name` is one that the expansion declares, exports or reads, and a `key` is
   * where it takes that from: the `y` of `y: height`.
   */
  kind: 'copy' | 'name' | 'key' | 'code';
  /** The node that asked for a name or a key. */
  origin?: t.Node;
}

/** A piece, with its offset in the expanded text. */
export interface PlacedPiece extends Piece {
  offset: number;
}

export const spanOf = ({ start, end }: t.Node | t.Comment): Span => ({ start: start ?? 0, end: end ?? 0 });

export const covers = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Gives each piece its offset, and drops the empty ones. */
export function place(pieces: Piece[]): PlacedPiece[] {
  const placed: PlacedPiece[] = [];
  let offset = 0;
  for (const piece of pieces) {
    if (piece.text !== '') placed.push({ ...piece, offset });
    offset += piece.text.length;
  }
  return placed;
}

/** The edits must not overlap. Insertions at one offset are applied in the order given. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
