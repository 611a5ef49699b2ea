// Maps TypeScript's edits from an expansion to the user's text. If any edit has no safe equivalent, none is made.
import type * as t from '@babel/types';
import {
  applyEdits,
  covers,
  spanOf,
  type PlacedPiece,
  type Span,
  type TextEdit,
} from '../../compiler/emit/text/pieces';
import type { View } from '../virtual/virtual-file';
import type { Views } from '../virtual/virtual-files';
import { importFor } from './imports';
import { copiedFrom, isGeneratedName, spanInUsersText } from './mapping';
import { originOf } from './name-flow';
import { removalOf } from './removal';
import { preservesBindings } from './verify';

export type Changes = Map<string, TextEdit[]>;

/** `changes` are by file. For an auto-import, `imported` is the name being imported. */
export function changesInUsersText(views: Views, changes: Changes, imported?: string): Changes | undefined {
  // Generated code may be deleted only if nothing is inserted. Otherwise the edits could be moving it elsewhere.
  const onlyDeletes = [...changes.values()].flat().every(({ text }) => text.trim() === '');
  const moved: Changes = new Map();
  for (const [file, edits] of changes) {
    const view = views.of(file);
    const own = view ? editsInUsersText(view, edits, onlyDeletes, imported) : edits.map(withShorthandImports);
    if (!own) return undefined;
    const text = view && applyEdits(view.text, own);
    if (text && !preservesBindings(view, views.withTexts(new Map([[file, text]]))(file), own)) return undefined;
    moved.set(file, own);
  }
  return moved;
}

function editsInUsersText(
  view: View,
  edits: TextEdit[],
  onlyDeletes: boolean,
  imported?: string,
): TextEdit[] | undefined {
  const moved: TextEdit[] = [];
  const unlisted: t.Node[] = [];
  for (const edit of withDeletionsJoined(edits.map((each) => beforeTrailer(view, each)))) {
    const deleted = onlyDeletes ? namesDeletedBy(view, edit) : undefined;
    const same = deleted
      ? []
      : (equivalentOf(view, edit, imported) ?? (onlyDeletes ? wholeCallsDeletedBy(view, edit) : undefined));
    if (!same) return undefined;
    moved.push(...same);
    unlisted.push(...(deleted ?? []));
  }
  const removal = removalOf(view.plan.script, view.text, unlisted);
  return removal && distinct([...moved, ...removal]);
}

/**
 * Code that moves to another file takes its imports along, including generated ones:
 *   import { gap as gap } from './theme'   -> import { gap } from './theme'
 */
const withShorthandImports = (edit: TextEdit): TextEdit => ({
  ...edit,
  text: edit.text.replace(/^import .*/gm, (line) => line.replace(/(?<![\w$])([\w$]+) as \1(?![\w$])/g, '$1')),
});

/**
 * An edit at the end of the file may land just inside the trailer, or after it. This moves it to before the trailer.
 */
function beforeTrailer({ code, trailerStart: end }: View, edit: TextEdit): TextEdit {
  const clamp = (offset: number): number => (offset === end + 1 || offset === code.length ? end : offset);
  return { ...edit, start: clamp(edit.start), end: clamp(edit.end) };
}

/** Merges adjacent deletions. TypeScript deletes the last name of a list and the comma before it separately. */
function withDeletionsJoined(edits: TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last?.text === '' && edit.text === '' && edit.start <= last.end) last.end = Math.max(last.end, edit.end);
    else joined.push({ ...edit });
  }
  return joined;
}

function equivalentOf(view: View, edit: TextEdit, imported: string | undefined): TextEdit[] | undefined {
  const { text } = edit;
  const isInsertion = edit.start === edit.end;
  const namesGenerated = text.match(/(?<![\w$.])_[\w$]+/g)?.some((name) => isGeneratedName(view, name));
  const span = namesGenerated ? undefined : isInsertion ? insertionPoint(view, edit.start) : replacedSpan(view, edit);
  if (span) return [{ ...span, text }];
  return isInsertion ? importFor(view, edit, imported) : undefined;
}

/** Where two copied pieces meet, an insertion such as `await ` or `!` belongs to the piece that is a call's source. */
function insertionPoint({ positions, plan }: View, offset: number): Span | undefined {
  const copies = positions.piecesIn({ start: offset - 1, end: offset + 1 }).filter(({ kind }) => kind === 'copy');
  const isSource = (piece: PlacedPiece): boolean => plan.script.calls.some(({ node }) => covers(spanOf(node), piece));
  const copy = copies.find(isSource) ?? copies[0];
  const start = copy && copy.start + offset - copy.offset;
  return start === undefined ? undefined : { start, end: start };
}

/**
 * A replacement has to be within copied text, or be of a key that a call lists:
 *   import { inchez as n }, with `inchez` replaced   -> use('./m', 'inches as n')
 */
function replacedSpan(view: View, edit: TextEdit): Span | undefined {
  const copied = copiedFrom(view, edit);
  if (copied) return copied;
  const pieces = view.positions.piecesIn(edit);
  const span = spanInUsersText(view, edit);
  const isListedKey =
    pieces.length === 1 && pieces[0]?.kind === 'key' && view.text.slice(span.start, span.end) === pieces[0].text;
  return isListedKey ? span : undefined;
}

/** A deletion may span generated code if it takes whole calls, as when an unused function is removed. */
function wholeCallsDeletedBy({ positions }: View, edit: TextEdit): TextEdit[] | undefined {
  const pieces = positions.piecesIn(edit);
  const span = positions.toOriginal(edit);
  const isWhole =
    pieces[0]?.kind === 'copy' &&
    pieces.at(-1)?.kind === 'copy' &&
    pieces.slice(1, -1).every((piece) => covers(span, piece));
  return isWhole ? [{ ...span, text: edit.text }] : undefined;
}

/**
 * The string arguments for the names that an edit deletes from a generated declaration:
 *   const { a: a, b: b } = o, with `a: a` deleted   -> the 'a' of use(o, 'a', 'b')
 */
function namesDeletedBy(view: View, edit: TextEdit): t.Node[] | undefined {
  const pieces = view.positions.piecesIn(edit);
  const names = pieces.filter(({ kind }) => kind === 'name');
  const call = view.plan.script.calls.findLast(({ node }) => names.every((name) => covers(spanOf(node), name)));
  if (names.length === 0 || call?.macro !== 'use' || call.declared) return undefined;

  const isSpace = ({ offset, text }: PlacedPiece): boolean =>
    text.slice(Math.max(0, edit.start - offset), edit.end - offset).trim() === '';
  if (!pieces.every((piece) => piece.kind !== 'copy' || covers(spanOf(call.node), piece) || isSpace(piece)))
    return undefined;
  return names.flatMap((name) => originOf(view, name)?.binding.node ?? []);
}

/** Text that the expansion copies twice can get the same edit twice. */
const distinct = (edits: TextEdit[]): TextEdit[] =>
  [...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values()].sort(
    (a, b) => a.start - b.start,
  );
