// Makes the uses that a walk goes through.
import type * as t from '@babel/types';
import type { Certainty, Site, Use } from './domain';

export const useAt = ({ node, frame }: Site, isTarget = false): Use => ({
  node,
  frame,
  isTarget,
  certainty: 'sure',
  isCopy: false,
});

const CERTAINTIES: Certainty[] = ['sure', 'branch', 'guess'];

export function weaker(first: Certainty, second: Certainty): Certainty {
  return CERTAINTIES.indexOf(first) > CERTAINTIES.indexOf(second) ? first : second;
}

/** How certain one of `count` possibilities is. It is only a guess if their order isn't known. */
export function certaintyAmong(count: number, isUnordered = false): Certainty {
  if (isUnordered) return 'guess';
  return count > 1 ? 'branch' : 'sure';
}

/** The next use, where the object flows from `use` to the expression `node`. */
export function onward(use: Use, node: t.Node, certainty: Certainty = 'sure'): Use {
  return {
    node,
    frame: use.frame,
    isTarget: false,
    certainty: weaker(use.certainty, certainty),
    isCopy: use.isCopy,
  };
}

/** The next use, where the object is assigned to the pattern `target`. */
export const into = (use: Use, target: t.Node, certainty?: Certainty): Use => ({
  ...onward(use, target, certainty),
  isTarget: true,
});
