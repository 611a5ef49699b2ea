import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { addCommentsAtEnd, addLeadingComments, commentsAround } from './comments';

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
      addLeadingComments(first, orphans);
      orphans = [];
    }
    for (const item of nodes) list.push(item);
  }
  if (orphans.length > 0) addCommentsAtEnd(parent, list, orphans);
}
