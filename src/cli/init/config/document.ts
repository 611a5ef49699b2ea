// The text of a config file, JSON or code, and its syntax tree. Babel's parser reads both, comments included.
import path from 'node:path';
import { parseExpression } from '@babel/parser';
import * as t from '@babel/types';
import { unlessThrown } from '../../../compiler/collections';
import { indentAt } from '../../../compiler/emit/text/lines';
import { isScript } from '../../../compiler/syntax/file-names';
import { parse } from '../../../compiler/syntax/parse';

/** The file can't be read, or is written in a way that an edit could break. */
export class UnknownShape extends Error {}

export interface Style {
  newline: string;
  /** One level of indentation. */
  indent: string;
  quote: string;
  semicolon: string;
  isCode: boolean;
  /** npm gives every item of a package.json its own line. */
  isManifest: boolean;
}

export const startOf = (node: t.Node): number => node.start ?? 0;
export const endOf = (node: t.Node): number => node.end ?? 0;

/** `a` in `export default a` and `module.exports = a`. */
function exportedBy(statement: t.Statement): t.Node | undefined {
  if (t.isExportDefaultDeclaration(statement)) return statement.declaration;
  if (!t.isExpressionStatement(statement) || !t.isAssignmentExpression(statement.expression)) return undefined;
  const { left, right } = statement.expression;
  return t.matchesPattern(left, 'module.exports') ? right : undefined;
}

export class Document {
  private parsed: t.Program | t.Expression | undefined;

  constructor(
    readonly file: string,
    public text: string,
  ) {}

  get tree(): t.Program | t.Expression {
    const { text, file } = this;
    this.parsed ??= unlessThrown(() => (isScript(file) ? parse(text, file).program : parseExpression(text)));
    if (!this.parsed) throw new UnknownShape();
    return this.parsed;
  }

  get nodes(): t.Node[] {
    const nodes: t.Node[] = [];
    t.traverseFast(this.tree, (node) => void nodes.push(node));
    return nodes;
  }

  /** The whole of a JSON file, or what a script exports. */
  get root(): t.Node {
    const { tree } = this;
    if (!t.isProgram(tree)) return tree;
    const exported = tree.body.map(exportedBy).findLast(Boolean);
    if (!exported) throw new UnknownShape();
    return exported;
  }

  get style(): Style {
    const isCode = isScript(this.file);
    const string = this.nodes.find((node) => t.isStringLiteral(node));
    const quoteInCode = string ? this.text.charAt(startOf(string)) : "'";
    return {
      newline: this.text.includes('\r\n') ? '\r\n' : '\n',
      indent: /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? '  ',
      quote: isCode ? quoteInCode : '"',
      semicolon: /;\s*$/m.test(this.text) ? ';' : '',
      isCode,
      isManifest: path.basename(this.file) === 'package.json',
    };
  }

  sourceOf(node: t.Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }

  /** The indentation for a value that replaces a node. `undefined` if the enclosing list ends on the same line. */
  indentFor(node: t.Node): string | undefined {
    return /^.*[}\]]/.test(this.text.slice(endOf(node))) ? undefined : indentAt(this.text, startOf(node));
  }

  insert(at: number, text: string): void {
    this.splice(at, at, text);
  }

  replace(node: t.Node, text: string): void {
    this.splice(startOf(node), endOf(node), text);
  }

  /** Replaces a range of the text. Nodes that were found earlier are then out of date. */
  splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.parsed = undefined;
  }
}
