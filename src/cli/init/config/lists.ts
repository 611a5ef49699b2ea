// Adds an item to an array, an object or a call's arguments, and moves no other text.
import * as t from '@babel/types';
import { indentAt } from '../../../compiler/emit/text/lines';
import { withoutJsonComments } from '../../../compiler/syntax/text';
import { endOf, startOf, type Document } from './document';
import { printMember, type Value } from './values';

type List = t.ArrayExpression | t.ObjectExpression | t.CallExpression;

export function itemsOf(list: List): t.Node[] {
  if (t.isArrayExpression(list)) return list.elements.filter((item) => item !== null);
  return t.isObjectExpression(list) ? list.properties : list.arguments;
}

/** The offset of the comma in the gap that follows an item, if there is one. */
function commaAfter({ text }: Document, item: t.Node, limit: number): number | undefined {
  const index = withoutJsonComments(text.slice(endOf(item), limit)).indexOf(',');
  return index < 0 ? undefined : endOf(item) + index;
}

/** Inserts an element, or with `key` a property, in the layout that the list already has. */
export function insert(document: Document, list: List, place: 'first' | 'last', value: Value, key?: string): void {
  const { text, style } = document;
  const items = itemsOf(list);
  const [first] = items;
  const last = items.at(-1);
  const open = t.isCallExpression(list) ? text.indexOf('(', endOf(list.callee)) + 1 : startOf(list) + 1;
  const close = endOf(list) - 1;
  /** The offset after the last item, its comma and its comments. */
  const end = text.slice(0, close).trimEnd().length;
  const member = (indent?: string): string => printMember(key, value, style, indent);

  // []   -> [b]. An empty object gets a line for its property, unless the list around it ends on the same line.
  if (!first || !last) {
    const outer = indentAt(text, open);
    const isEmpty = end === open;
    if (isEmpty && t.isArrayExpression(list) && !style.isManifest)
      document.splice(open, close, member(document.indentFor(list)));
    else if (isEmpty && document.indentFor(list) === undefined) document.splice(open, close, ` ${member()} `);
    else {
      const line = style.newline + outer + style.indent + member(outer + style.indent);
      document.splice(end, close, line + (style.isCode ? ',' : '') + style.newline + outer);
    }
    return;
  }

  // [a]   -> [a, b]
  if (!text.slice(open, startOf(first)).includes('\n')) {
    if (place === 'first') document.insert(startOf(first), `${member()}, `);
    else {
      // In `[(a)]` the node ends before its closing parenthesis.
      const at = last.extra?.parenthesized ? (commaAfter(document, last, close) ?? end) : endOf(last);
      document.insert(at, `, ${member()}`);
    }
    return;
  }

  // Each item has its own line. Comments stay on their lines, and a trailing comma is kept only if there was one.
  const indent = indentAt(text, startOf(first));
  const line = style.newline + indent + member(indent);
  if (place === 'first') {
    const [comments = ''] = /^([ \t]*(\/\/.*|\/\*[^]*?\*\/))*/.exec(text.slice(open)) ?? [];
    document.insert(open + comments.length, `${line},`);
  } else if (commaAfter(document, last, close) !== undefined) document.insert(end, `${line},`);
  else {
    const at = endOf(last) + withoutJsonComments(text.slice(endOf(last), close)).trimEnd().length;
    document.splice(at, end, `,${text.slice(at, end)}${line}`);
  }
}
