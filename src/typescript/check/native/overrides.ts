// TypeScript 7's API takes options only from a config. So overrides are inserted into the config text that it is given.
// The text is scanned and not parsed, since the compiler has to see a broken config in order to report it.
import { JSON_STRING, withoutJsonComments } from '../../../compiler/syntax/text';

export interface Overridden {
  text: string;
  /** `undefined` for an offset in the inserted text. */
  toOriginal(offset: number): number | undefined;
}

const TOKEN = new RegExp(`${JSON_STRING.source}|\\S`, 'g');

/**
 * Inserts options last in `compilerOptions`, where they win. A config with no place for them is left unchanged.
 *
 *     {"compilerOptions":{"a":1}}   -> {"compilerOptions":{"a":1,"noEmit":true}}
 *     {"files":[]}                  -> {"files":[],"compilerOptions":{"noEmit":true}}
 */
export function withOptions(text: string, options: Record<string, boolean>): Overridden {
  const [at, added] = insertion(text, JSON.stringify(options).slice(1, -1));
  return {
    text: text.slice(0, at) + added + text.slice(at),
    toOriginal(offset) {
      if (offset <= at) return offset;
      return offset < at + added.length ? undefined : offset - added.length;
    },
  };
}

function insertion(text: string, members: string): [at: number, added: string] {
  const tokens = [...withoutJsonComments(text).matchAll(TOKEN)];
  const section = `"compilerOptions":{${members}}`;
  if (tokens.length === 0) return [0, ` {${section}}`];

  let depth = 0;
  let isInSection = false;
  for (const [index, { 0: token, index: at }] of tokens.entries()) {
    if (token === '{') depth += 1;
    if (token === '{' && depth === 2) isInSection = tokens[index - 2]?.[0] === '"compilerOptions"';
    if (token !== '}') continue;
    depth -= 1;
    const comma = /^[{,]$/.test(tokens[index - 1]?.[0] ?? '') ? ' ' : ',';
    if (depth === 1 && isInSection) return [at, comma + members];
    if (depth === 0) return [at, comma + section];
  }
  return [0, ''];
}
