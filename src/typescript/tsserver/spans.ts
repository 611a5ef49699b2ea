// Maps the language service's spans and text changes between an expansion and the user's text.
import type * as ts from 'typescript';
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import { changesInUsersText } from '../editing/edits';
import { offsetInExpansion, spanInUsersText } from '../editing/mapping';
import type { VirtualFiles } from '../virtual/virtual-files';

export const fromTextSpan = ({ start, length }: ts.TextSpan): Span => ({ start, end: start + length });
export const toTextSpan = ({ start, end }: Span): ts.TextSpan => ({ start, length: end - start });
export const fromTextChange = ({ span, newText }: ts.TextChange): TextEdit => ({
  ...fromTextSpan(span),
  text: newText,
});
export const toTextChange = (edit: TextEdit): ts.TextChange => ({ span: toTextSpan(edit), newText: edit.text });

export function expandedOffset(virtualFiles: VirtualFiles, file: string, offset: number): number | undefined {
  const virtual = virtualFiles.of(file);
  return virtual ? offsetInExpansion(virtual, offset) : offset;
}

const isSpan = (value: object): value is ts.TextSpan => 'start' in value && 'length' in value;

/** A deep copy of a result, with each span mapped to the user's text of the file that it is in. */
export function inOriginal<T>(answer: T, fileName: string, virtualFiles: VirtualFiles): T {
  if (Array.isArray(answer)) return answer.map((item: unknown) => inOriginal(item, fileName, virtualFiles)) as T;
  if (typeof answer !== 'object' || answer === null || Object.getPrototypeOf(answer) !== Object.prototype)
    return answer;
  const named = answer as { fileName?: string; file?: string; from?: { file: string } };
  const file = named.fileName ?? named.file ?? named.from?.file ?? fileName;
  if (isSpan(answer)) {
    const virtual = virtualFiles.of(file);
    return virtual ? (toTextSpan(spanInUsersText(virtual, fromTextSpan(answer))) as T) : answer;
  }
  const copy: Record<string, unknown> = { ...(answer as object) };
  for (const [key, value] of Object.entries(answer))
    if (typeof value === 'object' && key !== 'data') copy[key] = inOriginal(value, file, virtualFiles);
  return copy as T;
}

/** Returns `undefined` if any of the changes has no safe equivalent in the user's text. */
export function fileChangesInUsersText(
  virtualFiles: VirtualFiles,
  changes: readonly ts.FileTextChanges[],
  imported?: string,
): ts.FileTextChanges[] | undefined {
  const byFile = new Map(changes.map(({ fileName, textChanges }) => [fileName, textChanges.map(fromTextChange)]));
  const moved = changesInUsersText(virtualFiles, byFile, imported);
  return (
    moved && changes.map((change) => ({ ...change, textChanges: moved.get(change.fileName)?.map(toTextChange) ?? [] }))
  );
}
