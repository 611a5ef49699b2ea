// How messages name a source, and write it in a fix.
import type * as t from '@babel/types';
import { codeOf } from '../../calls/label';
import type { SourceText } from '../../diagnostics/advice';
import { isCall, isMember, unwrap } from '../../syntax/nodes';
import type { Context } from '../context';
import type { SourceView } from './view';

export function textOf({ script }: Context, { source, label, root, reading }: SourceView): SourceText {
  const [inner, omitted] = source.kind === 'omit' ? [source.source, source.names.map(({ key }) => key)] : [source, []];
  const written = codeOf(inner, script.text);
  // Only a star infers that a source is a Map.
  const code = reading === 'get' && inner.kind === 'value' ? `entries(${written})` : written;
  const globMatch = root.kind === 'module' ? root.globMatch : undefined;
  return { label, code, omitted, globMatch, hasEffects: makesCall(root.node) };
}

function makesCall(expression: t.Node): boolean {
  const node = unwrap(expression);
  return isMember(node) ? makesCall(node.object) : isCall(node) || /^(New|Await)Expression$/.test(node.type);
}
