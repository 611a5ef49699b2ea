// Keeps the comments of nodes that an edit replaces or drops.
import type * as t from '@babel/types';

type Comments = t.Comment[] | null | undefined;

const merged = (first: Comments, second: Comments): t.Comment[] =>
  [...new Set([...(first ?? []), ...(second ?? [])])].sort((a, b) => (a.start ?? 0) - (b.start ?? 0));

const hasComments = (node: t.Node): boolean =>
  Boolean(node.leadingComments ?? node.trailingComments ?? node.innerComments);

export const commentsAround = (node: t.Node): t.Comment[] => merged(node.leadingComments, node.trailingComments);

/** Moves the comments of a replaced node, and of the parts of it that are dropped, onto what takes its place. */
export function moveComments(from: t.Node, dropped: t.Node[], to: t.Node[]): void {
  if (!dropped.some(hasComments)) return;
  const inside = dropped.flatMap((node) => merged(node === from ? [] : commentsAround(node), node.innerComments));
  const leading = merged(from.leadingComments, inside);
  const trailing = from.trailingComments ?? [];
  const [first = from, last = first] = [to[0], to.at(-1)];
  from.leadingComments = from.trailingComments = from.innerComments = null;
  if (leading.length > 0) first.leadingComments = [...leading, ...(first.leadingComments ?? [])];
  if (trailing.length > 0) last.trailingComments = [...(last.trailingComments ?? []), ...trailing];
}

export function addLeadingComments(node: t.Node, comments: t.Comment[]): void {
  node.leadingComments = merged(node.leadingComments, comments);
}

export function addCommentsAtEnd(parent: t.Node, list: t.Node[], comments: t.Comment[]): void {
  const before = list.at(-1) ?? (parent.type === 'SwitchCase' ? parent : undefined);
  if (before) before.trailingComments = merged(before.trailingComments, comments);
  else parent.innerComments = merged(parent.innerComments, comments);
}
