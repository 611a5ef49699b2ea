import type * as t from '@babel/types';

/** Where one attempt to parse a text stopped. `reason` is Babel's `reasonCode`. */
export class ParseFailure {
  constructor(
    readonly offset: number,
    readonly message: string,
    readonly reason: string | undefined,
  ) {}

  movedTo(offset: number): ParseFailure {
    return new ParseFailure(offset, this.message, this.reason);
  }
}

export type Parse = (text: string) => t.File | ParseFailure;

/** Of two attempts, the one that got further most likely used the syntax that the text was written in. */
export const furthest = (first: ParseFailure, second: ParseFailure): ParseFailure =>
  second.offset > first.offset ? second : first;
