// Prints generated code as Babel nodes.
import type * as BabelTypes from '@babel/types';
import { isIdentifierName } from '../../syntax/names';
import {
  pairsOf,
  type Declarator,
  type Expression,
  type Property,
  type Request,
  type Specifier,
  type Statement,
} from '../code';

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
      case 'this':
        return t.thisExpression();
      case 'unary':
        return t.unaryExpression(expression.operator, this.expression(expression.value));
      case 'object':
        return t.objectExpression(
          expression.properties.map(({ key, value }) => t.objectProperty(this.key(key), this.expression(value))),
        );
      case 'member': {
        const [object, key] = [this.expression(expression.object), this.key(expression.key)];
        const isComputed = key.type === 'StringLiteral';
        return expression.isOptional
          ? t.optionalMemberExpression(object, key, isComputed, true)
          : t.memberExpression(object, key, isComputed);
      }
      case 'operation': {
        const [left, right] = [this.expression(expression.left), this.expression(expression.right)];
        return expression.operator === 'in'
          ? t.binaryExpression('in', left, right)
          : t.logicalExpression('&&', left, right);
      }
      case 'conditional':
        return t.conditionalExpression(
          this.expression(expression.test),
          this.expression(expression.consequent),
          this.expression(expression.alternate),
        );
      case 'arrow':
        return t.arrowFunctionExpression(
          expression.parameters.map((name) => t.identifier(name)),
          this.expression(expression.body),
        );
      case 'map':
        return t.newExpression(this.expression(expression.callee), [this.expression(pairsOf(expression.entries))]);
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
        return this.importOf(statement.source, [t.importNamespaceSpecifier(t.identifier(statement.local))], false);
      case 'import':
        return this.importOf(
          statement.source,
          statement.names.map((name) => this.importSpecifier(name, statement.names.length === 1)),
          statement.typeOnly,
        );
      case 'export': {
        const { source, names, typeOnly } = statement;
        const specifiers = names.map((name) => this.exportSpecifier(name, source !== undefined));
        const declaration = t.exportNamedDeclaration(
          null,
          specifiers,
          source ? t.stringLiteral(source.specifier) : null,
        );
        return { ...declaration, attributes: this.attributesOf(source), exportKind: typeOnly ? 'type' : 'value' };
      }
    }
  }

  private importOf(
    source: Request,
    specifiers: BabelTypes.ImportDeclaration['specifiers'],
    typeOnly: boolean,
  ): BabelTypes.ImportDeclaration {
    const declaration = this.t.importDeclaration(specifiers, this.t.stringLiteral(source.specifier));
    return { ...declaration, attributes: this.attributesOf(source), importKind: typeOnly ? 'type' : 'value' };
  }

  private attributesOf(source: Request | undefined): BabelTypes.ImportAttribute[] {
    return source?.isJson ? [this.t.importAttribute(this.t.identifier('type'), this.t.stringLiteral('json'))] : [];
  }

  private importSpecifier(
    { from, to, origin }: Specifier,
    isAlone: boolean,
  ): BabelTypes.ImportSpecifier | BabelTypes.ImportDefaultSpecifier {
    const local = at(origin, this.t.identifier(to));
    return at(
      origin,
      isAlone && from === 'default'
        ? this.t.importDefaultSpecifier(local)
        : this.t.importSpecifier(local, this.key(from)),
    );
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
