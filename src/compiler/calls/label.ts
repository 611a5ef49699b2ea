// Sources as text, for messages.
import type * as t from '@babel/types';
import { callOf, quote } from '../diagnostics/advice';
import { isCall, isMember, unwrap } from '../syntax/nodes';
import type { ListedName, Source } from './call';

const LONGEST_CODE = 160;

/** Code that could change meaning if joined into one line: a comment, a template, or a body without semicolons. */
const NEEDS_ITS_LINES = /\/\/|`|(\)|=>)\s*\{/;

/** A source expression, shortened for a message. */
export function labelOf(expression: t.Node): string {
  const node = unwrap(expression);
  if (isCall(node)) return `${labelOf(node.callee)}(${node.arguments.map(labelOf).join(', ')})`;
  if (isMember(node)) {
    const { object, property, computed } = node;
    return labelOf(object) + (computed ? `[${labelOf(property)}]` : `.${labelOf(property)}`);
  }
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'PrivateName':
      return `#${node.id.name}`;
    case 'MetaProperty':
      return `${node.meta.name}.${node.property.name}`;
    case 'AwaitExpression':
      return `await ${labelOf(node.argument)}`;
    case 'ThisExpression':
      return 'this';
    case 'StringLiteral':
      return quote(node.value);
    case 'NumericLiteral':
      return String(node.value);
    case 'NewExpression':
      return `new ${labelOf(node.callee)}(...)`;
    case 'ObjectExpression':
      return '{ ... }';
    default:
      return '...';
  }
}

/** A source as code, to quote in a suggested fix. `text` is the text of its file. */
export function codeOf(source: Source, text: string): string {
  switch (source.kind) {
    case 'value':
      return expressionCode(source.node, text);
    case 'entries':
      return `entries(${expressionCode(source.node, text)})`;
    case 'module':
      return [source.specifier, ...source.exclusions.map((pattern) => `!${pattern}`)].map(quote).join(', ');
    case 'defaults':
      return `defaults(${source.modules.map((module) => codeOf(module, text)).join(', ')})`;
    default:
      return callOf(source.kind, codeOf(source.source, text), source.names.map(listingOf));
  }
}

export const listingOf = ({ key, name }: Omit<ListedName, 'node'>): string =>
  key === name ? key : `${key} as ${name}`;

function expressionCode(node: t.Node, text: string): string {
  const written = text.slice(node.start ?? 0, node.end ?? 0);
  const line = written.replace(/\s*\n\s*/g, ' ');
  const fits = line !== '' && line.length <= LONGEST_CODE && (line === written || !NEEDS_ITS_LINES.test(written));
  if (!fits) return labelOf(node);
  return node.type === 'SequenceExpression' ? `(${line})` : line;
}
