// Carries out a plan's edits on the file's text, and changes nothing else.
import type * as t from '@babel/types';
import type { Plan } from '../../plan/plan';
import { childrenAt } from '../../syntax/nodes';
import type { Syntax } from '../../syntax/syntax';
import type { Edit } from '../code';
import { editsOf } from '../edits';
import { indentAt, restOfLine, withLine } from './lines';
import { place, spanOf, type Piece, type PlacedPiece, type Span } from './pieces';
import { joined, TextPrinter, textOf, type Output } from './printer';
import { styleOf, type Reader, type Style } from './style';
import { keepingTypes } from './typed';

export function rewrite(plan: Plan, text: string, comments: readonly t.Comment[], reader: Reader): PlacedPiece[] {
  const style = styleOf(text, plan.script, reader);
  const edits = keepingTypes(plan.script, style, editsOf(plan, reader !== 'runtime'));
  const rewriter = new Rewriter(text, plan.script.syntax, style, edits, comments);
  return place(rewriter.render({ start: 0, end: text.length }));
}

const OPENS_WITH_BRACKET = /^[([`]/;
const CONTINUES_A_STATEMENT = /^(\s|\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)*([([`+<-]|\/[^/*])/;

interface Change extends Span {
  edit: Edit;
}

class Rewriter {
  /** By start, with an outer change before those in it. */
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
      .sort((a, b) => a.start - b.start || b.end - a.end);
  }

  /** `within` is the change that is asking, which must not meet itself again. */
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

  private spanFor(edit: Edit): Span {
    const span = spanOf(edit.node);
    if (edit.kind === 'removal') return this.withComma(edit.node);
    if (edit.kind !== 'statement') return span;
    if (!edit.keep) return edit.statements.length > 0 ? span : withLine(this.text, span);
    // A comment at the end of the line belongs to the statement that is there.
    const end = span.end + (/^[ \t]*\/\/.*/.exec(restOfLine(this.text, span.end))?.[0].length ?? 0);
    return { start: end, end };
  }

  /** Takes the comma before an item, or the one after it when nothing before it stays. */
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
    const indent = indentAt(this.text, edit.node.start ?? 0);
    const newLine = this.style.lineEnd + indent;
    const kept: Span[] = [];
    const printer = new TextPrinter(this.style, indent, (node) => {
      kept.push(spanOf(node));
      return this.render(spanOf(node), change);
    });

    let output: Output = [];
    if (edit.kind === 'expression') output = printer.expression(edit.value);
    else if (edit.kind === 'declarator')
      output = joined(
        edit.declarators.map((declarator) => printer.declarator(declarator)),
        ', ',
      );
    else if (edit.kind === 'statement') {
      const statements = edit.statements.map((statement) => this.guarded(printer.statement(statement)));
      if (edit.keep) return statements.flatMap((statement) => [newLine, ...statement]);
      output = joined(statements, newLine);
    }
    return [...this.commentsIn(change, kept, newLine), ...this.terminated(edit, output)];
  }

  /** The comments in the text that a change drops. */
  private commentsIn(change: Change, kept: Span[], newLine: string): Output {
    const output: Output = [];
    const { edit } = change;
    for (
      let index = firstFrom(this.comments, change.start);
      (this.comments[index]?.end ?? Infinity) <= change.end;
      index += 1
    ) {
      const comment = this.comments[index];
      if (!comment || kept.some(({ start, end }) => start <= (comment.start ?? 0) && (comment.end ?? 0) <= end))
        continue;
      const text = this.text.slice(comment.start, comment.end);
      // A line break after `return` would end the statement.
      const inline =
        comment.type === 'CommentLine'
          ? `/*${comment.value.replaceAll('*/', '* /')} */`
          : text.replace(/\s*\n\s*/g, ' ');
      output.push(edit.kind === 'statement' ? text + newLine : `${inline} `);
    }
    return output;
  }

  /** Without semicolons, a statement that starts with a bracket would continue the one before it. */
  private guarded(statement: Output): Output {
    return this.style.semicolon === '' && OPENS_WITH_BRACKET.test(textOf(statement)) ? [';', ...statement] : statement;
  }

  /** Keeps the statements on both sides of a change apart, where their own text leaves that to a line break. */
  private terminated({ kind, node }: Edit, output: Output): Output {
    const { start, end } = spanOf(node);
    const opens = OPENS_WITH_BRACKET.test(textOf(output));
    if (kind === 'expression') {
      const statement = this.syntax.enclosing(
        node,
        (outer) => outer.type === 'ExpressionStatement' || outer.start !== start,
      );
      return opens && statement?.start === start && this.isOpenBefore(statement) ? [';', ...output] : output;
    }
    if (kind !== 'statement') return output;
    if (opens && this.isOpenBefore(node)) return [';', ...output];
    const rest = restOfLine(this.text, end);
    const continues = CONTINUES_A_STATEMENT.test(this.text.slice(end, end + 2000));
    if (output.length === 0) return continues && this.isOpenBefore(node) ? [';'] : output;
    const sharesLine = !/^\s*($|\/\/|\})/.test(rest);
    return this.style.semicolon === '' && this.text[end - 1] === ';' && (sharesLine || continues)
      ? [...output, ';']
      : output;
  }

  /** Whether the statement before this one may end without a semicolon. */
  private isOpenBefore(statement: t.Node): boolean {
    const parent = this.syntax.parentOf(statement) ?? statement;
    const list = ['directives', 'body', 'consequent'].flatMap((key) => childrenAt(parent, key));
    const before = list
      .slice(0, Math.max(0, list.indexOf(statement)))
      .findLast((other) => this.rewritten.get(other) !== 0);
    if (!before) return false;
    return this.rewritten.has(before) ? this.style.semicolon === '' : this.text[(before.end ?? 0) - 1] !== ';';
  }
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
