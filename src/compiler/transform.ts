// The whole pipeline on one Babel file: read, plan, apply.
import path from 'node:path';
import type { BabelFile, TransformOptions } from '@babel/core';
import type * as Types from '@babel/types';
import { readScript, type Script } from './calls/script';
import { CONFIG_NAME } from './config/options';
import { printWarnings, warningOf } from './diagnostics/diagnostic';
import { applyOrThrow } from './emit/babel/apply';
import type { Plan } from './plan/plan';
import { planScript } from './plan/planner';

interface Transform {
  plan: Plan;
  /** Rewrites the tree, or throws the plan's first error. */
  apply: () => void;
}

/** `alias` is the specifier by which the host found the macro. */
export function readTree(file: BabelFile, types: typeof Types, alias?: string): Script {
  const { filename } = file.opts;
  const absolute = filename ? path.resolve(cwdOf(file), filename) : undefined;
  return readScript(file.path.node, file.code || '', absolute, types.VISITOR_KEYS, alias);
}

export function planTransform(script: Script, file: BabelFile, options: unknown): Transform {
  const { caller } = file.opts;
  const cwd = cwdOf(file);
  const isStripped = stripsTypes(file.opts);
  const typing = isStripped ? 'stripped' : 'kept';
  const plan = planScript(script, {
    cwd,
    options,
    caller: { ...caller, transformsModules: pluginNames(file.opts).includes('transform-modules-commonjs') },
    typing: parsesTypeScript(file.opts) ? typing : 'none',
  });
  Object.assign(file.metadata, { [CONFIG_NAME]: { warnings: plan.warnings.map(warningOf) } });
  printWarnings(plan.warnings, script.file, cwd);

  const apply = (): void => {
    applyOrThrow(plan, file, { cwd, stripsTypes: isStripped });
  };
  return { plan, apply };
}

const cwdOf = ({ opts }: BabelFile): string => opts.cwd ?? process.cwd();

function parsesTypeScript({ parserOpts }: TransformOptions): boolean {
  return parserOpts?.plugins?.some((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) === 'typescript') ?? false;
}

/** The plugins of every pass, presets' included, in the order in which they run. */
export function pluginNames({ plugins, presets }: TransformOptions): (string | undefined)[] {
  const passes = [{ plugins }, ...((presets ?? []) as TransformOptions[])];
  return passes.flatMap((pass) => pass.plugins ?? []).map((plugin) => (plugin as { key?: string }).key);
}

function stripsTypes({ plugins }: TransformOptions): boolean {
  return pluginNames({ plugins }).includes('transform-typescript');
}
