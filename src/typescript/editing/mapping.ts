// Maps offsets and spans between the user's text and its expansion, for editors. Beyond what `Positions` does, a name
// in a call's string maps to the variable or key that was generated from it.
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { isGeneratedFor, isShorthand, listEntryAt, originOf } from './name-flow';

const MAX_NAME_LENGTH = 200;

/** The word at an offset of the user's text, or the whole of a quoted key such as `'max-age'`. */
export function nameAt(virtualFiles: VirtualFiles, file: string, offset: number): TextEdit {
  const virtual = virtualFiles.of(file);
  const text = virtualFiles.textOf(file);
  const keySpan = virtual && listEntryAt(virtual, offset)?.entry.keySpan;
  if (keySpan && offset <= keySpan.end) return { ...keySpan, text: text.slice(keySpan.start, keySpan.end) };

  const before = text.slice(Math.max(0, offset - MAX_NAME_LENGTH), offset);
  const after = text.slice(offset, offset + MAX_NAME_LENGTH);
  let head = /(?<=['"])[^'"\s]*$/.exec(before)?.[0];
  let tail = /^[^'"\s]*(?=['"]\??:)/.exec(after)?.[0];
  if (head === undefined || tail === undefined) {
    head = /[\p{ID_Continue}$]*$/u.exec(before)?.[0] ?? '';
    tail = /^[\p{ID_Continue}$]*/u.exec(after)?.[0] ?? '';
  }
  return { start: offset - head.length, end: offset + tail.length, text: head + tail };
}

/**
 * Returns `undefined` inside a call, except at its callee, its sources and the names that it binds.
 *   use(o, 'size as cou|nt')   -> const { size: |count } = o
 */
export function offsetInExpansion(virtual: VirtualFile, offset: number): number | undefined {
  const { positions } = virtual;
  const located = listEntryAt(virtual, offset);
  if (!located || positions.offsetOfCopy(offset) !== undefined) return positions.toExpanded(offset);
  const { flow, entry } = located;
  const kind = isShorthand(entry) || offset >= entry.nameSpan.start ? 'name' : 'key';
  const binding = flow.bindings.find(({ name }) => name === entry.name || name === entry.key);
  const written = binding ? positions.pieces.filter((piece) => isGeneratedFor(binding, piece)) : [];
  return (written.find((piece) => piece.kind === kind) ?? written[0])?.offset;
}

/** A generated name maps to the string that lists it, or else to the source of its star. */
export function spanInUsersText(virtual: VirtualFile, span: Span): Span {
  const piece = virtual.positions.pieceAt(span.start);
  const origin = piece && span.end <= piece.offset + piece.text.length ? originOf(virtual, piece) : undefined;
  if (!piece || !origin) return virtual.positions.toOriginal(span);
  const lists = origin.flow.stages.filter(({ kind }) => kind !== 'omit');
  const listed =
    piece.kind === 'key'
      ? lists[0]?.entries.find(({ key }) => key === origin.binding.key)?.keySpan
      : lists.at(-1)?.entries.find(({ name }) => name === piece.text)?.nameSpan;
  return listed ?? virtual.positions.toOriginal(span);
}

/** Where a span of the expansion was copied from. Returns `undefined` if any of it is generated. */
export function copiedFrom({ positions }: VirtualFile, span: Span): Span | undefined {
  const piece = positions.pieceAt(span.start);
  return piece?.kind === 'copy' && span.end <= piece.offset + piece.text.length
    ? positions.toOriginal(span)
    : undefined;
}

/** Whether the expansion made the name up, like `_source`. */
export const isGeneratedName = ({ plan, code }: VirtualFile, name: string): boolean =>
  name.startsWith('_') &&
  !plan.script.syntax.mentions(name) &&
  new RegExp(`(?:as|const|import|:) ${name.replace(/\W/g, '\\$&')}(?![\\w$])`).test(code);
