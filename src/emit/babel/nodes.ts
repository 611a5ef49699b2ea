// Prints generated code as Babel nodes.
import type * as BabelTypes from '@babel/types';
import { isIdentifierName } from '../../syntax/names';
import type { Declarator, Expression, Property, Specifier, Statement } from '../code';

export type Types = typeof BabelTypes;
type Node = BabelTypes.Node;

export class NodePrinter {
  /** The user's nodes that the output still holds. */
  readonly kept = new Set<Node>();
  /** Generated identifiers that refer to a variable. */
  readonly references = new Set<Node>();

  /** `replacements` holds the macro calls that are expressions, since a kept node may be one. */
  constructor(
    private readonly t: Types,
    private readonly replacements: ReadonlyMap<Node, Expression>,
  ) {}

  statement(statement: Statement): BabelTypes.Statement {
    return at(statement.origin, this.unplaced(statement));
  }

  declarator({ target, value }: Declarator, origin: Node): BabelTypes.VariableDeclarator {
    const { t } = this;
    const id =
      target.kind === 'pattern'
        ? t.objectPattern(target.properties.map((property) => this.property(property)))
        : (this.target(target) as BabelTypes.Identifier);
    return at(origin, t.variableDeclarator(id, this.expression(value)));
  }

  expression(expression: Expression): BabelTypes.Expression {
    const { t } = this;
    const each = (expressions: Expression[]): BabelTypes.Expression[] =>
      expressions.map((inner) => this.expression(inner));
    switch (expression.kind) {
      case 'kept': {
        const replacement = this.replacements.get(expression.node);
        if (replacement) return at(expression.node, this.expression(replacement));
        this.kept.add(expression.node);
        return expression.node as BabelTypes.Expression;
      }
      case 'name':
        return this.reference(expression.name);
      case 'string':
        return t.stringLiteral(expression.value);
      case 'array':
        return t.arrayExpression(each(expression.elements));
      case 'sequence':
        return t.sequenceExpression(each(expression.expressions));
      case 'call':
        return t.callExpression(this.expression(expression.callee), each(expression.arguments));
    }
  }

  private unplaced(statement: Statement): BabelTypes.Statement {
    const { t } = this;
    switch (statement.kind) {
      case 'const':
        return t.variableDeclaration('const', [this.declarator(statement.declarator, statement.origin)]);
      case 'evaluate':
        return t.expressionStatement(this.expression(statement.value));
      case 'import-namespace':
        return t.importDeclaration(
          [t.importNamespaceSpecifier(t.identifier(statement.local))],
          t.stringLiteral(statement.source),
        );
      case 'import': {
        const specifiers = statement.names.map(({ from, to, origin }) =>
          at(origin, t.importSpecifier(at(origin, t.identifier(to)), this.key(from))),
        );
        return {
          ...t.importDeclaration(specifiers, t.stringLiteral(statement.source)),
          importKind: statement.typeOnly ? 'type' : 'value',
        };
      }
      case 'export': {
        const source = statement.source === undefined ? null : t.stringLiteral(statement.source);
        const specifiers = statement.names.map((name) => this.exportSpecifier(name, source !== null));
        return {
          ...t.exportNamedDeclaration(null, specifiers, source),
          exportKind: statement.typeOnly ? 'type' : 'value',
        };
      }
    }
  }

  private exportSpecifier({ from, to, origin }: Specifier, hasSource: boolean): BabelTypes.ExportSpecifier {
    // Babel 7's builder refuses the string in `export { 'a-b' } from`, though that is valid.
    const local = (hasSource ? this.key(from) : this.reference(from)) as BabelTypes.Identifier;
    return at(origin, { type: 'ExportSpecifier', local, exported: this.key(to) });
  }

  private property({ key, target, origin }: Property): BabelTypes.ObjectProperty {
    const value = target.kind === 'name' ? at(origin, this.target(target)) : this.target(target);
    const bound = value.type === 'AssignmentPattern' ? value.left : value;
    const isShorthand = bound.type === 'Identifier' && bound.name === key;
    return at(origin, this.t.objectProperty(at(origin, this.key(key)), value, false, isShorthand));
  }

  private target(target: Property['target']): BabelTypes.Identifier | BabelTypes.AssignmentPattern {
    if (target.kind === 'name') return this.t.identifier(target.name);
    this.kept.add(target.node);
    return target.node as BabelTypes.Identifier | BabelTypes.AssignmentPattern;
  }

  private reference(name: string): BabelTypes.Identifier {
    const identifier = this.t.identifier(name);
    this.references.add(identifier);
    return identifier;
  }

  private key(name: string): BabelTypes.Identifier | BabelTypes.StringLiteral {
    return isIdentifierName(name) ? this.t.identifier(name) : this.t.stringLiteral(name);
  }
}

/** Points source maps from a generated node to the user's code. */
export function at<N extends Node>(origin: Node, node: N): N {
  node.loc ??= origin.loc;
  return node;
}
