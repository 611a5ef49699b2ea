// Reads the arguments of a macro call as `Source`s.
import type * as t from '@babel/types';
import { addNew } from '../collections';
import * as problems from '../diagnostics/catalogue';
import { CompileError } from '../diagnostics/problem';
import { stringOf, unwrap } from '../syntax/nodes';
import type { ApiName, ListedName, MacroName, ModuleSource, Source } from './call';

/** Says which of the package's functions a node calls, if any. */
type ApiOf = (node: t.Node) => ApiName | undefined;

const NEVER_A_SOURCE = new Set(['NullLiteral', 'NumericLiteral', 'BooleanLiteral', 'BigIntLiteral', 'TemplateLiteral']);

/** `./a.js` for the argument `'!./a.js'`. */
function exclusionOf(node: t.Node): string | undefined {
  const text = stringOf(node);
  return text?.startsWith('!') ? text.slice(1) : undefined;
}

export function readSources(macro: MacroName, call: t.CallExpression, apiOf: ApiOf): Source[] {
  if (macro === 'use') return [readSelection('use', call, apiOf)];
  return macro === 'keysOf' ? [readSingle(macro, call, apiOf)] : readList(macro, call, call.arguments, apiOf);
}

/**
 * An exclusion applies to every specifier before it in the same list.
 *   './a/*.js', './b/*.js', '!./a/x.js'  -> two sources, each with the exclusion './a/x.js'
 */
function readList(api: ApiName, call: t.Node, nodes: t.Node[], apiOf: ApiOf): [Source, ...Source[]] {
  const sources: Source[] = [];
  for (const node of nodes) {
    const exclusion = exclusionOf(node);
    if (exclusion === undefined) {
      sources.push(readSource(node, apiOf));
      continue;
    }
    const globs = sources.filter((source) => source.kind === 'module');
    if (globs.length === 0) throw new CompileError(problems.strayExclusion(), node);
    for (const { exclusions } of globs) exclusions.push(exclusion);
  }
  const [first, ...others] = sources;
  if (!first) throw new CompileError(problems.noSource(api), call);
  return [first, ...others];
}

function readSingle(api: ApiName, call: t.CallExpression, apiOf: ApiOf): Source {
  const [source, extra] = readList(api, call, call.arguments, apiOf);
  if (extra) throw new CompileError(problems.oneSourceOnly(api), extra.node);
  return source;
}

function readSource(node: t.Node, apiOf: ApiOf): Source {
  if (node.type === 'SpreadElement') throw new CompileError(problems.spreadArgument(), node);
  const specifier = stringOf(node);
  if (specifier !== undefined) return { kind: 'module', node, specifier, exclusions: [] };

  const call = unwrap(node);
  if (NEVER_A_SOURCE.has(call.type)) throw new CompileError(problems.notASource(), call);
  if (call.type !== 'CallExpression') return { kind: 'value', node };
  const api = apiOf(call);
  switch (api) {
    case 'pick':
    case 'omit':
      return readSelection(api, call, apiOf);
    case 'entries':
      return asEntries(readSingle(api, call, apiOf));
    case 'defaults':
      return { kind: 'defaults', node: call, modules: readList(api, call, call.arguments, apiOf).map(asModule) };
    default:
      return { kind: 'value', node };
  }
}

/** Moves `entries` inside any `pick` and `omit`: `entries(pick(map, 'a'))` is `pick(entries(map), 'a')`. */
function asEntries(source: Source): Source {
  if ('source' in source) return { ...source, source: asEntries(source.source) };
  if (source.kind === 'module' || source.kind === 'defaults')
    throw new CompileError(problems.entriesOfModule(), source.node);
  return { kind: 'entries', node: source.node };
}

function asModule(source: Source): ModuleSource {
  if (source.kind !== 'module') throw new CompileError(problems.defaultsOfValue(), source.node);
  return source;
}

/**
 * The first argument is the source, a specifier may be followed by exclusions, and the rest are names.
 *   use('./*.js', '!./x.js', 'a', 'b as c')  -> a pick of `a`, and of `b` as `c`, from the glob
 */
function readSelection(api: 'use' | 'pick' | 'omit', call: t.CallExpression, apiOf: ApiOf): Source {
  const [first] = call.arguments;
  const isExclusion = (node: t.Node): boolean => stringOf(first) !== undefined && exclusionOf(node) !== undefined;
  const nameAt = call.arguments.findIndex((node, index) => index > 0 && !isExclusion(node));
  const [source] = readList(api, call, nameAt === -1 ? call.arguments : call.arguments.slice(0, nameAt), apiOf);
  if (nameAt === -1) throw new CompileError(problems.noNames(api), call);

  const names = call.arguments.slice(nameAt).map((node) => readName(node, api !== 'omit'));
  const repeated = api === 'omit' ? undefined : firstRepeat(names);
  if (repeated) throw new CompileError(problems.listedTwice(repeated.name), repeated.node);
  return { kind: api === 'omit' ? 'omit' : 'pick', node: call, source, names };
}

function readName(node: t.Node, canRename: boolean): ListedName {
  const text = stringOf(node);
  if (text === undefined) throw new CompileError(problems.nameNotLiteral(), node);
  const renamed = canRename ? /^(.*\S)\s+as\s+(\S+)$/s.exec(text) : null;
  return { key: renamed?.[1] ?? text, name: renamed?.[2] ?? text, node };
}

function firstRepeat(names: ListedName[]): ListedName | undefined {
  const seen = new Set<string>();
  return names.find(({ name }) => !addNew(seen, name));
}
