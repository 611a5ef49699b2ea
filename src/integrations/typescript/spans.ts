import type * as ts from 'typescript';
import type { View, Views } from './views';

/** A listed name is shown without its quotes, and `'key as name'` by its name. */
export function originalSpan({ positions, text }: View, { start, length }: ts.TextSpan): ts.TextSpan {
  const span = positions.toOriginal({ start, end: start + length });
  const piece = positions.pieceAt(start);
  const index =
    piece?.kind === 'name'
      ? text.slice(span.start, span.end).search(new RegExp(`(?<=['"\`\\s])${piece.text.replace(/\W/g, '\\$&')}['"\`]$`))
      : -1;
  return piece && index !== -1
    ? { start: span.start + index, length: piece.text.length }
    : { start: span.start, length: span.end - span.start };
}

const isSpan = (value: unknown): value is ts.TextSpan =>
  typeof value === 'object' && value !== null && 'start' in value && 'length' in value;

/** A copy of a language service's answer, with each span moved to the user's text of the file that it is in. */
export function inOriginal<T>(answer: T, fileName: string, views: Views): T {
  if (Array.isArray(answer)) return answer.map((item: unknown) => inOriginal(item, fileName, views)) as T;
  if (typeof answer !== 'object' || answer === null || Object.getPrototypeOf(answer) !== Object.prototype)
    return answer;
  const file = 'fileName' in answer && typeof answer.fileName === 'string' ? answer.fileName : fileName;
  const view = isSpan(answer) ? views.of(file) : undefined;
  if (view && isSpan(answer)) return originalSpan(view, answer) as T;
  return Object.fromEntries(
    Object.entries(answer).map(([key, value]) => [key, key === 'data' ? value : inOriginal(value, file, views)]),
  ) as T;
}

/** Whether a span of an expansion is the user's own text, so that an edit to it means the same there. */
export function isUsersText(view: View | undefined, span: ts.TextSpan): boolean {
  if (!view) return true;
  const { start, end } = view.positions.toOriginal({ start: span.start, end: span.start + span.length });
  const piece = view.positions.pieceAt(span.start);
  return (
    piece?.kind !== 'code' &&
    end - start === span.length &&
    view.text.slice(start, end) === view.expanded.code().slice(span.start, span.start + span.length)
  );
}

/** Several generated places can stand for one in the user's text. */
export function distinctSpans<T extends { fileName?: string | undefined; textSpan: ts.TextSpan }>(
  items: readonly T[],
): T[] {
  return [...new Map(items.map((item) => [`${item.fileName ?? ''} ${item.textSpan.start}`, item])).values()];
}
