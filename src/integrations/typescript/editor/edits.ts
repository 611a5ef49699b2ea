// TypeScript's edits to an expansion, as edits to the user's text. They are given whole or not at all.
import type * as t from '@babel/types';
import { applyEdits, covers, spanOf, type PlacedPiece, type TextEdit } from '../../../emit/text/pieces';
import { mayUseMacro } from '../../../expand';
import { removalOf } from '../removal';
import type { View } from '../view';
import type { Views } from '../views';
import { importFor } from './imports';
import { copiedFrom, isGeneratedName, spanInUsersText } from './places';
import { originOf } from './routes';

/** `imported` is the name that the edits import, if that is what they are for. */
export function editsInUsersText(
  views: Views,
  file: string,
  edits: TextEdit[],
  imported?: string,
): TextEdit[] | undefined {
  const view = views.of(file);
  if (!view) return edits;
  const moved: TextEdit[] = [];
  const unlisted: t.Node[] = [];
  for (const edit of withDeletionsJoined(edits)) {
    const deleted = namesDeletedBy(view, edit);
    const same = deleted ? [] : equivalentOf(view, edit, imported);
    if (!same) return undefined;
    moved.push(...same);
    unlisted.push(...(deleted ?? []));
  }
  const removal = removalOf(view.plan.script, view.text, unlisted);
  const all = removal && distinct([...moved, ...removal]);
  return all && stillExpands(views, file, view, applyEdits(view.text, all)) ? all : undefined;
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
  // The mentions stand at the end of the file.
  const last = positions.pieces.at(-1);
  const end = last && offset === last.offset + last.text.length ? last.end : undefined;
  const start = copy ? copy.start + offset - copy.offset : end;
  return start === undefined ? undefined : { start, end: start };
}

function replacedSpan(view: View, edit: TextEdit): Pick<TextEdit, 'start' | 'end'> | undefined {
  const copied = copiedFrom(view, edit);
  if (copied) return copied;
  const pieces = view.positions.piecesIn(edit);
  const span = spanInUsersText(view, edit);
  const isListedKey =
    pieces.length === 1 && pieces[0]?.kind === 'key' && view.text.slice(span.start, span.end) === pieces[0].text;
  // New text would hold the expansion of any call that it replaces, but whole calls can be deleted.
  const deletesWholeCalls =
    edit.text === '' &&
    pieces[0]?.kind === 'copy' &&
    pieces.at(-1)?.kind === 'copy' &&
    pieces.slice(1, -1).every((piece) => covers(span, piece));
  return isListedKey || deletesWholeCalls ? span : undefined;
}

/** The strings that list the names which an edit takes out of a generated declaration. A star lists none. */
function namesDeletedBy(view: View, edit: TextEdit): t.Node[] | undefined {
  const pieces = edit.text === '' ? view.positions.piecesIn(edit) : [];
  const names = pieces.filter(({ kind }) => kind === 'name');
  const call = view.plan.script.calls.findLast(({ node }) => names.every((name) => covers(spanOf(node), name)));
  if (names.length === 0 || !call || call.declared || (call.macro !== 'use' && call.macro !== 'useAll'))
    return undefined;

  const isSpace = ({ offset, text }: PlacedPiece): boolean =>
    text.slice(Math.max(0, edit.start - offset), edit.end - offset).trim() === '';
  if (!pieces.every((piece) => piece.kind !== 'copy' || covers(spanOf(call.node), piece) || isSpace(piece)))
    return undefined;
  return call.macro === 'use' ? names.flatMap((name) => originOf(view, name)?.item.node ?? []) : [];
}

/** Text that is copied twice can be edited twice. */
const distinct = (edits: TextEdit[]): TextEdit[] =>
  [...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values()].sort(
    (a, b) => a.start - b.start,
  );

/** An edit that is right beside a `const` can be wrong beside a call, as `export` is. */
function stillExpands(views: Views, file: string, before: View, text: string): boolean {
  if (before.isRepaired || !mayUseMacro(text)) return true;
  const after = views.supposing(new Map([[file, text]]))(file);
  return after !== undefined && !after.isRepaired && after.plan.errors.length <= before.plan.errors.length;
}
