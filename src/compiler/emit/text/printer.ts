// Prints generated code as text.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../syntax/names';
import {
  pairsOf,
  type Declarator,
  type Entry,
  type Expression,
  type Property,
  type Request,
  type Specifier,
  type Statement,
  type TypeAlias,
} from '../code';
import { flattened, group, joined, line, textOf, type Doc } from './layout';
import { spanOf, type Piece } from './pieces';
import type { Style } from './style';

export class TextPrinter {
  /** `copy` gives the user's text of a node, with any macro calls in it expanded. */
  constructor(
    private readonly style: Style,
    private readonly indent: string,
    private readonly copy: (node: t.Node) => Doc,
  ) {}

  statement(statement: Statement): Doc {
    const { isTyped, lineEnd, semicolon } = this.style;
    const code = [...this.unterminated(statement), semicolon];
    if (!isTyped || !statement.unchecked) return code;
    // The directive covers one line, and only in this form is it copied to a declaration file.
    return [`/** @ts-ignore ${statement.unchecked} */${lineEnd}${this.indent}`, ...flattened(code)];
  }

  private declarator({ target, value }: Declarator): Doc {
    const code = this.expression(value);
    const isRequire = value.kind === 'call' && value.callee.kind === 'name' && value.callee.name === 'require';
    const breaksLeft = target.kind === 'pattern' && isComplex(target.properties);
    const id =
      target.kind === 'pattern'
        ? this.braces(
            target.properties.map((property) => this.property(property)),
            breaksLeft && textOf(code).includes('\n'),
          )
        : this.target(target, target.kind === 'name' ? target.origin : undefined);
    if (isRequire || breaksLeft) return [...id, ' = ', ...code];
    return [...id, ' =', group([line(' '), ...code], value.kind === 'conditional' ? 'all' : 'start')];
  }

  /** Prints each declarator on a line of its own. */
  declarators(declarators: Declarator[]): Doc {
    const all = joined(
      declarators.map((each) => this.declarator(each)),
      ',',
      line(' '),
    );
    return declarators.length > 1 ? [group(all, 'never')] : all;
  }

  expression(expression: Expression): Doc {
    const each = (expressions: Expression[]): Doc[] => expressions.map((inner) => this.expression(inner));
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
        const { elements, areNames } = expression;
        const isTable = elements.length > 1 && elements.every(({ kind }) => kind === 'array');
        const list = this.list('[', each(elements), ']', { isBroken: isTable });
        // In TypeScript: [...(['a', 'b'] as const)], whose type is ('a' | 'b')[]
        return areNames && this.style.isTyped ? this.list('[', [['...(', ...list, ' as const)']], ']') : list;
      }
      case 'object':
        return this.braces(
          expression.properties.map(({ key, value }) => [this.key(key), ': ', ...this.expression(value)]),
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
          group([
            ...this.expression(expression.test),
            ...[line(' '), '? ', ...this.expression(expression.consequent)],
            ...[line(' '), ': ', ...this.expression(expression.alternate)],
          ]),
        ];
      case 'arrow': {
        const body = this.expression(expression.body);
        return [
          `(${expression.parameters.join(', ')}) =>`,
          ...(expression.body.kind === 'object' ? [' (', ...body, ')'] : [group([line(' '), ...body])]),
        ];
      }
      case 'call':
        return [...this.operand(expression.callee), '(', ...joined(each(expression.arguments), ', '), ')'];
      case 'map':
        return [
          'new ',
          ...this.operand(expression.callee),
          ...(this.style.isTyped ? this.typeArguments(expression.entries) : []),
          '(',
          ...this.expression(pairsOf(expression.entries)),
          ')',
        ];
    }
  }

  /**
   * `<string, typeof o.a | typeof o.b>` for a Map. TypeScript would infer the first value's type and reject the rest.
   */
  private typeArguments(entries: Entry[]): Doc {
    const types = new Set(entries.flatMap(({ value }) => this.typesOf(value)));
    return [group(['<', line(''), 'string,', line(' '), [...types].join(' | ') || 'never', line('', '', true), '>'])];
  }

  /** The types that a read from a name may have. */
  private typesOf(read: Expression): string[] {
    if (read.kind === 'conditional') return [...this.typesOf(read.consequent), ...this.typesOf(read.alternate)];
    if (read.kind === 'call') return this.typesOf(read.callee).map((type) => `ReturnType<${type}>`);
    if (read.kind === 'member' && !isIdentifierName(read.key))
      return this.typesOf(read.object).map((type) => `(${type})[${this.quoted(read.key)}]`);
    return [`typeof ${textOf(this.expression(read))}`];
  }

  private operand(expression: Expression): Doc {
    const isLoose =
      expression.kind === 'kept'
        ? !bindsTightly(expression.node) && !needsOwnParentheses(expression.node)
        : ['operation', 'conditional', 'arrow'].includes(expression.kind);
    return isLoose ? ['(', ...this.expression(expression), ')'] : this.expression(expression);
  }

  private unterminated(statement: Statement): Doc {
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
          : this.braces(names.map((each) => this.specifier(each)));
        return [
          `${kind} ${typeOnly ? 'type ' : ''}`,
          ...(names.length === 1 ? flattened(clause) : clause),
          ...(source ? [' from ', ...this.request(source)] : []),
        ];
      }
    }
  }

  private alias({ name: type, of }: TypeAlias): string {
    const meaning = of === 'class' ? `InstanceType<typeof ${type}>` : `(typeof ${type})[keyof typeof ${type}]`;
    return `${this.style.semicolon}${this.style.lineEnd}${this.indent}type ${type} = ${meaning}`;
  }

  private request({ specifier, isJson, node }: Request): Doc {
    const quoted = this.quoted(specifier);
    return [
      node ? { ...spanOf(node), kind: 'code', text: quoted } : quoted,
      isJson && this.style.hasAttributes ? ` with ${textOf(this.braces([[`type: ${this.quoted('json')}`]]))}` : '',
    ];
  }

  private specifier({ from, to, origin }: Specifier): Doc {
    const isShorthand = from === to && !this.style.spellsKeys;
    return [...(isShorthand ? [] : this.keyBefore(from, ' as ', origin)), name(this.key(to), origin)];
  }

  private property({ key, target, origin }: Property): Doc {
    const bound =
      target.kind === 'name' ? target : target.node.type === 'AssignmentPattern' ? target.node.left : target.node;
    const isShorthand = 'name' in bound && bound.name === key && !this.style.spellsKeys;
    return [...(isShorthand ? [] : this.keyBefore(key, ': ', origin)), ...this.target(target, origin)];
  }

  private keyBefore(key: string, separator: string, origin: t.Node): Doc {
    return [
      { ...name(this.key(key), origin), kind: 'key' },
      { ...spanOf(origin), kind: 'code', text: separator },
    ];
  }

  private target(target: Property['target'], origin: t.Node | undefined): Doc {
    if (target.kind === 'kept') return this.copy(target.node);
    return [origin ? name(target.name, origin) : target.name];
  }

  private braces(items: Doc[], isBroken = false): Doc {
    return this.list('{', items, '}', { padding: this.style.bracketSpacing ? ' ' : '', isBroken });
  }

  private list(open: string, items: Doc[], close: string, { padding = '', isBroken = false } = {}): Doc {
    if (items.length === 0) return [open + close];
    const end = line(padding, this.style.trailingComma ? ',' : '', true);
    return [group([open, line(padding), ...joined(items, ',', line(' ')), end, close], isBroken ? 'never' : 'all')];
  }

  private key(key: string): string {
    return isIdentifierName(key) ? key : this.quoted(key);
  }

  private quoted(value: string): string {
    const double = JSON.stringify(value).replace(
      /[\u2028\u2029]/g,
      (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
    );
    // The file's usual quote is used, unless the other needs fewer escapes.
    const surplus = value.split("'").length - value.split('"').length;
    if (surplus === 0 ? this.style.quote === '"' : surplus > 0) return double;
    return `'${double.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
  }
}

const bindsTightly = (node: t.Node): boolean =>
  /^(Identifier|(This|Member|Call|Array)Expression)$/.test(node.type) ||
  (node.type === 'NewExpression' && node.arguments.length > 0);

/** The parentheses of `(a, b)` and of Flow's `(a: T)` are not in the node's text. */
const needsOwnParentheses = (node: t.Node): boolean =>
  node.type === 'SequenceExpression' || (node.type === 'TypeCastExpression' && node.extra?.parenthesized === true);

const name = (text: string, origin: t.Node): Piece => ({ ...spanOf(origin), kind: 'name', text, origin });

/** Prettier breaks a pattern with three or more properties and a rename or default, rather than move the value down. */
const isComplex = (properties: Property[]): boolean =>
  properties.length > 2 &&
  properties.some(
    ({ key, target }) => key !== (target.kind === 'name' ? target.name : (target.node as t.Identifier).name),
  );
