// The whole pipeline on one Babel file, for the macro and the plugin alike.
import path from 'node:path';
import type { BabelFile, TransformOptions } from '@babel/core';
import type * as Macros from 'babel-plugin-macros';
import { readScript } from './calls/script';
import { relativeSpecifier, type Diagnostic } from './diagnostics/diagnostic';
import { applyPlan } from './emit/babel/apply';
import type { Types } from './emit/babel/nodes';
import { planScript } from './plan/planner';

/** `alias` is the specifier by which the host found the macro. */
export function transform(file: BabelFile, types: Types, options: unknown, alias?: string): void {
  const { filename, cwd, caller } = file.opts;
  const root = cwd ?? process.cwd();
  const script = readScript(
    file.path.node,
    filename ? path.resolve(root, filename) : undefined,
    types.VISITOR_KEYS,
    alias,
  );
  if (script.macroImports.length === 0 && script.refusals.length === 0) return;

  const plan = planScript(script, {
    cwd: root,
    options,
    caller,
    isTyped: parsesTypeScript(file.opts),
    originalText: stripsTypes(file.opts) ? file.code : undefined,
  });
  const [first] = plan.diagnostics;
  if (first) throw macroError(first, file, root);
  applyPlan(plan, file.path, types, stripsTypes(file.opts));
}

function parsesTypeScript({ parserOpts }: TransformOptions): boolean {
  return parserOpts?.plugins?.some((plugin) => [plugin].flat()[0] === 'typescript') ?? false;
}

function stripsTypes({ plugins }: TransformOptions): boolean {
  return plugins?.some((plugin) => (plugin as { key?: string }).key === 'transform-typescript') ?? false;
}

function macroError({ code, message, range }: Diagnostic, file: BabelFile, cwd: string): Error {
  const { MacroError } = require('babel-plugin-macros') as typeof Macros;
  const { filename } = file.opts;
  const name = filename ? relativeSpecifier(cwd, filename).replace(/^\.\//, '') : 'input';
  const place = range ? `${name}:${range.start.line}:${range.start.column + 1}` : name;
  const text = `${place} [${code}] ${message}`;
  const framer = file as BabelFile & { buildCodeFrameError(node: unknown, message: string, type: unknown): Error };
  const error = range ? framer.buildCodeFrameError({ loc: range }, `${text}\n`, MacroError) : new MacroError(text);
  return Object.assign(error, { code, loc: range && { line: range.start.line, column: range.start.column } });
}
