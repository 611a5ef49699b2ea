// Maps TypeScript's edits from an expansion to the user's text. If any edit has no safe equivalent, none is made.
import type * as t from '@babel/types';
import { distinctBy } from '../../compiler/collections';
import {
  applyEdits,
  covers,
  spanOf,
  type PlacedPiece,
  type Span,
  type TextEdit,
} from '../../compiler/emit/text/pieces';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { importFor } from './imports';
import { copiedFrom, isGeneratedName, spanInUsersText } from './mapping';
import { originOf } from './name-flow';
import { removalOf } from './removal';
import { preservesBindings } from './verify';

export type Changes = Map<string, TextEdit[]>;

/** `changes` are by file. For an auto-import, `imported` is the name being imported. */
export function changesInUsersText(
  virtualFiles: VirtualFiles,
  changes: Changes,
  imported?: string,
): Changes | undefined {
  // Generated code may be deleted only if nothing is inserted. Otherwise the edits could be moving it elsewhere.
  const onlyDeletes = [...changes.values()].flat().every(({ text }) => text.trim() === '');
  const moved: Changes = new Map();
  for (const [file, edits] of changes) {
    const virtual = virtualFiles.of(file);
    const own = virtual ? editsInUsersText(virtual, edits, onlyDeletes, imported) : edits.map(withShorthandImports);
    if (!own) return undefined;
    const text = virtual && applyEdits(virtual.text, own);
    if (text && !preservesBindings(virtual, virtualFiles.withTexts(new Map([[file, text]]))(file), own))
      return undefined;
    moved.set(file, own);
  }
  return moved;
}

function editsInUsersText(
  virtual: VirtualFile,
  edits: TextEdit[],
  onlyDeletes: boolean,
  imported?: string,
): TextEdit[] | undefined {
  const moved: TextEdit[] = [];
  const unlisted: t.Node[] = [];
  for (const edit of withDeletionsJoined(edits.map((each) => beforeTrailer(virtual, each)))) {
    const names = onlyDeletes ? namesDeletedBy(virtual, edit) : undefined;
    if (names) {
      unlisted.push(...names);
      continue;
    }
    const same = equivalentOf(virtual, edit, imported) ?? (onlyDeletes && wholeCallsDeletedBy(virtual, edit));
    if (!same) return undefined;
    moved.push(...same);
  }
  const removal = removalOf(virtual.plan.script, virtual.text, unlisted);
  if (!removal) return undefined;
  // Text that the expansion copies twice can get the same edit twice.
  const distinct = distinctBy([...moved, ...removal], ({ start, end, text }) => `${start} ${end} ${text}`);
  return distinct.sort((a, b) => a.start - b.start);
}

/**
 * Code that moves to another file takes its imports along, including generated ones:
 *   import { gap as gap } from './theme'   -> import { gap } from './theme'
 */
const withShorthandImports = (edit: TextEdit): TextEdit => ({
  ...edit,
  text: edit.text.replace(/^import .*/gm, (line) => line.replace(/(?<![\w$])([\w$]+) as \1(?![\w$])/g, '$1')),
});

/** An edit at the end of the file may land just inside the trailer, or after it. This moves it before the trailer. */
function beforeTrailer({ code, trailerStart: end }: VirtualFile, edit: TextEdit): TextEdit {
  const clamp = (offset: number): number => (offset === end + 1 || offset === code.length ? end : offset);
  return { ...edit, start: clamp(edit.start), end: clamp(edit.end) };
}

/** Merges adjacent deletions. TypeScript deletes the last name of a list and the comma before it separately. */
function withDeletionsJoined(edits: TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    const continuesLast = last?.text === '' && edit.text === '' && edit.start <= last.end;
    if (continuesLast) last.end = Math.max(last.end, edit.end);
    else joined.push({ ...edit });
  }
  return joined;
}

function equivalentOf(virtual: VirtualFile, edit: TextEdit, imported: string | undefined): TextEdit[] | undefined {
  const { text } = edit;
  const isInsertion = edit.start === edit.end;
  const namesGenerated = text.match(/(?<![\w$.])_[\w$]+/g)?.some((name) => isGeneratedName(virtual, name));
  const span = isInsertion ? insertionPoint(virtual, edit.start) : replacedSpan(virtual, edit);
  if (span && !namesGenerated) return [{ ...span, text }];
  return isInsertion ? importFor(virtual, edit, imported) : undefined;
}

/** Where two copied pieces meet, an insertion such as `await ` or `!` belongs to the piece that is a call's source. */
function insertionPoint({ positions, plan }: VirtualFile, offset: number): Span | undefined {
  const around = positions.piecesIn({ start: offset - 1, end: offset + 1 });
  const copies = around.filter(({ kind }) => kind === 'copy');
  const isSource = (piece: PlacedPiece): boolean => plan.script.calls.some(({ node }) => covers(spanOf(node), piece));
  const copy = copies.find(isSource) ?? copies[0];
  if (!copy) return undefined;
  const start = copy.start + offset - copy.offset;
  return { start, end: start };
}

/**
 * A replacement has to be within copied text, or be of a key that a call lists:
 *   import { inchez as n }, with `inchez` replaced   -> use('./m', 'inches as n')
 */
function replacedSpan(virtual: VirtualFile, edit: TextEdit): Span | undefined {
  const copied = copiedFrom(virtual, edit);
  if (copied) return copied;
  const pieces = virtual.positions.piecesIn(edit);
  const span = spanInUsersText(virtual, edit);
  const isListedKey =
    pieces.length === 1 && pieces[0]?.kind === 'key' && virtual.text.slice(span.start, span.end) === pieces[0].text;
  return isListedKey ? span : undefined;
}

/** A deletion may span generated code if it takes whole calls, as when an unused function is removed. */
function wholeCallsDeletedBy({ positions }: VirtualFile, edit: TextEdit): TextEdit[] | undefined {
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
function namesDeletedBy(virtual: VirtualFile, edit: TextEdit): t.Node[] | undefined {
  const pieces = virtual.positions.piecesIn(edit);
  const names = pieces.filter(({ kind }) => kind === 'name');
  const call = virtual.plan.script.calls.findLast(({ node }) => names.every((name) => covers(spanOf(node), name)));
  if (names.length === 0 || call?.macro !== 'use' || call.declared) return undefined;

  const isSpace = ({ offset, text }: PlacedPiece): boolean =>
    text.slice(Math.max(0, edit.start - offset), edit.end - offset).trim() === '';
  if (!pieces.every((piece) => piece.kind !== 'copy' || covers(spanOf(call.node), piece) || isSpace(piece)))
    return undefined;
  return names.flatMap((name) => originOf(virtual, name)?.binding.node ?? []);
}
