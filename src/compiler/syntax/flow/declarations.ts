// Flow's `component` and `hook` declarations, masked as functions that bind the same names.
import type * as t from '@babel/types';
import { hide, matchBefore, tokensFrom, type Mask } from '../masks';

/**
 * `stop` is where the parser stopped: at the name or, after `export`, at the keyword.
 *   component Row(id: string) {}  -> function $$$$(id: string) {}
 */
export function declarationMasksAt(text: string, stop: number): Mask[] | undefined {
  const offset = stop + (/^(component|hook)[ \t]+/.exec(text.slice(stop))?.[0].length ?? 0);
  const keyword = matchBefore(text, offset, /\b(component|hook)[ \t]+$/);
  const name = /^[\w$]+(?=\s*[<(])/.exec(text.slice(offset))?.[0];
  if (!keyword || name === undefined) return undefined;
  // `function` is longer than `hook`, and takes room from the name.
  const head = { start: keyword.start, text: keyword.text + name };
  if (head.text.length < 'function $'.length) return undefined;
  const masks = [{ start: head.start, text: `function ${'$'.repeat(head.text.length - 'function '.length)}` }];

  for (const token of tokensFrom(text, offset)) if (token.text === '(') return [...masks, ...renamedProps(text, token)];
  return masks;
}

/** ('data-id' as id: string)   ->   (id: string) */
function renamedProps(text: string, opener: Mask): Mask[] {
  const tokens = [opener, ...tokensFrom(text, opener.start + 1)];
  return tokens.flatMap((token, index) => {
    const separator = tokens[index - 2];
    const prop = tokens[index - 1];
    const startsProp = separator === opener || separator?.text === ',';
    return token.text === 'as' && prop && startsProp ? [hide(prop), hide(token)] : [];
  });
}

/** Gives a masked declaration its real name and position back. */
export function restoreName({ id }: t.FunctionDeclaration, source: string): void {
  const name = id && matchBefore(source, id.end ?? 0, /[\w$]+$/);
  if (!name) return;
  if (id.loc) id.loc.start.column += name.start - (id.start ?? 0);
  Object.assign(id, { name: name.text, start: name.start });
}
