// Settings as data: read from a syntax tree, and printed in a file's style.
import * as t from '@babel/types';
import { literalKey } from '../../../compiler/syntax/nodes';
import type { Document, Style } from './document';

/** An expression that isn't plain data, such as `destructure()`. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | number | boolean | null | Code | Value[] | { [key: string]: Value };

export const keyOf = (member: t.Node): string | undefined =>
  t.isObjectMember(member) ? literalKey(member.key, member.computed) : undefined;

export function valueOf(document: Document, node: t.Node | null): Value {
  if (node === null || t.isNullLiteral(node)) return null;
  if (t.isStringLiteral(node) || t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return node.value;
  if (t.isArrayExpression(node)) return node.elements.map((element) => valueOf(document, element));
  return new Code(document.sourceOf(node));
}

function printString(text: string, { quote }: Style): string {
  const json = JSON.stringify(text);
  return quote === '"' || /['"]/.test(text) ? json : `'${json.slice(1, -1)}'`;
}

/** Prints a property, or an array element if there is no key. See `print` for `indent`. */
export function printMember(key: string | undefined, value: Value, style: Style, indent?: string): string {
  if (key === undefined) return print(value, style, fitsOnLine(value, style, indent) ? undefined : indent);
  const name = style.isCode && t.isValidIdentifier(key, false) ? key : printString(key, style);
  return `${name}: ${print(value, style, indent)}`;
}

/** `indent` is the indentation of the value's first line. Without `indent`, the value is printed on one line. */
export function print(value: Value, style: Style, indent?: string): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return printString(value, style);
  if (typeof value !== 'object' || value === null) return String(value);

  const isArray = Array.isArray(value);
  const membersAt = (inner?: string): string[] =>
    Object.entries(value).map(([key, item]) => printMember(isArray ? undefined : key, item, style, inner));
  // An object starts on several lines, however short, since later edits may add to it.
  if (indent === undefined || (isArray && fitsOnLine(value, style, indent))) {
    const line = membersAt().join(', ');
    return isArray ? `[${line}]` : `{ ${line} }`;
  }
  const inner = indent + style.indent;
  const lines = membersAt(inner).map((member) => style.newline + inner + member);
  const body = lines.join(',') + (style.isCode ? ',' : '') + style.newline + indent;
  return isArray ? `[${body}]` : `{${body}}`;
}

/** Leaves room for a key within a formatter's usual 80 columns. */
const fitsOnLine = (value: Value, style: Style, indent = ''): boolean =>
  !style.isManifest && (indent + print(value, style)).length <= 64;
