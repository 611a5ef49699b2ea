// Prints generated code as text.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../syntax/names';
import { pairsOf } from '../code';
import type { Declarator, Entry, Expression, Property, Request, Specifier, Statement, TypeAlias } from '../code';
import { spanOf, type Piece } from './pieces';
import type { Style } from './style';

/** A bare string is generated code that stands for the whole call. */
export type Output = (string | Piece)[];

const LINE_WIDTH = 80;
const NEEDS_NO_PARENTHESES = /^(Identifier|(This|Member|Call|Array)Expression)$/;

export class TextPrinter {
  /** `copy` gives the user's text of a node, with any macro calls in it expanded. */
  constructor(
    private readonly style: Style,
    private readonly indent: string,
    private readonly copy: (node: t.Node) => Output,
  ) {}

  statement(statement: Statement): Output {
    const { isTyped, lineEnd, semicolon } = this.style;
    const code = [...this.unterminated(statement), semicolon];
    if (!isTyped || !statement.unchecked) return code;
    // The directive covers one line, and only in this form is it copied to a declaration file.
    const line = code.map((part) => (typeof part === 'string' ? part.replace(/\r?\n[ \t]*/, ' ') : part));
    return [`/** @ts-ignore ${statement.unchecked} */${lineEnd}${this.indent}`, ...line];
  }

  declarator({ target, value }: Declarator): Output {
    const id =
      target.kind === 'pattern'
        ? this.list(
            '{ ',
            target.properties.map((property) => this.property(property)),
            ' }',
          )
        : this.target(target, target.kind === 'name' ? target.origin : undefined);
    return [...id, ' = ', ...this.expression(value)];
  }

  expression(expression: Expression): Output {
    const each = (expressions: Expression[]): Output[] => expressions.map((inner) => this.expression(inner));
    switch (expression.kind) {
      case 'kept':
        return needsOwnParentheses(expression.node)
          ? ['(', ...this.copy(expression.node), ')']
          : this.copy(expression.node);
      case 'name':
        return [expression.origin ? name(expression.name, expression.origin) : expression.name];
      case 'this':
        return ['this'];
      case 'string':
        return [this.quoted(expression.value)];
      case 'unary':
        return [expression.operator === 'void' ? 'void ' : '!', ...this.operand(expression.value)];
      case 'array': {
        const elements = each(expression.elements);
        const list = this.list('[', elements, ']');
        return expression.areNames && this.style.isTyped ? ['[...(', ...list, ' as const)]'] : list;
      }
      case 'object':
        return this.list(
          '{ ',
          expression.properties.map(({ key, value }) => [this.key(key), ': ', ...this.expression(value)]),
          ' }',
        );
      case 'sequence':
        return ['(', ...joined(each(expression.expressions), ', '), ')'];
      case 'member': {
        const { object, key, isOptional } = expression;
        return [
          ...this.operand(object),
          isIdentifierName(key) ? `${isOptional ? '?.' : '.'}${key}` : `[${this.quoted(key)}]`,
        ];
      }
      case 'operation':
        return [...this.operand(expression.left), ` ${expression.operator} `, ...this.operand(expression.right)];
      case 'conditional':
        return [
          ...this.expression(expression.test),
          ' ? ',
          ...this.expression(expression.consequent),
          ' : ',
          ...this.expression(expression.alternate),
        ];
      case 'arrow': {
        const body = this.expression(expression.body);
        return [
          `(${expression.parameters.join(', ')}) => `,
          ...(expression.body.kind === 'object' ? ['(', ...body, ')'] : body),
        ];
      }
      case 'call':
        return [...this.operand(expression.callee), '(', ...joined(each(expression.arguments), ', '), ')'];
      case 'map':
        return [
          'new ',
          ...this.operand(expression.callee),
          this.style.isTyped ? this.typeArguments(expression.entries) : '',
          '(',
          ...this.expression(pairsOf(expression.entries)),
          ')',
        ];
    }
  }

  /** Left to infer them, TypeScript takes the first value's type and refuses the others. */
  private typeArguments(entries: Entry[]): string {
    const types = new Set(entries.flatMap(({ value }) => this.typesOf(value)));
    return `<string, ${[...types].join(' | ') || 'never'}>`;
  }

  /** The types that a read from a name may have. */
  private typesOf(read: Expression): string[] {
    if (read.kind === 'conditional') return [...this.typesOf(read.consequent), ...this.typesOf(read.alternate)];
    if (read.kind === 'call') return this.typesOf(read.callee).map((type) => `ReturnType<${type}>`);
    if (read.kind === 'member' && !isIdentifierName(read.key))
      return this.typesOf(read.object).map((type) => `(${type})[${this.quoted(read.key)}]`);
    return [`typeof ${textOf(this.expression(read))}`];
  }

  private operand(expression: Expression): Output {
    const isLoose =
      expression.kind === 'kept'
        ? !NEEDS_NO_PARENTHESES.test(expression.node.type) && !needsOwnParentheses(expression.node)
        : ['operation', 'conditional', 'arrow'].includes(expression.kind);
    return isLoose ? ['(', ...this.expression(expression), ')'] : this.expression(expression);
  }

  private unterminated(statement: Statement): Output {
    switch (statement.kind) {
      case 'const':
        return [
          'const ',
          ...this.declarator(statement.declarator),
          ...(this.style.isTyped ? (statement.aliases?.() ?? []) : []).map((alias) => this.alias(alias)),
        ];
      case 'evaluate': {
        const value = this.expression(statement.value);
        return /^(\{|(async\s+)?function\b|class\b)/.test(textOf(value)) ? ['(', ...value, ')'] : value;
      }
      case 'import-namespace':
        return [`import * as ${statement.local} from `, ...this.request(statement.source)];
      case 'import':
      case 'export': {
        const { kind, source, names, typeOnly } = statement;
        const [first] = names;
        if (!first && source) return ['import ', ...this.request(source)];
        const isDefault = kind === 'import' && names.length === 1 && first?.from === 'default';
        const clause = isDefault
          ? [name(first.to, first.origin)]
          : this.list(
              '{ ',
              names.map((each) => this.specifier(each)),
              ' }',
            );
        return [
          `${kind} ${typeOnly ? 'type ' : ''}`,
          ...clause,
          ...(source ? [' from ', ...this.request(source)] : []),
        ];
      }
    }
  }

  private alias({ name: type, of }: TypeAlias): string {
    const meaning = of === 'class' ? `InstanceType<typeof ${type}>` : `(typeof ${type})[keyof typeof ${type}]`;
    return `${this.style.semicolon}${this.style.lineEnd}${this.indent}type ${type} = ${meaning}`;
  }

  private request({ specifier, isJson, node }: Request): Output {
    const quoted = this.quoted(specifier);
    return [
      node ? { ...spanOf(node), kind: 'code', text: quoted } : quoted,
      isJson && this.style.hasAttributes ? ` with { type: ${this.quoted('json')} }` : '',
    ];
  }

  private specifier({ from, to, origin }: Specifier): Output {
    const isShorthand = from === to && !this.style.spellsKeys;
    return [...(isShorthand ? [] : this.keyBefore(from, ' as ', origin)), name(this.key(to), origin)];
  }

  private property({ key, target, origin }: Property): Output {
    const bound =
      target.kind === 'name' ? target : target.node.type === 'AssignmentPattern' ? target.node.left : target.node;
    const isShorthand = 'name' in bound && bound.name === key && !this.style.spellsKeys;
    return [...(isShorthand ? [] : this.keyBefore(key, ': ', origin)), ...this.target(target, origin)];
  }

  private keyBefore(key: string, separator: string, origin: t.Node): Output {
    return [
      { ...name(this.key(key), origin), kind: 'key' },
      { ...spanOf(origin), kind: 'code', text: separator },
    ];
  }

  private target(target: Property['target'], origin: t.Node | undefined): Output {
    if (target.kind === 'kept') return this.copy(target.node);
    return [origin ? name(target.name, origin) : target.name];
  }

  private list(open: string, items: Output[], close: string): Output {
    if (items.length === 0) return [open.trim() + close.trim()];
    const flat = joined(items, ', ');
    if (items.length === 1 || textOf(flat).length <= LINE_WIDTH - 20) return [open, ...flat, close];
    const { lineEnd, indentStep } = this.style;
    const newLine = `${lineEnd}${this.indent}`;
    return [open.trim(), ...items.flatMap((item) => [newLine + indentStep, ...item, ',']), newLine + close.trim()];
  }

  private key(key: string): string {
    return isIdentifierName(key) ? key : this.quoted(key);
  }

  private quoted(value: string): string {
    const double = JSON.stringify(value).replace(
      /[\u2028\u2029]/g,
      (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
    );
    if (this.style.quote === '"') return double;
    return `'${double.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
  }
}

/** The parentheses of `(a, b)` and of Flow's `(a: T)` are not in the node's text. */
const needsOwnParentheses = (node: t.Node): boolean =>
  node.type === 'SequenceExpression' || (node.type === 'TypeCastExpression' && node.extra?.parenthesized === true);

const name = (text: string, origin: t.Node): Piece => ({ ...spanOf(origin), kind: 'name', text, origin });

export const textOf = (output: Output): string =>
  output.map((part) => (typeof part === 'string' ? part : part.text)).join('');

export const joined = (items: Output[], separator: string): Output =>
  items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
