// Maps the language service's spans and text changes between an expansion and the user's text.
import type * as ts from 'typescript';
import type { Span, TextEdit } from '../../compiler/emit/text/pieces';
import { changesInUsersText, type Changes } from '../editing/edits';
import { offsetInExpansion, spanInUsersText } from '../editing/mapping';
import type { VirtualFiles } from '../virtual/virtual-files';
import type { ExpandedProject } from './project';

export const fromTextSpan = ({ start, length }: ts.TextSpan): Span => ({ start, end: start + length });
export const toTextSpan = ({ start, end }: Span): ts.TextSpan => ({ start, length: end - start });
const fromTextChange = ({ span, newText }: ts.TextChange): TextEdit => ({ ...fromTextSpan(span), text: newText });
export const toTextChange = (edit: TextEdit): ts.TextChange => ({ span: toTextSpan(edit), newText: edit.text });

export const changesOf = (changes: readonly ts.FileTextChanges[]): Changes =>
  new Map(changes.map(({ fileName, textChanges }) => [fileName, textChanges.map(fromTextChange)]));

/** Asks the expanded service and maps its answer. At an offset that isn't in the expansion, asks the original one. */
export function askAt<T>(
  { original, expanded, virtualFiles }: ExpandedProject,
  file: string,
  at: number,
  ask: (service: ts.LanguageService, offset: number) => T,
): T {
  const virtual = virtualFiles.of(file);
  const moved = virtual ? offsetInExpansion(virtual, at) : at;
  return moved === undefined ? ask(original, at) : toUser(ask(expanded, moved), file, virtualFiles);
}

const isSpan = (value: object): value is ts.TextSpan => 'start' in value && 'length' in value;

/** A deep copy of a result, with each span mapped to the user's text of the file that it is in. */
export function toUser<T>(answer: T, fileName: string, virtualFiles: VirtualFiles): T {
  if (Array.isArray(answer)) return answer.map((item: unknown) => toUser(item, fileName, virtualFiles)) as T;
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
    if (typeof value === 'object' && key !== 'data') copy[key] = toUser(value, file, virtualFiles);
  return copy as T;
}

/** Returns `undefined` if any of the changes has no safe equivalent in the user's text. */
export function withChangesMoved<Fix extends { changes: readonly ts.FileTextChanges[] }>(
  virtualFiles: VirtualFiles,
  fix: Fix,
  imported?: string,
): Fix | undefined {
  const moved = changesInUsersText(virtualFiles, changesOf(fix.changes), imported);
  if (!moved) return undefined;
  const changes = fix.changes.map((each) => ({
    ...each,
    textChanges: moved.get(each.fileName)?.map(toTextChange) ?? [],
  }));
  return { ...fix, changes };
}
