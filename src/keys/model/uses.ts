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

/** The same lead, one step on. */
export function onward(use: Use, node: t.Node, certainty: Certainty = 'sure'): Use {
  return {
    node,
    frame: use.frame,
    isTarget: false,
    certainty: weaker(use.certainty, certainty),
    isCopy: use.isCopy,
  };
}

export const into = (use: Use, target: t.Node, certainty?: Certainty): Use => ({
  ...onward(use, target, certainty),
  isTarget: true,
});
