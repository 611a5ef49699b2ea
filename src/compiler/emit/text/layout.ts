// Breaks generated code into lines, where Prettier would: a group stays on one line if it fits there.
import type { Piece } from './pieces';
import type { Style } from './style';

/** A bare string is generated code that maps to the whole call. */
export type Output = (string | Piece)[];

/** A possible line break. It prints as `flat` if its group is on one line, and otherwise as `broken` and a new line. */
interface Break {
  kind: 'break';
  flat: string;
  broken: string;
  /** The last break of a list goes back to the list's own indentation. */
  closes: boolean;
}

interface Group {
  kind: 'group';
  parts: Doc;
  /** What must fit for the group to stay on one line: all of it, or its start up to an inner group's first break. */
  fit: 'all' | 'start' | 'never';
}

export type Doc = (string | Piece | Break | Group)[];

export const line = (flat: string, broken = '', closes = false): Break => ({ kind: 'break', flat, broken, closes });
export const group = (parts: Doc, fit: Group['fit'] = 'all'): Group => ({ kind: 'group', parts, fit });

export const joined = <T extends Doc[number]>(items: T[][], ...separator: NoInfer<T>[]): T[] =>
  items.flatMap((item, index) => (index === 0 ? item : [...separator, ...item]));

/** Prints with every group on one line. */
export const flattened = (doc: Doc): Output =>
  doc.flatMap((part) => {
    if (typeof part === 'string') return part;
    return part.kind === 'group' ? flattened(part.parts) : part.kind === 'break' ? part.flat : part;
  });

export const textOf = (doc: Doc): string =>
  flattened(doc)
    .map((part) => (typeof part === 'string' ? part : part.text))
    .join('');

/** The text of the line around generated code. */
interface LineContext {
  indent: string;
  before: string;
  after: string;
}

export function layOut(doc: Doc, style: Style, { indent, before, after }: LineContext): Output {
  const output: Output = [];
  let current = before;

  function write(part: string | Piece): void {
    const text = textOf([part]);
    output.push(part);
    current = text.includes('\n') ? text.slice(text.lastIndexOf('\n') + 1) : current + text;
  }

  function fits({ parts, fit }: Group, rest: () => string): boolean {
    if (fit === 'start') return isShort(textOf(parts.slice(0, 1)) + untilBreak(parts, 1, rest));
    return fit === 'all' && !mustBreak(parts) && isShort(textOf(parts) + rest());
  }

  function isShort(text: string): boolean {
    const whole = current + (/.*/.exec(text)?.[0] ?? '');
    return whole.replaceAll('\t', ' '.repeat(style.tabWidth)).length <= style.printWidth;
  }

  /**
   * `rest` gives the text after `parts`, up to the next possible break. With no `outer`, their own breaks stay flat.
   */
  function print(parts: Doc, inner: string, outer: string | undefined, rest: () => string): void {
    parts.forEach((part, index) => {
      if (typeof part === 'string' || (part.kind !== 'break' && part.kind !== 'group')) write(part);
      else if (part.kind === 'break')
        write(outer === undefined ? part.flat : part.broken + style.lineEnd + (part.closes ? outer : inner));
      else {
        const next = (): string => untilBreak(parts, index + 1, rest);
        if (!fits(part, next)) print(part.parts, inner + style.indentStep, inner, next);
        else print(part.fit === 'start' ? part.parts : flattened(part.parts), inner, undefined, next);
      }
    });
  }

  print(doc, indent, undefined, () => after);
  return output;
}

const mustBreak = (doc: Doc): boolean =>
  doc.some(
    (part) => typeof part !== 'string' && part.kind === 'group' && (part.fit === 'never' || mustBreak(part.parts)),
  );

/** The text from an index up to the first place where the line can end. */
function untilBreak(parts: Doc, from: number, rest: () => string): string {
  let text = '';
  for (let index = from; index < parts.length; index += 1) {
    const part = parts[index] ?? '';
    if (typeof part === 'string') text += part;
    else if (part.kind === 'break') return text + part.broken;
    // Every group holds a break, so the search ends inside it.
    else if (part.kind === 'group') return text + untilBreak(part.parts, 0, rest);
    else text += part.text;
  }
  return text + rest();
}
