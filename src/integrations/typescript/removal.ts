// Takes names out of the calls that list them:
//   use(props, 'user', 'compact');   ->   use(props, 'user');
//   use(load(), 'user');             ->   load();
import type * as t from '@babel/types';
import { innermost, type MacroCall } from '../../calls/call';
import type { Script } from '../../calls/script';
import { isInert } from '../../emit/deliveries';
import { withLine } from '../../emit/text/lines';
import { spanOf, type TextEdit } from '../../emit/text/pieces';

/** `names` are strings that a bare `use` lists. Missing when one of them is anything else. */
export function removalOf({ calls }: Script, text: string, names: readonly t.Node[]): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  const left = new Set(names);
  for (const call of calls) {
    const [source] = call.sources;
    if (call.macro !== 'use' || call.declared || source?.kind !== 'pick') continue;
    const removed = source.names.map(({ node }) => node).filter((node) => left.delete(node));
    if (removed.length === source.names.length) edits.push(withoutCall(call, text));
    else edits.push(...removed.map((node) => withoutArgument(call.node, node, text)));
  }
  return left.size === 0 ? edits : undefined;
}

/** A name always has an argument before it, and takes the comma between them. Comments stay. */
function withoutArgument({ arguments: all }: t.CallExpression, node: t.Node, text: string): TextEdit {
  const { start, end } = spanOf(node);
  const from = all[all.findIndex((other) => other === node) - 1]?.end ?? start;
  // What lies between two arguments is closing parentheses, comments and one comma.
  const gap = text.slice(from, start).replace(/(\/\/.*|\/\*[^]*?\*\/)|,/g, (_, comment?: string) => comment ?? '');
  return { start: from, end, text: /\/\/.*\s*$/.test(gap) ? gap : gap.trimEnd() };
}

/** What the source does when it is evaluated or loaded has to go on happening. */
function withoutCall({ node, statement, sources: [source] }: MacroCall, text: string): TextEdit {
  const inner = source && innermost(source);
  if ((inner?.kind !== 'value' && inner?.kind !== 'entries') || isPlainRead(inner.node))
    return { ...withLine(text, spanOf(statement ?? node)), text: '' };
  const { start, end } = spanOf(inner.node);
  const written = text.slice(start, end);
  const canStartStatement = /^(?!(async|function|class|let)\b)[\w$]/.test(written);
  return { ...spanOf(node), text: canStartStatement ? written : `void (${written})` };
}

const isPlainRead = (node: t.Node): boolean =>
  node.type === 'MemberExpression' ? !node.computed && isPlainRead(node.object) : isInert(node);
