// Maps offsets between the user's text and its expansion.
import { covers, type PlacedPiece, type Span } from './pieces';

export class Positions {
  constructor(readonly pieces: readonly PlacedPiece[]) {}

  /** The piece that holds an offset of the expansion. */
  pieceAt(offset: number): PlacedPiece | undefined {
    return this.pieces.findLast((piece) => piece.offset <= offset);
  }

  /** The pieces that overlap a span of the expansion. */
  piecesIn({ start, end }: Span): PlacedPiece[] {
    return this.pieces.filter(({ offset, text }) => offset < end && start < offset + text.length);
  }

  /** Maps a span of the expansion to the user's text. Generated code maps to the whole node that it came from. */
  toOriginal({ start, end }: Span): Span {
    const [first, last] = [this.pieceAt(start), this.pieceAt(Math.max(start, end - 1))];
    if (!first || !last) return { start, end };
    const from = first.kind === 'copy' ? first.start + start - first.offset : first.start;
    const to = last.kind === 'copy' ? Math.min(last.end, last.start + end - last.offset) : last.end;
    return { start: from, end: Math.max(from, to) };
  }

  /** Maps an offset to the expansion. `undefined` inside a call, except in its sources and the names that it lists. */
  toExpanded(offset: number): number | undefined {
    const copied = this.offsetOfCopy(offset);
    if (copied !== undefined) return copied;
    const names = this.pieces.filter(({ kind, start, end }) => kind === 'name' && start <= offset && offset < end);
    return new Set(names.map(({ text }) => text)).size === 1 ? names[0]?.offset : undefined;
  }

  /** Where a span of the user's text is in the expansion. `undefined` unless both of its ends were copied. */
  spanInExpansion({ start, end }: Span): Span | undefined {
    const [first, last] = [this.spanOfCopy({ start, end: start + 1 }), this.spanOfCopy({ start: end - 1, end })];
    return first && last && first.start < last.end ? { start: first.start, end: last.end } : undefined;
  }

  /** Where an offset of the user's text was copied to. `undefined` inside a call, except in its sources. */
  offsetOfCopy(offset: number): number | undefined {
    return (this.spanOfCopy({ start: offset, end: offset + 1 }) ?? this.spanOfCopy({ start: offset, end: offset }))
      ?.start;
  }

  /** Where a span of the user's text was last copied to. `undefined` unless it was copied in one piece. */
  spanOfCopy(span: Span): Span | undefined {
    const copy = this.pieces.findLast((piece) => piece.kind === 'copy' && covers(piece, span));
    return copy && { start: copy.offset + span.start - copy.start, end: copy.offset + span.end - copy.start };
  }

  /** The key that a generated name is taken from: `y` in `y: height`. */
  keyBefore(name: PlacedPiece): PlacedPiece | undefined {
    const before = this.pieces[this.pieces.indexOf(name) - 2];
    return before?.kind === 'key' && before.origin === name.origin ? before : undefined;
  }
}
