// Offsets, between the user's text and its expansion.
import { covers, type PlacedPiece, type Span } from './pieces';

export class Positions {
  constructor(readonly pieces: readonly PlacedPiece[]) {}

  /** The piece that holds an offset of the expansion. */
  pieceAt(offset: number): PlacedPiece | undefined {
    return this.pieces.findLast((piece) => piece.offset <= offset);
  }

  /** The pieces that a span of the expansion has some of. */
  piecesIn({ start, end }: Span): PlacedPiece[] {
    return this.pieces.filter(({ offset, text }) => offset < end && start < offset + text.length);
  }

  /** Generated code stands for the whole of what it came from. */
  toOriginal({ start, end }: Span): Span {
    const [first, last] = [this.pieceAt(start), this.pieceAt(Math.max(start, end - 1))];
    if (!first || !last) return { start, end };
    const from = first.kind === 'copy' ? first.start + start - first.offset : first.start;
    const to = last.kind === 'copy' ? Math.min(last.end, last.start + end - last.offset) : last.end;
    return { start: from, end: Math.max(from, to) };
  }

  /** Missing inside a call, except for its sources and the names that it lists. */
  toExpanded(offset: number): number | undefined {
    const copy = this.copyOf({ start: offset, end: offset + 1 }) ?? this.copyOf({ start: offset, end: offset });
    if (copy) return copy.offset + offset - copy.start;
    const names = this.pieces.filter(({ kind, start, end }) => kind === 'name' && start <= offset && offset < end);
    return new Set(names.map(({ text }) => text)).size === 1 ? names[0]?.offset : undefined;
  }

  /** Where a span of the user's text is in the expansion. Missing unless both of its ends were copied. */
  spanInExpansion({ start, end }: Span): Span | undefined {
    const [first, last] = [this.copyOf({ start, end: start + 1 }), this.copyOf({ start: end - 1, end })];
    return first && last && { start: first.offset + start - first.start, end: last.offset + end - last.start };
  }

  /** The piece that copies all of a span of the user's text. */
  copyOf(span: Span): PlacedPiece | undefined {
    return this.pieces.find((piece) => piece.kind === 'copy' && covers(piece, span));
  }

  /** The key that a generated name is taken from: `y` in `y: height`. */
  keyBefore(name: PlacedPiece): PlacedPiece | undefined {
    const before = this.pieces[this.pieces.indexOf(name) - 2];
    return before?.kind === 'key' && before.origin === name.origin ? before : undefined;
  }
}
