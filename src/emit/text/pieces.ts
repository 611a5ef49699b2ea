// An expanded file is a list of pieces, each of which knows the range of the user's text that it stands for.
import type * as t from '@babel/types';

export interface Span {
  start: number;
  end: number;
}

export interface Piece extends Span {
  text: string;
  /** A `copy` is the user's text itself. A `name` is one that the expansion declares, exports or reads. */
  kind: 'copy' | 'name' | 'code';
}

/** A piece, with its offset in the expanded text. */
export interface PlacedPiece extends Piece {
  offset: number;
}

export const spanOf = ({ start, end }: t.Node | t.Comment): Span => ({ start: start ?? 0, end: end ?? 0 });

export function place(pieces: Piece[]): PlacedPiece[] {
  let offset = 0;
  return pieces
    .filter(({ text }) => text !== '')
    .map((piece) => ({ ...piece, offset: (offset += piece.text.length) - piece.text.length }));
}
