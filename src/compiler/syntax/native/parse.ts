// Parses with Oxc, where the host has it. In a new process that takes a third of the time that Babel's parser does.
// The tree is the same, and any text that Oxc doesn't take goes to Babel, so no result depends on which one ran.
import { VISITOR_KEYS } from '@babel/types';
import type * as t from '@babel/types';
import { countBefore, lazy, unlessThrown } from '../../collections';
import { isDeclarationFile, isTypeScriptFile } from '../file-names';
import { toBabel, type Node } from './estree';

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
  const lineStarts = lazy(() => [
    0,
    ...Array.from(text.matchAll(LINE_BREAK), ({ 0: found, index }) => index + found.length),
  ]);
  return unlessThrown(() => {
    const parsed = parser('input', text, options);
    if (parsed.errors.length > 0) return undefined;
    const program = toBabel(
      parsed.program as Node,
      VISITOR_KEYS,
      (node) => new Location(node.start, node.end, lineStarts),
    );
    const comments = parsed.comments.map((comment) => ({ ...comment, type: `Comment${comment.type}` }));
    return { type: 'File', program, comments } as unknown as t.File;
  });
}

function languageOf(file: string): string {
  if (!isTypeScriptFile(file)) return 'jsx';
  if (isDeclarationFile(file)) return 'dts';
  return file.endsWith('x') ? 'tsx' : 'ts';
}

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** Few nodes are asked for their lines, so those are worked out only then. */
class Location {
  constructor(
    private readonly from: number,
    private readonly to: number,
    private readonly lineStarts: () => number[],
  ) {}

  get start(): t.SourceLocation['start'] {
    return this.positionAt(this.from);
  }

  get end(): t.SourceLocation['end'] {
    return this.positionAt(this.to);
  }

  private positionAt(index: number): t.SourceLocation['start'] {
    const starts = this.lineStarts();
    const line = countBefore(starts, (start) => start <= index);
    return { line, column: index - (starts[line - 1] ?? 0), index };
  }
}
