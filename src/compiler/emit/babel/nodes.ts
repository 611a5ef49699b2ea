// Prints generated code as Babel nodes. They are object literals, since Babel's builders are slow to validate.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../syntax/names';
import { withoutDefault } from '../../syntax/nodes';
import {
  pairsOf,
  type Declarator,
  type Expression,
  type Property,
  type Request,
  type Specifier,
  type Statement,
} from '../code';

type ImportSpecifier = t.ImportDeclaration['specifiers'][number];
type Key = t.Identifier | t.StringLiteral;

const identifier = (name: string): t.Identifier => ({ type: 'Identifier', name });
const stringLiteral = (value: string): t.StringLiteral => ({ type: 'StringLiteral', value });
const keyOf = (name: string): Key => (isIdentifierName(name) ? identifier(name) : stringLiteral(name));

function propertyOf(key: Key, value: t.ObjectProperty['value'], shorthand = false): t.ObjectProperty {
  return { type: 'ObjectProperty', key, value, computed: false, shorthand };
}

export class NodePrinter {
  /** The user's nodes that the output still holds. */
  readonly kept = new Set<t.Node>();
  /** Generated identifiers that refer to a variable. */
  readonly references = new Set<t.Node>();

  /** `replacements` holds the macro calls that are expressions, since a kept node may be one. */
  constructor(private readonly replacements: ReadonlyMap<t.Node, Expression>) {}

  statement(statement: Statement): t.Statement {
    return at(statement.origin, this.withoutLocation(statement));
  }

  declarator({ target, value }: Declarator, origin: t.Node): t.VariableDeclarator {
    const id: t.VariableDeclarator['id'] =
      target.kind === 'pattern'
        ? { type: 'ObjectPattern', properties: target.properties.map((property) => this.property(property)) }
        : this.target(target);
    return at(origin, { type: 'VariableDeclarator', id, init: this.expression(value) });
  }

  expression(expression: Expression): t.Expression {
    switch (expression.kind) {
      case 'kept': {
        const replacement = this.replacements.get(expression.node);
        if (replacement) return at(expression.node, this.expression(replacement));
        this.kept.add(expression.node);
        return expression.node as t.Expression;
      }
      case 'name':
        return this.reference(expression.name);
      case 'string':
        return stringLiteral(expression.value);
      case 'array':
        return { type: 'ArrayExpression', elements: this.each(expression.elements) };
      case 'sequence':
        return { type: 'SequenceExpression', expressions: this.each(expression.expressions) };
      case 'this':
        return { type: 'ThisExpression' };
      case 'unary':
        return {
          type: 'UnaryExpression',
          operator: expression.operator,
          prefix: true,
          argument: this.expression(expression.value),
        };
      case 'object':
        return {
          type: 'ObjectExpression',
          properties: expression.properties.map(({ key, value }) => propertyOf(keyOf(key), this.expression(value))),
        };
      case 'member': {
        const property = keyOf(expression.key);
        const parts = {
          object: this.expression(expression.object),
          property,
          computed: property.type === 'StringLiteral',
        };
        return expression.isOptional
          ? { type: 'OptionalMemberExpression', ...parts, optional: true }
          : { type: 'MemberExpression', ...parts };
      }
      case 'operation': {
        const left = this.expression(expression.left);
        const right = this.expression(expression.right);
        return expression.operator === 'in'
          ? { type: 'BinaryExpression', operator: 'in', left, right }
          : { type: 'LogicalExpression', operator: '&&', left, right };
      }
      case 'conditional':
        return {
          type: 'ConditionalExpression',
          test: this.expression(expression.test),
          consequent: this.expression(expression.consequent),
          alternate: this.expression(expression.alternate),
        };
      case 'arrow':
        return {
          type: 'ArrowFunctionExpression',
          params: expression.parameters.map(identifier),
          body: this.expression(expression.body),
          async: false,
          expression: true,
        };
      case 'map':
        return {
          type: 'NewExpression',
          callee: this.expression(expression.callee),
          typeParameters: null,
          arguments: this.each([pairsOf(expression.entries)]),
        };
      case 'call':
        return {
          type: 'CallExpression',
          callee: this.expression(expression.callee),
          arguments: this.each(expression.arguments),
        };
    }
  }

  private each(expressions: Expression[]): t.Expression[] {
    return expressions.map((expression) => this.expression(expression));
  }

  private withoutLocation(statement: Statement): t.Statement {
    switch (statement.kind) {
      case 'const': {
        const declarations = [this.declarator(statement.declarator, statement.origin)];
        return { type: 'VariableDeclaration', kind: 'const', declarations };
      }
      case 'evaluate':
        return { type: 'ExpressionStatement', expression: this.expression(statement.value) };
      case 'import-namespace': {
        const local = identifier(statement.local);
        return importDeclaration(statement.source, [{ type: 'ImportNamespaceSpecifier', local }], false);
      }
      case 'import': {
        const specifiers = statement.names.map((name) => importSpecifier(name, statement.names.length === 1));
        return importDeclaration(statement.source, specifiers, statement.typeOnly);
      }
      case 'export': {
        const { source, names, typeOnly } = statement;
        return {
          type: 'ExportNamedDeclaration',
          declaration: null,
          specifiers: names.map((name) => this.exportSpecifier(name, source !== undefined)),
          source: source ? stringLiteral(source.specifier) : null,
          attributes: attributesOf(source),
          exportKind: typeOnly ? 'type' : 'value',
        };
      }
    }
  }

  private exportSpecifier({ from, to, origin }: Specifier, hasSource: boolean): t.ExportSpecifier {
    // Babel 7's types reject the string in `export { 'a-b' } from`, though that is valid.
    const local = (hasSource ? keyOf(from) : this.reference(from)) as t.Identifier;
    return at(origin, { type: 'ExportSpecifier', local, exported: keyOf(to) });
  }

  private property({ key, target, origin }: Property): t.ObjectProperty {
    const value = target.kind === 'name' ? at(origin, this.target(target)) : this.target(target);
    const bound = withoutDefault(value);
    const isShorthand = bound.type === 'Identifier' && bound.name === key;
    return at(origin, propertyOf(at(origin, isShorthand ? identifier(key) : keyOf(key)), value, isShorthand));
  }

  private target(target: Property['target']): t.Identifier | t.AssignmentPattern {
    if (target.kind === 'name') return identifier(target.name);
    this.kept.add(target.node);
    return target.node as t.Identifier | t.AssignmentPattern;
  }

  private reference(name: string): t.Identifier {
    const node = identifier(name);
    this.references.add(node);
    return node;
  }
}

function importDeclaration(source: Request, specifiers: ImportSpecifier[], typeOnly: boolean): t.ImportDeclaration {
  return {
    type: 'ImportDeclaration',
    specifiers,
    source: stringLiteral(source.specifier),
    attributes: attributesOf(source),
    importKind: typeOnly ? 'type' : 'value',
  };
}

function importSpecifier({ from, to, origin }: Specifier, isAlone: boolean): ImportSpecifier {
  const local = at(origin, identifier(to));
  return isAlone && from === 'default'
    ? at(origin, { type: 'ImportDefaultSpecifier', local })
    : at(origin, { type: 'ImportSpecifier', local, imported: keyOf(from) });
}

function attributesOf(source: Request | undefined): t.ImportAttribute[] {
  return source?.isJson ? [{ type: 'ImportAttribute', key: identifier('type'), value: stringLiteral('json') }] : [];
}

/** Points source maps from a generated node to the user's code. */
export function at<N extends t.Node>(origin: t.Node, node: N): N {
  node.loc ??= origin.loc;
  return node;
}
