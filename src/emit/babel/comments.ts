import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

const byPosition = (a: t.Comment, b: t.Comment): number => (a.start ?? 0) - (b.start ?? 0);

/** Moves the comments of a replaced node, and of the parts of it that are dropped, onto what takes its place. */
export function moveComments(from: t.Node, dropped: t.Node[], to: t.Node[]): void {
  const inside = dropped.flatMap((node) => [
    ...(node === from ? [] : [...(node.leadingComments ?? []), ...(node.trailingComments ?? [])]),
    ...(node.innerComments ?? []),
  ]);
  const leading = [...new Set([...(from.leadingComments ?? []), ...inside])].sort(byPosition);
  const trailing = from.trailingComments ?? [];
  const [first = from, last = first] = [to[0], to.at(-1)];
  from.leadingComments = from.trailingComments = from.innerComments = null;
  if (leading.length > 0) first.leadingComments = [...leading, ...(first.leadingComments ?? [])];
  if (trailing.length > 0) last.trailingComments = [...(last.trailingComments ?? []), ...trailing];
}

/** Babel would hand these comments to the statement before, or lose them when there is no other. */
export function leaveCommentsBehind(path: NodePath): void {
  const { node, parent } = path;
  const comments = [...(node.leadingComments ?? []), ...(node.trailingComments ?? [])];
  node.leadingComments = node.trailingComments = null;
  if (comments.length === 0) return;

  const siblings = path.container as t.Node[];
  const [previous, next] = [siblings[(path.key as number) - 1], siblings[(path.key as number) + 1]];
  const merged = (others: t.Comment[] | null | undefined): t.Comment[] =>
    [...new Set([...(others ?? []), ...comments])].sort(byPosition);
  if (next) next.leadingComments = merged(next.leadingComments);
  else if (previous) previous.trailingComments = merged(previous.trailingComments);
  else if (parent.type === 'SwitchCase') parent.trailingComments = merged(parent.trailingComments);
  else parent.innerComments = merged(parent.innerComments);
}
