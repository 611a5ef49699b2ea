import type * as Levenshtein from 'fastest-levenshtein';

const MAX_LISTED = 8;

export function rankByLikeness(wrong: string, choices: Iterable<string>): { name: string; cost: number }[] {
  const { distance } = require('fastest-levenshtein') as typeof Levenshtein;
  return [...choices]
    .map((name) => ({ name, cost: distance(wrong.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.cost - b.cost);
}

/** A sentence that points from a wrong name to the right one: a guess when one is close, or else the choices. */
export function suggest(wrong: string, choices: Iterable<string>): string {
  const ranked = rankByLikeness(wrong, choices);
  const [best] = ranked;
  if (!best) return 'It has no names.';

  // Two swapped letters cost 2, so even short names get that much room.
  const isClose = best.cost <= Math.max(2, wrong.length / 3) && best.cost < wrong.length;
  const listed = (isClose ? ranked.filter(({ cost }) => cost === best.cost) : ranked).slice(0, MAX_LISTED);
  const names = listed.map(({ name }) => `\`${name}\``);
  if (isClose) return `Did you mean ${names.join(' or ')}?`;
  const unlisted = ranked.length - listed.length;
  return `Choose from ${names.join(', ')}${unlisted > 0 ? ` and ${unlisted} more` : ''}.`;
}
