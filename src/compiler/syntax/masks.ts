// Masks hide syntax that Babel can't parse. A mask is replacement text of the same length, so every position in the
// tree is also right for the source.

export interface Mask {
  start: number;
  text: string;
}

export const endOf = ({ start, text }: Mask): number => start + text.length;

/** Replaces each character with a space, except for line breaks. */
export const blank = (text: string): string => text.replace(/./g, ' ');

/** A mask that replaces a token with `shown`, padded with spaces. */
export const hide = ({ start, text }: Mask, shown = ''): Mask => ({
  start,
  text: shown + blank(text.slice(shown.length)),
});

/** Applies masks, which must be in order and must not overlap. */
export function masked(source: string, masks: readonly Mask[]): string {
  let result = '';
  for (const { start, text } of masks) result += source.slice(result.length, start) + text;
  return result + source.slice(result.length);
}

export const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`/;

/** The tokens from an offset on, skipping those in nested brackets. Ends with the enclosing bracket's closer. */
export function* tokensFrom(text: string, offset: number): Generator<Mask> {
  const token = new RegExp(`${COMMENT_OR_STRING.source}|[\\w$]+|=>|\\S`, 'g');
  token.lastIndex = offset;
  let depth = 0;
  for (const { 0: found, index } of text.matchAll(token)) {
    if (depth === 0 && !/^\/[/*]/.test(found)) yield { start: index, text: found };
    if (/^[([{<]$/.test(found)) depth += 1;
    else if (/^[)\]}>]$/.test(found)) depth -= 1;
    if (depth < 0) return;
  }
}

/** The bracket that closes the one at an offset. */
export const closerOf = (text: string, offset: number): Mask | undefined => [...tokensFrom(text, offset + 1)].at(-1);

/** What a pattern that ends in `$` matches just before an offset. */
export function matchBefore(text: string, offset: number, pattern: RegExp): Mask | undefined {
  const found = pattern.exec(text.slice(Math.max(0, offset - 2000), offset))?.[0];
  return found === undefined ? undefined : { start: offset - found.length, text: found };
}
