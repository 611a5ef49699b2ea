// Adds a semicolon where generated code would otherwise join a neighbouring statement.
//   f() \n keysOf(o).map(g)   -> f() \n ;['a'].map(g)
//   use(o, 'a'); f(a)         -> const { a } = o; f(a), even in a file without semicolons
import type * as t from '@babel/types';
import { childrenAt } from '../../syntax/nodes';
import type { Syntax } from '../../syntax/syntax';
import type { Edit } from '../code';
import { textOf, type Output } from './layout';
import { restOfLine } from './lines';
import { spanOf } from './pieces';

const CONTINUES_A_STATEMENT = /^(\s|\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)*([([`+<-]|\/[^/*])/;

const opensWithBracket = (output: Output): boolean => /^[([`]/.test(textOf(output));

export class Semicolons {
  /** The statements that are replaced or added to, with the number of new ones. */
  private readonly rewritten = new Map<t.Node, number>();

  /** `areOmitted` is for a file that is written without semicolons. */
  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly areOmitted: boolean,
    edits: Edit[],
  ) {
    for (const edit of edits)
      if (edit.kind === 'statement' && (!edit.keep || edit.statements.length > 0))
        this.rewritten.set(edit.node, edit.statements.length);
  }

  /** By convention, code without semicolons puts one before every statement that starts with a bracket. */
  guarded(statement: Output): Output {
    return this.areOmitted && opensWithBracket(statement) ? [';', ...statement] : statement;
  }

  /** For the output that replaces an expression, which may be the start of its statement. */
  aroundExpression(node: t.Node, output: Output): Output {
    const { start } = spanOf(node);
    const statement = this.syntax.enclosing(
      node,
      (outer) => outer.type === 'ExpressionStatement' || outer.start !== start,
    );
    if (statement?.start !== start || !opensWithBracket(output)) return output;
    const isInList = /^(Program|BlockStatement|SwitchCase)$/.test(this.syntax.parentOf(statement)?.type ?? '');
    const isConvention = this.areOmitted && isInList && this.text[start - 1] !== ';';
    return isConvention || this.followsUnterminated(statement) ? [';', ...output] : output;
  }

  /** For the output that replaces or follows a statement, which ends at `end`. */
  aroundStatement(node: t.Node, end: number, output: Output): Output {
    if (opensWithBracket(output) && this.followsUnterminated(node)) return [';', ...output];
    const continues = CONTINUES_A_STATEMENT.test(this.text.slice(end, end + 2000));
    if (output.length === 0) return continues && this.followsUnterminated(node) ? [';'] : output;
    const sharesLine = !/^\s*($|\/\/|\})/.test(restOfLine(this.text, end));
    const losesItsOwn = this.areOmitted && this.text[end - 1] === ';';
    return losesItsOwn && (sharesLine || continues) ? [...output, ';'] : output;
  }

  /** Whether the statement before this one may end without a semicolon. */
  private followsUnterminated(statement: t.Node): boolean {
    const parent = this.syntax.parentOf(statement) ?? statement;
    const list = ['directives', 'body', 'consequent'].flatMap((key) => childrenAt(parent, key));
    const before = list
      .slice(0, Math.max(0, list.indexOf(statement)))
      .findLast((other) => this.rewritten.get(other) !== 0);
    if (!before) return false;
    if (this.rewritten.has(before)) return this.areOmitted;
    return this.text[spanOf(before).end - 1] !== ';' && !endsWithBlock(before);
  }
}

function endsWithBlock(statement: t.Node): boolean {
  if (/^((Block|Switch|Try)Statement|(Class|Function)Declaration)$/.test(statement.type)) return true;
  const last = ['alternate', 'consequent', 'body', 'declaration'].flatMap((key) => childrenAt(statement, key))[0];
  return last !== undefined && /(Statement|Declaration)$/.test(last.type) && endsWithBlock(last);
}
