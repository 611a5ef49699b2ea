// Applies a plan's edits to the file's text, and changes nothing else.
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { countBefore } from '../../collections';
import type { Plan } from '../../plan/plan';
import { childAt, forEachNode, listedIn, nameOf } from '../../syntax/nodes';
import type { Syntax } from '../../syntax/syntax';
import type { Edit } from '../code';
import { editsOf } from '../edits';
import { joined, layOut, type Output } from './layout';
import { absorbBlankLines, dedented, indentAt, lineBefore, restOfLine, withLine } from './lines';
import { covers, place, spanOf, type Piece, type PlacedPiece, type Span } from './pieces';
import { TextPrinter } from './printer';
import { Semicolons } from './semicolons';
import { styleOf, type Reader, type Style } from './style';

/** `edits` is for a tool that has adapted the plan's own. */
export function rewrite(
  plan: Plan,
  text: string,
  comments: readonly t.Comment[],
  reader: Reader,
  edits = editsOf(plan, reader !== 'runtime'),
): PlacedPiece[] {
  const { script } = plan;
  const style = styleOf(text, script, reader);
  const rewriter = new Rewriter(text, script.syntax, style, keepTypes(script, style, edits), comments);
  return place(rewriter.render({ start: 0, end: text.length }));
}

interface Change extends Span {
  edit: Edit;
}

class Rewriter {
  /** By start. An insertion comes before a replacement at the same offset. */
  private readonly changes: Change[];
  private readonly removed: Set<t.Node>;
  private readonly semicolons: Semicolons;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly style: Style,
    edits: Edit[],
    private readonly comments: readonly t.Comment[],
  ) {
    this.removed = new Set(edits.filter(({ kind }) => kind === 'removal').map(({ node }) => node));
    this.semicolons = new Semicolons(text, syntax, style.semicolon === '', edits);
    this.changes = edits
      .map((edit) => ({ ...this.spanFor(edit), edit }))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    const leavesNoLine = (change: Change): boolean =>
      this.removesWholeLines(change) && this.commentsIn(change, []).length === 0;
    if (style.tidies) absorbBlankLines(text, this.changes.filter(leavesNoLine));
  }

  /** The pieces for a span, with the changes in it applied. `within` is the change being printed, which is skipped. */
  render({ start, end }: Span, within?: Change): Piece[] {
    const pieces: Piece[] = [];
    let position = start;
    for (const change of this.changes.slice(firstFrom(this.changes, start), firstFrom(this.changes, end + 1))) {
      if (change === within || change.start < position || change.end > end) continue;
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
    const siblings = listedIn(this.syntax.parentOf(node) ?? node);
    const index = siblings.indexOf(node);
    const isLeading = siblings.slice(0, index).every((sibling) => this.removed.has(sibling));
    const { start, end } = spanOf(node);
    return isLeading
      ? { start, end: siblings[index + 1]?.start ?? end }
      : { start: siblings[index - 1]?.end ?? start, end };
  }

  private print(change: Change): Output {
    const indent = indentAt(this.text, spanOf(change.edit.node).start);
    const kept: Span[] = [];
    const printer = new TextPrinter(this.style, indent, (node) => {
      kept.push(spanOf(node));
      return this.moved(node, indent, change);
    });
    const code = this.codeFor(change.edit, printer, indent);
    const comments = this.commentsIn(change, kept).map((comment) => this.rescued(comment, change, indent));
    return [...comments, ...code];
  }

  private codeFor(edit: Edit, printer: TextPrinter, indent: string): Output {
    const { text, style, semicolons } = this;
    const { node } = edit;
    if (edit.kind === 'removal') return [];
    if (edit.kind === 'statement') {
      const newLine = style.lineEnd + indent;
      const statements = edit.statements.map((each) =>
        semicolons.guarded(layOut(printer.statement(each), style, indent, '')),
      );
      let output = joined(statements, newLine);
      if (edit.keep) output = statements.flatMap((statement) => [newLine, ...statement]);
      else if (statements.length === 0 && this.isBody(node)) output = ['{}'];
      return semicolons.aroundStatement(node, this.ownSpan(node).end, output);
    }

    const before = lineBefore(text, spanOf(node).start);
    const after = restOfLine(text, spanOf(node).end).replace(/\s*\/\/.*/, '');
    if (edit.kind === 'declarator') return layOut(printer.declarators(edit.declarators), style, before, after);
    return semicolons.aroundExpression(node, layOut(printer.expression(edit.value), style, before, after));
  }

  /** A comment from the text that a change drops, in a form that can go before the new code. */
  private rescued(comment: t.Comment, change: Change, indent: string): string {
    const text = this.text.slice(comment.start, comment.end);
    if (this.removesWholeLines(change)) return indent + text + this.style.lineEnd;
    if (change.edit.kind === 'statement') return text + this.style.lineEnd + indent;
    // A line break after `return` would end the statement.
    if (comment.type === 'CommentLine') return `/*${comment.value.replaceAll('*/', '* /')} */ `;
    return `${text.replace(/\s*\n\s*/g, ' ')} `;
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
}

function hasMultilineLiteral(root: t.Node): boolean {
  let found = false;
  forEachNode(root, ({ type, loc }) => {
    found ||= (type === 'TemplateElement' || type === 'StringLiteral') && loc?.start.line !== loc?.end.line;
  });
  return found;
}

/** The index of the first item that starts at or after an offset. */
const firstFrom = (sorted: readonly { start?: number | undefined }[], offset: number): number =>
  countBefore(sorted, ({ start = 0 }) => start < offset);

/** Keeps what the macro's import did for a file's types. Only text needs this: Babel's output is never type-checked. */
function keepTypes(script: Script, { isTyped }: Style, edits: Edit[]): Edit[] {
  const withImports = edits.map((edit) => withTypeImports(script, edit));
  return isTyped ? keepAsModule(script, withImports) : withImports;
}

/** import { use, type Options } from 'destructure.macro'   -> import type { Options } from 'destructure.macro' */
function withTypeImports({ macroImports, typeImports }: Script, edit: Edit): Edit {
  const { node } = edit;
  if (edit.kind !== 'statement' || edit.keep || node.type !== 'ImportDeclaration' || !macroImports.includes(node))
    return edit;
  if (node.importKind === 'type') return { ...edit, keep: true };
  const names = typeImports
    .filter((specifier) => node.specifiers.includes(specifier))
    .map(({ imported, local }) => ({ from: nameOf(imported), to: local.name, origin: local }));
  if (names.length === 0) return edit;
  const source = { specifier: node.source.value, isJson: false };
  return { ...edit, statements: [{ kind: 'import', source, names, typeOnly: true, origin: node }, ...edit.statements] };
}

/** Leaves `export {}` in a file with no other import or export, whose names TypeScript would take to be global. */
function keepAsModule({ syntax, format, macroImports: [origin] }: Script, edits: Edit[]): Edit[] {
  const ofStatements = edits.filter((edit) => edit.kind === 'statement');
  const gone = new Set(ofStatements.filter(({ keep }) => !keep).map(({ node }) => node));
  const isModule =
    syntax.program.body.some((statement) => /^(Import|Export)/.test(statement.type) && !gone.has(statement)) ||
    ofStatements.some(({ statements }) => statements.some(({ kind }) => kind !== 'const' && kind !== 'evaluate'));
  if (isModule || format !== 'module' || !origin) return edits;
  const marker = { kind: 'export' as const, source: undefined, names: [], typeOnly: false, origin };
  return edits.map((edit) =>
    edit.kind === 'statement' && edit.node === origin ? { ...edit, statements: [marker] } : edit,
  );
}
