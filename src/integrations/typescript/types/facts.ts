// What a type checker is asked about a file's stars, whichever version of TypeScript it is.
import type { Span } from '../../../emit/text/pieces';

/** Where a source is in an expansion. */
export interface SourceSpan extends Span {
  isSpecifier: boolean;
}

/** A star that may have more keys than its plan knows of. */
export interface StarQuestion {
  /** Missing when its keys are not the properties of an expression. */
  source: SourceSpan | undefined;
  assumed: string[];
  /** The names that its block takes from elsewhere. */
  others: string[];
}

export interface StarFacts {
  /** The properties of its source's type. */
  keys: string[];
  /** The assumed names that the type certainly lacks. One with no properties, such as `any`, is left to the compiler. */
  lacking: string[];
  /** The assumed names that are also globals. */
  globals: string[];
}

/** Whether the facts bear out the plan, and so add nothing to report. */
export const confirms = ({ keys, lacking, globals }: StarFacts, { others }: StarQuestion): boolean =>
  lacking.length + globals.length === 0 && !others.some((name) => keys.includes(name));

/** An offset in the text that TypeScript is shown of a file. */
export interface Place {
  file: string;
  offset: number;
}

/** TypeScript lists symbols and `#private` members among the properties, under names of its own. */
export const namesOf = (symbols: readonly { name: string }[]): string[] =>
  symbols.map(({ name }) => name).filter((name) => !/^(__[@#]|#)/.test(name));

interface Tree<Node> {
  pos: number;
  end: number;
  forEachChild(visit: (child: Node) => Node | undefined): Node | undefined;
}

/** The innermost node around a span. */
export function nodeAround<Node extends Tree<Node>>(root: Node, span: Span): Node {
  const child = root.forEachChild((node) => (node.pos <= span.start && span.end <= node.end ? node : undefined));
  return child ? nodeAround(child, span) : root;
}

interface Declaration {
  name?: Declaration | undefined;
  getStart(): number;
  getSourceFile(): { fileName: string; text: string };
}

/** Where a declaration's name starts, inside any quotes, as a reference's does. */
export function placeOf(declaration: Declaration): Place {
  const { fileName, text } = declaration.getSourceFile();
  const start = (declaration.name ?? declaration).getStart();
  return { file: fileName, offset: /['"]/.test(text.charAt(start)) ? start + 1 : start };
}
