// What Babel's own options say about the pass that the macro runs in.
import type { TransformOptions } from '@babel/core';

export function parsesTypeScript({ parserOpts }: TransformOptions): boolean {
  return parserOpts?.plugins?.some((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) === 'typescript') ?? false;
}

/** The plugins of every pass, presets' included, in the order in which they run. */
export function pluginNames({ plugins, presets }: TransformOptions): (string | undefined)[] {
  const passes = [{ plugins }, ...((presets ?? []) as TransformOptions[])];
  return passes.flatMap((pass) => pass.plugins ?? []).map((plugin) => (plugin as { key?: string }).key);
}

export function stripsTypes({ plugins }: TransformOptions): boolean {
  return pluginNames({ plugins }).includes('transform-typescript');
}
