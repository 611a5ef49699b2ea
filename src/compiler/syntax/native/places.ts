// Babel gives each node its lines and columns. Few nodes are asked for them, so here they are worked out only then.
import type * as t from '@babel/types';
import { countBefore } from '../../collections';

type Position = t.SourceLocation['start'];

export class Lines {
  private starts: number[] | undefined;

  constructor(private readonly text: string) {}

  positionAt(index: number): Position {
    this.starts ??= lineStartsOf(this.text);
    const line = countBefore(this.starts, (start) => start <= index);
    return { line, column: index - (this.starts[line - 1] ?? 0), index };
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineBreak = /\r\n|[\n\r\u2028\u2029]/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}

/** A node's `loc`. */
export class Place {
  constructor(
    private readonly node: { start: number; end: number },
    private readonly lines: Lines,
  ) {}

  get start(): Position {
    return this.lines.positionAt(this.node.start);
  }

  get end(): Position {
    return this.lines.positionAt(this.node.end);
  }
}

/** Two nodes in five are plain names. This takes a third of the room of the parser's own node with a `loc`. */
export class Name {
  readonly type = 'Identifier';

  constructor(
    readonly name: string,
    readonly start: number,
    readonly end: number,
    private readonly lines: Lines,
  ) {}

  get loc(): Place {
    return new Place(this, this.lines);
  }
}
