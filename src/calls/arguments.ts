import type * as t from '@babel/types';
import * as problems from '../diagnostics/catalogue';
import { Refusal } from '../diagnostics/problem';
import { stringOf, unwrap } from '../syntax/nodes';
import type { ApiName, ListedName, MacroName, Source } from './call';

/** Says which of the package's functions a node calls, if any. */
export type ApiOf = (node: t.Node) => ApiName | undefined;

const NEVER_A_SOURCE = new Set(['NullLiteral', 'NumericLiteral', 'BooleanLiteral', 'BigIntLiteral', 'TemplateLiteral']);

export function readSources(macro: MacroName, call: t.CallExpression, apiOf: ApiOf): Source[] {
  if (macro === 'use') return [readSelection('use', call, apiOf)];
  const [first, second] = call.arguments;
  if (!first) throw new Refusal(problems.noSource(macro), call);
  if (macro === 'keysOf' && second) throw new Refusal(problems.oneSourceOnly(macro), second);
  return call.arguments.map((argument) => readSource(argument, apiOf));
}

function readSource(node: t.Node, apiOf: ApiOf): Source {
  if (node.type === 'SpreadElement') throw new Refusal(problems.spreadArgument(), node);
  const specifier = stringOf(node);
  if (specifier !== undefined) return { kind: 'module', node, specifier };

  const inner = unwrap(node);
  if (NEVER_A_SOURCE.has(inner.type)) throw new Refusal(problems.notASource(), inner);
  const api = apiOf(inner);
  if (inner.type === 'CallExpression' && (api === 'pick' || api === 'omit')) return readSelection(api, inner, apiOf);
  return { kind: 'value', node };
}

function readSelection(api: 'use' | 'pick' | 'omit', call: t.CallExpression, apiOf: ApiOf): Source {
  const [first, ...rest] = call.arguments;
  if (!first) throw new Refusal(problems.noSource(api), call);
  const source = readSource(first, apiOf);
  if (rest.length === 0) throw new Refusal(problems.noNames(api), call);

  const names = rest.map((node) => readName(node, api !== 'omit'));
  const repeated = api === 'omit' ? undefined : firstRepeat(names);
  if (repeated) throw new Refusal(problems.listedTwice(repeated.name), repeated.node);
  return { kind: api === 'omit' ? 'omit' : 'pick', node: call, source, names };
}

function readName(node: t.Node, canRename: boolean): ListedName {
  const text = stringOf(node);
  if (text === undefined) throw new Refusal(problems.nameNotLiteral(), node);
  const [, key = text, name = text] = (canRename ? /^(.*\S)\s+as\s+(\S+)$/s.exec(text) : null) ?? [];
  return { key, name, node };
}

function firstRepeat(names: ListedName[]): ListedName | undefined {
  const seen = new Set<string>();
  return names.find(({ name }) => seen.size === seen.add(name).size);
}
