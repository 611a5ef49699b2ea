// Takes names out of the calls that list them:
//   use(props, 'user', 'compact');   ->   use(props, 'user');
//   use(load(), 'user');             ->   load();
import type * as t from '@babel/types';
import { innermost, type MacroCall } from '../../compiler/calls/call';
import type { Script } from '../../compiler/calls/script';
import { isInert } from '../../compiler/emit/loads';
import { indentAt, lineEndOf, withLine } from '../../compiler/emit/text/lines';
import { spanOf, type TextEdit } from '../../compiler/emit/text/pieces';

const COMMENT_OR_COMMA = /\/\/.*|\/\*[^]*?\*\/|,/g;

/** `names` are string arguments of bare `use` calls. Returns `undefined` if any of them is some other node. */
export function removalOf({ calls }: Script, text: string, names: readonly t.Node[]): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  const left = new Set(names);
  for (const call of calls) {
    const [source] = call.sources;
    if (call.macro !== 'use' || call.declared || source?.kind !== 'pick') continue;
    const removed = source.names.map(({ node }) => node).filter((node) => left.delete(node));
    if (removed.length === source.names.length) edits.push(withoutCall(call, text));
    else edits.push(...removed.map((node) => withoutArgument(call.node, node, removed, text)));
  }
  return left.size === 0 ? edits : undefined;
}

/**
 * Removes a name with the comma after it, or with the comma before it if it is the last argument. Comments stay.
 *   use(o, 'a', 'b')   -> use(o, 'b') or use(o, 'a')
 */
function withoutArgument(
  { arguments: all }: t.CallExpression,
  node: t.Node,
  removed: t.Node[],
  text: string,
): TextEdit {
  const { start, end } = spanOf(node);
  const commaAfter = (argument: t.Node): string | undefined => /^\s*,/.exec(text.slice(spanOf(argument).end))?.[0];
  const index = all.findIndex((other) => other === node);
  const rest = all.slice(index);
  const kept = rest.findIndex((other) => !removed.includes(other));
  const comma = commaAfter(node);
  if (comma && rest.slice(0, kept === -1 ? undefined : kept).every(commaAfter))
    return { ...withLine(text, { start, end: end + comma.length }), text: '' };

  const from = all[index - 1]?.end ?? start;
  // What lies between two arguments is closing parentheses, comments and one comma.
  const gap = text.slice(from, start).replace(COMMENT_OR_COMMA, (found) => (found === ',' ? '' : found));
  return { start: from, end, text: /\/\/.*\s*$/.test(gap) ? gap : gap.trimEnd() };
}

/**
 * Removes a call, but keeps its comments and any side effects of its source:
 *   use(o, 'a');               -> nothing
 *   use({ ...load() }, 'a');   -> void ({ ...load() });
 */
function withoutCall({ node, statement, sources: [source] }: MacroCall, text: string): TextEdit {
  const span = spanOf(statement ?? node);
  const newLine = lineEndOf(text) + indentAt(text, span.start);
  let comments = '';
  for (const [index, part] of [node.callee, ...node.arguments].entries()) {
    const gap = text.slice(spanOf(part).end, node.arguments[index]?.start ?? span.end);
    for (const [found] of gap.matchAll(COMMENT_OR_COMMA)) if (found !== ',') comments += found + newLine;
  }

  const inner = source && innermost(source);
  if ((inner?.kind !== 'value' && inner?.kind !== 'entries') || isPlainRead(inner.node))
    return comments === '' ? { ...withLine(text, span), text: '' } : { ...span, text: comments };
  const written = text.slice(spanOf(inner.node).start, spanOf(inner.node).end);
  const canStartStatement = /^(?!(async|function|class|let)\b)[\w$]/.test(written);
  return { ...spanOf(node), text: comments + (canStartStatement ? written : `void (${written})`) };
}

const isPlainRead = (node: t.Node): boolean =>
  node.type === 'MemberExpression' ? !node.computed && isPlainRead(node.object) : isInert(node);
