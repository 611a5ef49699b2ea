import type * as t from '@babel/types';

/** Where one way of reading a text stopped. `reason` is the parser's code for it. */
export class ParseFault {
  constructor(
    readonly offset: number,
    readonly message: string,
    readonly reason: string | undefined,
  ) {}

  movedTo(offset: number): ParseFault {
    return new ParseFault(offset, this.message, this.reason);
  }
}

export type Parse = (text: string) => t.File | ParseFault;

/** The reading that got further is the one that the text was meant for. */
export const furthest = (first: ParseFault, second: ParseFault): ParseFault =>
  second.offset > first.offset ? second : first;
