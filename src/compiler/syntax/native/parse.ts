// Parses with Oxc, where the host has it. In a new process that takes a third of the time that Babel's parser does.
// The tree is the same, and any text that Oxc doesn't take goes to Babel. Only the limit on nesting differs: it is then
// the one that Rolldown has anyway.
import type * as t from '@babel/types';
import { unlessThrown } from '../../collections';
import { isDeclarationFile, isTypeScriptFile } from '../file-names';
import { VISITOR_KEYS } from '../visitor-keys';
import { toBabel, type Node } from './estree';
import { Lines } from './places';

/** `parseSync`, as Vite 8 exports it. */
export type NativeParser = (
  file: string,
  text: string,
  options: object,
) => { program: unknown; comments: { type: string }[]; errors: unknown[] };

/** Oxc hands over its tree as JSON, which is some twenty times as long as the text. */
const MAX_LENGTH = 2_000_000;

/** Oxc takes UTF-8, which has no way to write half of a surrogate pair. */
const LONE_SURROGATE = /\p{Surrogate}/u;

export function parseNatively(parser: NativeParser, text: string, file: string): t.File | undefined {
  if (text.length > MAX_LENGTH || LONE_SURROGATE.test(text)) return undefined;
  const options = { lang: languageOf(file), sourceType: 'unambiguous', preserveParens: true, showSemanticErrors: true };
  return unlessThrown(() => {
    const parsed = parser('input', text, options);
    if (parsed.errors.length > 0) return undefined;
    const program = toBabel(parsed.program as Node, VISITOR_KEYS, new Lines(text));
    const comments = parsed.comments.map((comment) => ({ ...comment, type: `Comment${comment.type}` }));
    return { type: 'File', program, comments } as unknown as t.File;
  });
}

function languageOf(file: string): string {
  if (!isTypeScriptFile(file)) return 'jsx';
  if (isDeclarationFile(file)) return 'dts';
  return file.endsWith('x') ? 'tsx' : 'ts';
}
