// Puts new nodes in the place of old ones, and keeps the comments of those that go.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

/** Replaces items of the list that a path is in, all at once: Babel's own methods go over the list for each. */
export function splice({ parent, container }: NodePath, replacements: ReadonlyMap<t.Node, t.Node[]>): void {
  const list = container as t.Node[];
  let orphans: t.Comment[] = [];
  for (const node of list.splice(0)) {
    const nodes = replacements.get(node) ?? [node];
    const [first] = nodes;
    if (!first) {
      orphans.push(...commentsAround(node));
    } else if (orphans.length > 0) {
      first.leadingComments = merged(first.leadingComments, orphans);
      orphans = [];
    }
    for (const item of nodes) list.push(item);
  }
  if (orphans.length > 0) addCommentsAtEnd(parent, list, orphans);
}

type Comments = t.Comment[] | null | undefined;

const merged = (first: Comments, second: Comments): t.Comment[] =>
  [...new Set([...(first ?? []), ...(second ?? [])])].sort((a, b) => (a.start ?? 0) - (b.start ?? 0));

const hasComments = (node: t.Node): boolean =>
  Boolean(node.leadingComments ?? node.trailingComments ?? node.innerComments);

const commentsAround = (node: t.Node): t.Comment[] => merged(node.leadingComments, node.trailingComments);

/** Moves the comments of a replaced node, and of the parts of it that are dropped, onto what takes its place. */
export function moveComments(from: t.Node, dropped: t.Node[], to: t.Node[]): void {
  if (!dropped.some(hasComments)) return;
  const inside = dropped.flatMap((node) => merged(node === from ? [] : commentsAround(node), node.innerComments));
  const leading = merged(from.leadingComments, inside);
  const trailing = from.trailingComments ?? [];
  const first = to[0] ?? from;
  const last = to.at(-1) ?? from;
  from.leadingComments = from.trailingComments = from.innerComments = null;
  if (leading.length > 0) first.leadingComments = [...leading, ...(first.leadingComments ?? [])];
  if (trailing.length > 0) last.trailingComments = [...(last.trailingComments ?? []), ...trailing];
}

function addCommentsAtEnd(parent: t.Node, list: t.Node[], comments: t.Comment[]): void {
  const before = list.at(-1) ?? (parent.type === 'SwitchCase' ? parent : undefined);
  if (before) before.trailingComments = merged(before.trailingComments, comments);
  else parent.innerComments = merged(parent.innerComments, comments);
}
