// The questions that a type checker is asked about a file's stars, and its answers, for any version of TypeScript.
import type { Span } from '../../compiler/emit/text/pieces';

/** Where a source is in an expansion. */
export interface SourceSpan extends Span {
  isSpecifier: boolean;
}

/** A star that may have more keys than its plan knows of. */
export interface StarQuery {
  /** `undefined` if the star's keys are not the properties of an expression. */
  source: SourceSpan | undefined;
  /** The names that the plan assumes to be keys of the source. */
  assumed: string[];
  /** The names that the star's block takes from elsewhere. Each gets a warning if it is also a key. */
  others: string[];
}

export interface StarTypeInfo {
  /** The public properties of the source's type. */
  keys: string[];
  /** The assumed names that the type certainly lacks. Empty for a type with no properties, such as `any`. */
  lacking: string[];
  /** The assumed names that are also globals. */
  globals: string[];
}

/** Whether the answers agree with the plan, so that there is nothing more to report. */
export const confirms = ({ keys, lacking, globals }: StarTypeInfo, { others }: StarQuery): boolean =>
  lacking.length + globals.length === 0 && !others.some((name) => keys.includes(name));

/** An offset in the text that TypeScript has for a file, which is the expansion if the file uses the macro. */
export interface FileOffset {
  file: string;
  offset: number;
}

/** Leaves out symbol keys and `#private` members, which TypeScript lists under internal names. */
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

/** Where a declaration's name starts. For a quoted name that is inside the quotes, to match TypeScript's references. */
export function nameStartOf(declaration: Declaration): FileOffset {
  const { fileName, text } = declaration.getSourceFile();
  const start = (declaration.name ?? declaration).getStart();
  return { file: fileName, offset: /['"]/.test(text.charAt(start)) ? start + 1 : start };
}
