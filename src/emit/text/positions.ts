// Offsets, between the user's text and its expansion.
import type { PlacedPiece, Span } from './pieces';

export class Positions {
  constructor(private readonly pieces: readonly PlacedPiece[]) {}

  /** The piece that holds an offset of the expansion. */
  pieceAt(offset: number): PlacedPiece | undefined {
    return this.pieces.findLast((piece) => piece.offset <= offset);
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
    const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
    const copies = this.pieces.filter(({ kind }) => kind === 'copy');
    const copy = copies.find(holds) ?? copies.find(({ end }) => end === offset);
    if (copy) return copy.offset + offset - copy.start;
    const names = this.pieces.filter((piece) => piece.kind === 'name' && holds(piece));
    return new Set(names.map(({ text }) => text)).size === 1 ? names[0]?.offset : undefined;
  }

  /** Where the key or export behind a generated name is written: at `y` in `y: height`. */
  keyOf(name: PlacedPiece): number {
    const before = this.pieces[this.pieces.indexOf(name) - 1];
    return before?.kind === 'code' &&
      before.start === name.start &&
      before.end === name.end &&
      /(:| as) $/.test(before.text)
      ? before.offset
      : name.offset;
  }
}
