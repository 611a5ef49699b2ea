// TypeScript's edits to an expansion, as edits to the user's text. They are given whole or not at all.
import type * as t from '@babel/types';
import { applyEdits, covers, spanOf, type PlacedPiece, type TextEdit } from '../../../emit/text/pieces';
import { removalOf } from '../removal';
import type { View } from '../view';
import type { Views } from '../views';
import { importFor } from './imports';
import { copiedFrom, isGeneratedName, spanInUsersText } from './places';
import { originOf } from './routes';
import { keepsMeaning } from './trial';

export type Changes = Map<string, TextEdit[]>;

/** `changes` are by file. `imported` is the name that they import, if that is what they are for. */
export function changesInUsersText(views: Views, changes: Changes, imported?: string): Changes | undefined {
  // Generated code that is deleted in one place could be in the new text of another.
  const onlyDeletes = [...changes.values()].flat().every(({ text }) => text.trim() === '');
  const moved: Changes = new Map();
  for (const [file, edits] of changes) {
    const view = views.of(file);
    const own = view ? editsInUsersText(view, edits, onlyDeletes, imported) : edits.map(withShorthandImports);
    if (!own) return undefined;
    const text = view && applyEdits(view.text, own);
    if (text && !keepsMeaning(view, views.supposing(new Map([[file, text]]))(file), own)) return undefined;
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
  for (const edit of withDeletionsJoined(edits.map((each) => beforeMentions(view, each)))) {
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

/** Code that moves to another file takes its imports along, and a generated one is spelled `{ gap as gap }`. */
const withShorthandImports = (edit: TextEdit): TextEdit => ({
  ...edit,
  text: edit.text.replace(/^import .*/gm, (line) => line.replace(/(?<![\w$])([\w$]+) as \1(?![\w$])/g, '$1')),
});

/** What is meant for the end of the file may run into the line break before the mentions, or come after them. */
function beforeMentions({ code, end }: View, edit: TextEdit): TextEdit {
  const clamp = (offset: number): number => (offset === end + 1 || offset === code.length ? end : offset);
  return { ...edit, start: clamp(edit.start), end: clamp(edit.end) };
}

/** The last name of a list, and the comma before it, are deleted one by one. */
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

/** Between two copies, `await ` or `!` is meant for the one that is a source. */
function insertionPoint({ positions, plan }: View, offset: number): Pick<TextEdit, 'start' | 'end'> | undefined {
  const copies = positions.piecesIn({ start: offset - 1, end: offset + 1 }).filter(({ kind }) => kind === 'copy');
  const isSource = (piece: PlacedPiece): boolean => plan.script.calls.some(({ node }) => covers(spanOf(node), piece));
  const copy = copies.find(isSource) ?? copies[0];
  const start = copy && copy.start + offset - copy.offset;
  return start === undefined ? undefined : { start, end: start };
}

function replacedSpan(view: View, edit: TextEdit): Pick<TextEdit, 'start' | 'end'> | undefined {
  const copied = copiedFrom(view, edit);
  if (copied) return copied;
  const pieces = view.positions.piecesIn(edit);
  const span = spanInUsersText(view, edit);
  const isListedKey =
    pieces.length === 1 && pieces[0]?.kind === 'key' && view.text.slice(span.start, span.end) === pieces[0].text;
  return isListedKey ? span : undefined;
}

/** As when an unused function goes, with the calls in it. */
function wholeCallsDeletedBy({ positions }: View, edit: TextEdit): TextEdit[] | undefined {
  const pieces = positions.piecesIn(edit);
  const span = positions.toOriginal(edit);
  const isWhole =
    pieces[0]?.kind === 'copy' &&
    pieces.at(-1)?.kind === 'copy' &&
    pieces.slice(1, -1).every((piece) => covers(span, piece));
  return isWhole ? [{ ...span, text: edit.text }] : undefined;
}

/** The strings that list the names which an edit takes out of a generated declaration. */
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

/** Text that is copied twice can be edited twice. */
const distinct = (edits: TextEdit[]): TextEdit[] =>
  [...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values()].sort(
    (a, b) => a.start - b.start,
  );
