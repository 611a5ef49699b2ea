// Applies a plan's edits to the file's text, and changes nothing else.
import { traverseFast } from '@babel/types';
import type * as t from '@babel/types';
import type { Plan } from '../../plan/plan';
import { childAt, childrenAt } from '../../syntax/nodes';
import type { Syntax } from '../../syntax/syntax';
import type { Edit } from '../code';
import { editsOf } from '../edits';
import { absorbBlankLines } from './blank-lines';
import { keepTypes } from './keep-types';
import { joined, layOut, textOf, type Doc, type Output } from './layout';
import { dedented, indentAt, lineBefore, restOfLine, withLine } from './lines';
import { covers, place, spanOf, type Piece, type PlacedPiece, type Span } from './pieces';
import { TextPrinter } from './printer';
import { styleOf, type Formatting, type Reader, type Style } from './style';

/** Overrides for a tool such as `destructure expand --write`. */
interface Adjustments {
  edits?: Edit[];
  formatting?: Partial<Formatting>;
}

export function rewrite(
  plan: Plan,
  text: string,
  comments: readonly t.Comment[],
  reader: Reader,
  { edits = editsOf(plan, reader !== 'runtime'), formatting }: Adjustments = {},
): PlacedPiece[] {
  const { script } = plan;
  const style = styleOf(text, script, reader, formatting);
  const rewriter = new Rewriter(text, script.syntax, style, keepTypes(script, style, edits), comments);
  return place(rewriter.render({ start: 0, end: text.length }));
}

const OPENS_WITH_BRACKET = /^[([`]/;
const CONTINUES_A_STATEMENT = /^(\s|\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)*([([`+<-]|\/[^/*])/;

interface Change extends Span {
  edit: Edit;
}

class Rewriter {
  /** By start. An insertion comes before a replacement at the same offset. */
  private readonly changes: Change[];
  private readonly removed: Set<t.Node>;
  /** The statements that are replaced or added to, with the number of new ones. */
  private readonly rewritten = new Map<t.Node, number>();

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly style: Style,
    edits: Edit[],
    private readonly comments: readonly t.Comment[],
  ) {
    this.removed = new Set(edits.flatMap((edit) => (edit.kind === 'removal' ? edit.node : [])));
    for (const edit of edits)
      if (edit.kind === 'statement' && (!edit.keep || edit.statements.length > 0))
        this.rewritten.set(edit.node, edit.statements.length);
    this.changes = edits
      .map((edit) => ({ ...this.spanFor(edit), edit }))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    if (style.tidies)
      absorbBlankLines(
        text,
        this.changes.filter((change) => this.removesWholeLines(change) && this.commentsIn(change, []).length === 0),
      );
  }

  /** The pieces for a span, with the changes in it applied. `within` is the change being printed, which is skipped. */
  render({ start, end }: Span, within?: Change): Piece[] {
    const pieces: Piece[] = [];
    let position = start;
    for (let index = firstFrom(this.changes, start); (this.changes[index]?.start ?? Infinity) <= end; index += 1) {
      const change = this.changes[index];
      if (!change || change === within || change.start < position || change.end > end) continue;
      pieces.push(this.copy(position, change.start));
      for (const part of this.print(change))
        pieces.push(typeof part === 'string' ? { ...spanOf(change.edit.node), kind: 'code', text: part } : part);
      position = change.end;
    }
    return [...pieces, this.copy(position, end)];
  }

  private copy(start: number, end: number): Piece {
    return { start, end, kind: 'copy', text: this.text.slice(start, end) };
  }

  private removesWholeLines({ edit, end }: Change): boolean {
    return edit.kind === 'statement' && !edit.keep && this.text[end - 1] === '\n';
  }

  private spanFor(edit: Edit): Span {
    const span = this.ownSpan(edit.node);
    if (edit.kind === 'removal') return this.withComma(edit.node);
    if (edit.kind !== 'statement') return span;
    if (!edit.keep) return edit.statements.length > 0 || this.isBody(edit.node) ? span : withLine(this.text, span);
    // A comment at the end of the line belongs to the statement that is there.
    const end = span.end + (/^[ \t]*\/\/.*/.exec(restOfLine(this.text, span.end))?.[0].length ?? 0);
    return { start: end, end };
  }

  /** Whether a statement is the whole body of an `if`, a loop or a label, which can't be left without one. */
  private isBody(statement: t.Node): boolean {
    const parent = this.syntax.parentOf(statement);
    return (
      parent !== undefined && ['body', 'consequent', 'alternate'].some((key) => childAt(parent, key) === statement)
    );
  }

  /** A node's span without a final semicolon that starts a line, which belongs to the next statement: `;[a].map(f)`. */
  private ownSpan(node: t.Node): Span {
    const { start, end } = spanOf(node);
    const isGuard = this.text[end - 1] === ';' && lineBefore(this.text, end).trim() === ';';
    const call = node.type === 'ExpressionStatement' && !node.expression.extra?.parenthesized ? node.expression : node;
    return { start, end: isGuard ? spanOf(call).end : end };
  }

  /** The span of a list item with the comma before it, or with the comma after it when no earlier item stays. */
  private withComma(node: t.Node): Span {
    const owner = this.syntax.parentOf(node) ?? node;
    const siblings = [...childrenAt(owner, 'specifiers'), ...childrenAt(owner, 'declarations')];
    const index = siblings.indexOf(node);
    const isLeading = siblings.slice(0, index).every((sibling) => this.removed.has(sibling));
    const { start, end } = spanOf(node);
    return isLeading
      ? { start, end: siblings[index + 1]?.start ?? end }
      : { start: siblings[index - 1]?.end ?? start, end };
  }

  private print(change: Change): Output {
    const { edit } = change;
    const { start, end } = spanOf(edit.node);
    const indent = indentAt(this.text, start);
    const newLine = this.style.lineEnd + indent;
    const kept: Span[] = [];
    const printer = new TextPrinter(this.style, indent, (node) => {
      kept.push(spanOf(node));
      return this.moved(node, indent, change);
    });
    const laidOut = (doc: Doc): Output =>
      layOut(
        doc,
        this.style,
        edit.kind === 'statement'
          ? { indent, before: indent, after: '' }
          : {
              indent,
              before: lineBefore(this.text, start),
              after: restOfLine(this.text, end).replace(/\s*\/\/.*/, ''),
            },
      );

    let output: Output = [];
    if (edit.kind === 'expression') output = laidOut(printer.expression(edit.value));
    else if (edit.kind === 'declarator') output = laidOut(printer.declarators(edit.declarators));
    else if (edit.kind === 'statement') {
      const statements = edit.statements.map((statement) => this.guarded(laidOut(printer.statement(statement))));
      if (edit.keep)
        return this.terminated(
          edit,
          statements.flatMap((statement) => [newLine, ...statement]),
        );
      output = statements.length === 0 && this.isBody(edit.node) ? ['{}'] : joined(statements, newLine);
    }

    const comments = this.commentsIn(change, kept).map((comment) => {
      const text = this.text.slice(comment.start, comment.end);
      if (this.removesWholeLines(change)) return indent + text + this.style.lineEnd;
      if (edit.kind === 'statement') return text + newLine;
      // A line break after `return` would end the statement.
      return comment.type === 'CommentLine'
        ? `/*${comment.value.replaceAll('*/', '* /')} */ `
        : `${text.replace(/\s*\n\s*/g, ' ')} `;
    });
    return [...comments, ...this.terminated(edit, output)];
  }

  /** The user's text of a node, re-indented to `indent`, unless that would change a multi-line template or string. */
  private moved(node: t.Node, indent: string, change: Change): Piece[] {
    const { start, end } = spanOf(node);
    const pieces = this.render({ start, end }, change);
    const excess = indentAt(this.text, start).slice(indent.length);
    if (!this.style.tidies || excess === '' || hasMultilineLiteral(node)) return pieces;
    return pieces.flatMap((piece) => (piece.kind === 'copy' ? dedented(piece, excess) : piece));
  }

  /** The comments in the text that a change drops. */
  private commentsIn(change: Change, kept: Span[]): t.Comment[] {
    return this.comments
      .slice(firstFrom(this.comments, change.start), firstFrom(this.comments, change.end))
      .filter((comment) => !kept.some((span) => covers(span, spanOf(comment))));
  }

  /** Without semicolons, a statement that starts with a bracket would continue the one before it. */
  private guarded(statement: Output): Output {
    return this.style.semicolon === '' && OPENS_WITH_BRACKET.test(textOf(statement)) ? [';', ...statement] : statement;
  }

  /**
   * Adds a semicolon where the new text would otherwise join a neighbouring statement.
   *   f() \n keysOf(o).map(g)       -> f() \n ;['a'].map(g)
   *   use(o, 'a'); f(a)             -> const { a } = o; f(a), even in a file without semicolons
   */
  private terminated({ kind, node }: Edit, output: Output): Output {
    const { start, end } = this.ownSpan(node);
    const opens = OPENS_WITH_BRACKET.test(textOf(output));
    if (kind === 'expression') {
      const statement = this.syntax.enclosing(
        node,
        (outer) => outer.type === 'ExpressionStatement' || outer.start !== start,
      );
      if (!opens || statement?.start !== start) return output;
      // By convention, code without semicolons puts one before every statement that starts with a bracket.
      const isConvention =
        this.style.semicolon === '' &&
        /^(Program|BlockStatement|SwitchCase)$/.test(this.syntax.parentOf(statement)?.type ?? '') &&
        this.text[start - 1] !== ';';
      return isConvention || this.followsUnterminated(statement) ? [';', ...output] : output;
    }
    if (kind !== 'statement') return output;
    if (opens && this.followsUnterminated(node)) return [';', ...output];
    const rest = restOfLine(this.text, end);
    const continues = CONTINUES_A_STATEMENT.test(this.text.slice(end, end + 2000));
    if (output.length === 0) return continues && this.followsUnterminated(node) ? [';'] : output;
    const sharesLine = !/^\s*($|\/\/|\})/.test(rest);
    return this.style.semicolon === '' && this.text[end - 1] === ';' && (sharesLine || continues)
      ? [...output, ';']
      : output;
  }

  /** Whether the statement before this one may end without a semicolon. */
  private followsUnterminated(statement: t.Node): boolean {
    const parent = this.syntax.parentOf(statement) ?? statement;
    const list = ['directives', 'body', 'consequent'].flatMap((key) => childrenAt(parent, key));
    const before = list
      .slice(0, Math.max(0, list.indexOf(statement)))
      .findLast((other) => this.rewritten.get(other) !== 0);
    if (!before) return false;
    if (this.rewritten.has(before)) return this.style.semicolon === '';
    return this.text[spanOf(before).end - 1] !== ';' && !endsWithBlock(before);
  }
}

function endsWithBlock(statement: t.Node): boolean {
  if (/^((Block|Switch|Try)Statement|(Class|Function)Declaration)$/.test(statement.type)) return true;
  const last = ['alternate', 'consequent', 'body', 'declaration'].flatMap((key) => childrenAt(statement, key))[0];
  return last !== undefined && /(Statement|Declaration)$/.test(last.type) && endsWithBlock(last);
}

function hasMultilineLiteral(root: t.Node): boolean {
  let found = false;
  traverseFast(root, ({ type, loc }) => {
    found ||= (type === 'TemplateElement' || type === 'StringLiteral') && loc?.start.line !== loc?.end.line;
  });
  return found;
}

/** The index of the first item that starts at or after an offset. */
function firstFrom(sorted: readonly { start?: number | undefined }[], offset: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle]?.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
