// `destructure.macro/expand`: the text pipeline, for a tool that has no adapter.
import path from 'node:path';
import type { Options } from '../api';
import { BUNDLER } from '../compiler/config/conditions';
import { firstError, warningOf, type Warning } from '../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../compiler/emit/text/source-map';
import { pathsIn, readsOf } from '../compiler/modules/disk/snapshot';
import { mayUseMacro } from '../compiler/package';
import { UNEXPANDED } from '../compiler/store/expansion';
import { expandByRules, unexpanded } from './bundlers/expansion';

export type { SourceMap, Warning };

export interface ExpandOptions extends Options {
  /** The folder that relative paths start from, in the arguments and in messages. By default, the working directory. */
  cwd?: string;
}

export interface Expansion {
  /** In the language of the text: types and JSX stay. */
  code: string;
  /** `null` for a file without the macro, whose `code` is its text. */
  map: SourceMap | null;
  /** The absolute paths to watch: files that were read, folders that were listed, and paths where nothing was found. */
  dependencies: string[];
  warnings: Warning[];
}

/** What `expand` throws. A change to one of its `dependencies` may fix it. */
export interface MacroError extends Error, Warning, Pick<Expansion, 'dependencies'> {
  name: 'MacroError';
}

/** Expands the macros in `text`. `file` says which language it is in, and where its specifiers resolve from. */
export function expand(text: string, file: string, given?: ExpandOptions): Expansion {
  if (typeof text !== 'string' || typeof file !== 'string')
    throw new TypeError("expand() takes a file's text and its path, both as strings.");
  const { cwd: folder = '.', ...options } = given ?? {};
  const cwd = path.resolve(folder);
  const absolute = path.resolve(cwd, file);
  const job = { text, file: absolute, cwd, settings: { host: 'expand', options, caller: BUNDLER, hasMap: true } };
  const { value: expansion, observations } = mayUseMacro(text) ? expandByRules(job) : UNEXPANDED;
  const dependencies = pathsIn(readsOf(observations));

  const error = expansion ? firstError(expansion.errors, job) : unexpanded().syntaxError(text, absolute, cwd);
  if (error) throw Object.assign(error, { dependencies });
  return {
    code: expansion?.code ?? text,
    map: expansion?.map ?? null,
    dependencies,
    warnings: expansion?.warnings.map(warningOf) ?? [],
  };
}
