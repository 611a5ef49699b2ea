// Places, between what an editor shows and what TypeScript is shown. A listed name stands for the code made from it.
import type { Span, TextEdit } from '../../../emit/text/pieces';
import { inUsersText, type TypedReport } from '../reports';
import type { View } from '../view';
import type { Views } from '../views';
import { isShorthand, isWrittenFor, originOf, siteAt } from './routes';

/** The word at an offset of the user's text, or the whole of a quoted key such as `'max-age'`. */
export function nameAt(views: Views, file: string, offset: number): TextEdit {
  const view = views.of(file);
  const text = view?.text ?? views.documents.textOf(file) ?? '';
  const { keySpan } = (view && siteAt(view, offset)?.listing) ?? {};
  if (keySpan && offset <= keySpan.end) return { ...keySpan, text: text.slice(keySpan.start, keySpan.end) };

  const [before, after] = [
    text.slice(Math.max(0, offset - LONGEST_NAME), offset),
    text.slice(offset, offset + LONGEST_NAME),
  ];
  const quoted = [/(?<=['"])[^'"\s]*$/.exec(before), /^[^'"\s]*(?=['"]\??:)/.exec(after)];
  const [left, right] = quoted.every(Boolean)
    ? quoted
    : [/[\p{ID_Continue}$]*$/u.exec(before), /^[\p{ID_Continue}$]*/u.exec(after)];
  const [head, tail] = [left?.[0] ?? '', right?.[0] ?? ''];
  return { start: offset - head.length, end: offset + tail.length, text: head + tail };
}

const LONGEST_NAME = 200;

/** Missing inside a call, except at its callee, its sources and the names that it binds. */
export function offsetInExpansion(view: View, offset: number): number | undefined {
  const { positions } = view;
  const site = siteAt(view, offset);
  if (!site || positions.offsetOfCopy(offset) !== undefined) return positions.toExpanded(offset);
  const { route, listing } = site;
  const kind = isShorthand(listing) || offset >= listing.nameSpan.start ? 'name' : 'key';
  const binding = route.bindings.find(({ name }) => name === listing.name || name === listing.key);
  const written = binding ? positions.pieces.filter((piece) => isWrittenFor(binding, piece)) : [];
  return (written.find((piece) => piece.kind === kind) ?? written[0])?.offset;
}

/** A generated name is shown where it is listed, or else at its star. */
export function spanInUsersText(view: View, span: Span): Span {
  const piece = view.positions.pieceAt(span.start);
  const origin = piece && span.end <= piece.offset + piece.text.length ? originOf(view, piece) : undefined;
  const lists = origin?.route.stages.filter(({ kind }) => kind !== 'omit') ?? [];
  const listed =
    piece?.kind === 'key'
      ? lists[0]?.listings.find(({ key }) => key === origin?.binding.key)?.keySpan
      : lists.at(-1)?.listings.find(({ name }) => name === piece?.text)?.nameSpan;
  return listed ?? view.positions.toOriginal(span);
}

/** As for `destructure check`, but a report on a listed name leaves out its quotes. */
export const reportsInEditor = (view: View, report: TypedReport): TypedReport[] =>
  inUsersText(view, report, (span) => spanInUsersText(view, span));

/** Where a span of the expansion was copied from. Missing when any of it is generated. */
export function copiedFrom({ positions }: View, span: Span): Span | undefined {
  const piece = positions.pieceAt(span.start);
  return piece?.kind === 'copy' && span.end <= piece.offset + piece.text.length
    ? positions.toOriginal(span)
    : undefined;
}

/** Of colours or hints on the expansion, those on the user's text, moved there and in its order. */
export function annotationsIn<T extends Span>(view: View, annotations: T[], wanted?: Span): T[] {
  const moved = annotations.flatMap((annotation) => {
    const span = copiedFrom(view, annotation);
    return span && (!wanted || (wanted.start <= span.end && span.start <= wanted.end))
      ? { ...annotation, ...span }
      : [];
  });
  return moved.sort((a, b) => a.start - b.start);
}

/** Barrels may pass a name round in a circle. */
export const MOST_HOPS = 4;

/** A definition in generated code is only a way station. This is where to ask again. */
export function keyBehind({ positions }: View, offset: number): number | undefined {
  const piece = positions.pieceAt(offset);
  return piece?.kind === 'name' ? (positions.keyBefore(piece) ?? piece).offset : undefined;
}

/** One that the expansion made up, such as `_source`. */
export const isGeneratedName = ({ plan, code }: View, name: string): boolean =>
  name.startsWith('_') &&
  !plan.script.syntax.mentions(name) &&
  new RegExp(`(?:as|const|import|:) ${name.replace(/\W/g, '\\$&')}(?![\\w$])`).test(code);
