// Prints generated code as text.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../syntax/names';
import { withoutDefault } from '../../syntax/nodes';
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
import { flattened, joined, textOf, type Doc, type List } from './layout';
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

  /** Prints each declarator on a line of its own. */
  declarators(declarators: Declarator[]): Doc {
    const { lineEnd, indentStep } = this.style;
    const printed = declarators.map((each) => this.declarator(each));
    return joined(printed, `,${lineEnd}${this.indent}${indentStep}`);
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
        const isTable = elements.every(({ kind }) => kind === 'array');
        const array = list('[', each(elements), ']', { isTable });
        // In TypeScript: [...(['a', 'b'] as const)], whose type is ('a' | 'b')[]
        return areNames && this.style.isTyped ? ['[...(', array, ' as const)]'] : [array];
      }
      case 'object':
        return this.braces(
          expression.properties.map(({ key, value }) => [this.key(key), ': ', ...this.expression(value)]),
        );
      case 'sequence':
        return ['(', ...joined(each(expression.expressions), ', '), ')'];
      case 'member':
        return [...this.operand(expression.object), this.accessor(expression.key, expression.isOptional)];
      case 'operation':
        return [...this.operand(expression.left), ` ${expression.operator} `, ...this.operand(expression.right)];
      case 'conditional': {
        const { test, consequent, alternate } = expression;
        return [...this.expression(test), ' ? ', ...this.expression(consequent), ' : ', ...this.expression(alternate)];
      }
      case 'arrow': {
        const head = `(${expression.parameters.join(', ')}) => `;
        const body = this.expression(expression.body);
        return expression.body.kind === 'object' ? [head, '(', ...body, ')'] : [head, ...body];
      }
      case 'call':
        return [...this.operand(expression.callee), '(', ...joined(each(expression.arguments), ', '), ')'];
      case 'map': {
        const { callee, entries } = expression;
        const types = this.style.isTyped ? this.typeArguments(entries) : '';
        return ['new ', ...this.operand(callee), types, '(', ...this.expression(pairsOf(entries)), ')'];
      }
    }
  }

  /** `<string, typeof o.a | typeof o.b>` for a Map, or TypeScript would infer only the first value's type. */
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

  private accessor(key: string, isOptional = false): string {
    if (!isIdentifierName(key)) return `[${this.quoted(key)}]`;
    return isOptional ? `?.${key}` : `.${key}`;
  }

  private operand(expression: Expression): Doc {
    const isLoose =
      expression.kind === 'kept'
        ? !bindsTightly(expression.node) && !needsOwnParentheses(expression.node)
        : ['operation', 'conditional', 'arrow'].includes(expression.kind);
    return isLoose ? ['(', ...this.expression(expression), ')'] : this.expression(expression);
  }

  private declarator({ target, value }: Declarator): Doc {
    const id =
      target.kind === 'pattern'
        ? this.braces(target.properties.map((each) => this.property(each)))
        : this.expression(target);
    return [...id, ' = ', ...this.expression(value)];
  }

  private unterminated(statement: Statement): Doc {
    switch (statement.kind) {
      case 'const': {
        const aliases = this.style.isTyped ? (statement.aliases?.() ?? []) : [];
        return ['const ', ...this.declarator(statement.declarator), ...aliases.map((alias) => this.alias(alias))];
      }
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
        const from = source ? [' from ', ...this.request(source)] : [];
        return [typeOnly ? `${kind} type ` : `${kind} `, ...clause, ...from];
      }
    }
  }

  private alias({ name: type, of }: TypeAlias): string {
    const meaning = of === 'class' ? `InstanceType<typeof ${type}>` : `(typeof ${type})[keyof typeof ${type}]`;
    return `${this.style.semicolon}${this.style.lineEnd}${this.indent}type ${type} = ${meaning}`;
  }

  private request({ specifier, isJson, node }: Request): Doc {
    const quoted = this.quoted(specifier);
    const source: Doc = [node ? { ...spanOf(node), kind: 'code', text: quoted } : quoted];
    if (!isJson || !this.style.hasAttributes) return source;
    return [...source, ' with ', ...this.braces([[`type: ${this.quoted('json')}`]])];
  }

  private specifier({ from, to, origin }: Specifier): Doc {
    const isShorthand = from === to && !this.style.spellsKeys;
    const local = name(this.key(to), origin);
    return isShorthand ? [local] : [...this.keyBefore(from, ' as ', origin), local];
  }

  private property({ key, target, origin }: Property): Doc {
    const isShorthand = boundBy(target) === key && !this.style.spellsKeys;
    const value = target.kind === 'kept' ? this.copy(target.node) : [name(target.name, origin)];
    return isShorthand ? value : [...this.keyBefore(key, ': ', origin), ...value];
  }

  private keyBefore(key: string, separator: string, origin: t.Node): Doc {
    return [
      { ...name(this.key(key), origin), kind: 'key' },
      { ...spanOf(origin), kind: 'code', text: separator },
    ];
  }

  private braces(items: Doc[]): Doc {
    return [list('{', items, '}', { padding: this.style.bracketSpacing ? ' ' : '' })];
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
    const content = double.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
    return `'${content}'`;
  }
}

const bindsTightly = (node: t.Node): boolean =>
  /^(Identifier|(This|Member|Call|Array)Expression)$/.test(node.type) ||
  (node.type === 'NewExpression' && node.arguments.length > 0);

/** The parentheses of `(a, b)` and of Flow's `(a: T)` are not in the node's text. */
const needsOwnParentheses = (node: t.Node): boolean =>
  node.type === 'SequenceExpression' || (node.type === 'TypeCastExpression' && node.extra?.parenthesized === true);

const name = (text: string, origin: t.Node): Piece => ({ ...spanOf(origin), kind: 'name', text, origin });

function list(open: string, items: Doc[], close: string, { padding = '', isTable = false }): List {
  return { kind: 'list', open, items: items.map(flattened), close, padding, isTable };
}

/** The variable that a target declares: `a` for `a`, and for `a = 1`. */
function boundBy(target: Property['target']): string | undefined {
  if (target.kind === 'name') return target.name;
  const bound = withoutDefault(target.node);
  return bound.type === 'Identifier' ? bound.name : undefined;
}
