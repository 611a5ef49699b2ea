// Maps offsets and spans between the user's text and its expansion, for editors. Beyond what `Positions` does, a name
// in a call's string maps to the variable or key that was generated from it.
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import { inUsersText, type TypedReport } from '../virtual/reports';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { isGeneratedFor, isShorthand, listEntryAt, originOf } from './name-flow';

/** The word at an offset of the user's text, or the whole of a quoted key such as `'max-age'`. */
export function nameAt(virtualFiles: VirtualFiles, file: string, offset: number): TextEdit {
  const virtual = virtualFiles.of(file);
  const text = virtual?.text ?? virtualFiles.documents.textOf(file) ?? '';
  const { keySpan } = (virtual && listEntryAt(virtual, offset)?.entry) ?? {};
  if (keySpan && offset <= keySpan.end) return { ...keySpan, text: text.slice(keySpan.start, keySpan.end) };

  const [before, after] = [
    text.slice(Math.max(0, offset - MAX_NAME_LENGTH), offset),
    text.slice(offset, offset + MAX_NAME_LENGTH),
  ];
  const quoted = [/(?<=['"])[^'"\s]*$/.exec(before), /^[^'"\s]*(?=['"]\??:)/.exec(after)];
  const [left, right] = quoted.every(Boolean)
    ? quoted
    : [/[\p{ID_Continue}$]*$/u.exec(before), /^[\p{ID_Continue}$]*/u.exec(after)];
  const [head, tail] = [left?.[0] ?? '', right?.[0] ?? ''];
  return { start: offset - head.length, end: offset + tail.length, text: head + tail };
}

const MAX_NAME_LENGTH = 200;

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
  const lists = origin?.flow.stages.filter(({ kind }) => kind !== 'omit') ?? [];
  const listed =
    piece?.kind === 'key'
      ? lists[0]?.entries.find(({ key }) => key === origin?.binding.key)?.keySpan
      : lists.at(-1)?.entries.find(({ name }) => name === piece?.text)?.nameSpan;
  return listed ?? virtual.positions.toOriginal(span);
}

/** Like `inUsersText`, but the span for a listed name leaves out its quotes. */
export const reportsInEditor = (virtual: VirtualFile, report: TypedReport): TypedReport[] =>
  inUsersText(virtual, report, (span) => spanInUsersText(virtual, span));

/** Where a span of the expansion was copied from. Returns `undefined` if any of it is generated. */
export function copiedFrom({ positions }: VirtualFile, span: Span): Span | undefined {
  const piece = positions.pieceAt(span.start);
  return piece?.kind === 'copy' && span.end <= piece.offset + piece.text.length
    ? positions.toOriginal(span)
    : undefined;
}

/** Maps semantic tokens or inlay hints to the user's text, in order, and drops those in generated code. */
export function annotationsIn<T extends Span>(virtual: VirtualFile, annotations: T[], wanted?: Span): T[] {
  const moved = annotations.flatMap((annotation) => {
    const span = copiedFrom(virtual, annotation);
    return span && (!wanted || (wanted.start <= span.end && span.start <= wanted.end))
      ? { ...annotation, ...span }
      : [];
  });
  return moved.sort((a, b) => a.start - b.start);
}

/** How many generated definitions to follow. Barrels may re-export a name in a cycle. */
export const MAX_DEFINITION_HOPS = 4;

/**
 * If a definition is in generated code, this is where to ask for the real definition:
 *   const { size: |count } = o   -> const { |size: count } = o
 */
export function redirectDefinition({ positions }: VirtualFile, offset: number): number | undefined {
  const piece = positions.pieceAt(offset);
  return piece?.kind === 'name' ? (positions.keyBefore(piece) ?? piece).offset : undefined;
}

/** Whether the expansion made the name up, like `_source`. */
export const isGeneratedName = ({ plan, code }: VirtualFile, name: string): boolean =>
  name.startsWith('_') &&
  !plan.script.syntax.mentions(name) &&
  new RegExp(`(?:as|const|import|:) ${name.replace(/\W/g, '\\$&')}(?![\\w$])`).test(code);
