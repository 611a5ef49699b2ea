// The whole pipeline on one Babel file, for the macro and the plugin alike.
import path from 'node:path';
import type { BabelFile, TransformOptions } from '@babel/core';
import type * as Types from '@babel/types';
import { PACKAGE_NAME } from './calls/imports';
import { readScript, type Script } from './calls/script';
import { CONFIG_NAME } from './config/options';
import { warningOf } from './diagnostics/diagnostic';
import { macroError } from './diagnostics/error';
import { printWarnings } from './diagnostics/print';
import { applyPlan } from './emit/babel/apply';
import type * as LintNotice from './integrations/create-react-app/lint-notice';
import type * as CreateReactApp from './integrations/create-react-app/watcher';
import type * as MetroNotice from './integrations/metro/notice';
import { planScript } from './plan/planner';

const createReactApp = (): typeof CreateReactApp =>
  require('./integrations/create-react-app/watcher') as typeof CreateReactApp;

/** `alias` is the specifier by which the host found the macro. */
export function transform(file: BabelFile, types: typeof Types, options: unknown, alias?: string): Script {
  const { filename, cwd, caller, envName, highlightCode } = file.opts;
  const root = cwd ?? process.cwd();
  const script = readScript(
    file.path.node,
    file.code || '',
    filename ? path.resolve(root, filename) : undefined,
    types.VISITOR_KEYS,
    alias,
  );
  if (script.macroImports.length === 0 && script.errors.length === 0) return script;

  const plugins = pluginNames(file.opts);
  const isStripped = stripsTypes(file.opts);
  const plan = planScript(script, {
    cwd: root,
    options,
    caller: { ...caller, transformsModules: plugins.includes('transform-modules-commonjs') },
    typing: !parsesTypeScript(file.opts) ? 'none' : isStripped ? 'stripped' : 'kept',
  });
  Object.assign(file.metadata, { [CONFIG_NAME]: { warnings: plan.warnings.map(warningOf) } });
  printWarnings(plan.warnings, script.file, root);
  if (caller?.name === 'metro' && !plugins.includes(`${PACKAGE_NAME}/metro`))
    (require('./integrations/metro/notice') as typeof MetroNotice).noteMissingAdapter(plan);

  const [first] = plan.errors;
  const isCra = caller !== undefined && 'craInvalidationToken' in caller;
  const isCraDevServer = isCra && envName === 'development';
  if (isCra && !isCraDevServer)
    (require('./integrations/create-react-app/lint-notice') as typeof LintNotice).explainFailedBuild();
  const watcher =
    script.file && isCraDevServer ? createReactApp().watcherFor(script.file, file.code, caller) : undefined;
  if (!watcher?.reportsError) {
    if (first)
      throw macroError(first, { file: script.file, text: file.code, cwd: root, highlightCode: highlightCode ?? true });
    applyPlan(plan, file.path, types.VISITOR_KEYS, isStripped);
  }
  watcher?.addTo(file.path, types);
  return script;
}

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
