// The Babel plugin that expands a file under Metro. Editing Babel's tree, rather than the text, keeps Metro's source
// maps and error positions right.
import path from 'node:path';
import type { BabelFile, TransformOptions } from '@babel/core';
import { importsMacro, readScript } from '../../compiler/calls/script';
import { isRecord } from '../../compiler/collections';
import type { MetroCaller } from '../../compiler/config/metro';
import { CONFIG_NAME } from '../../compiler/config/options';
import { printWarnings } from '../../compiler/diagnostics/diagnostic';
import { applyOrThrow } from '../../compiler/emit/babel/apply';
import { PACKAGE_NAME } from '../../compiler/package';
import { keep } from '../../compiler/store/store';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import { VISITOR_KEYS } from '../../compiler/syntax/visitor-keys';
import { storeKeyFor, type Inputs, type Job } from './config';
import { outcomeOf, planFor } from './plan';

/** `pre` runs before every visitor, and so before React Compiler and any macro plugin in the project's config. */
export const pluginFor = (job: Job): object => ({
  name: `${PACKAGE_NAME}/metro`,
  visitor: {},
  pre(file: BabelFile): void {
    expandTree(file, job);
  },
});

function expandTree(babelFile: BabelFile, job: Job): void {
  const { path: program, code: text, opts } = babelFile;
  const { settings, projectRoot: cwd } = job;
  const file = path.resolve(cwd, job.file);
  const script = readScript(program.node, text, file, VISITOR_KEYS);
  if (!importsMacro(script)) {
    // A transformer may run Babel again on its own output, so the provenance from an earlier pass is kept.
    if (!job.provenance?.digest) job.provenance = undefined;
    return;
  }

  const { isServer, isReactServer } = (opts.caller ?? {}) as MetroCaller;
  const inputs: Inputs = { caller: { platform: job.platform, isServer, isReactServer }, babelOptions: optionsIn(opts) };
  const plan = planFor(script, inputs, settings, cwd);
  const hasError = plan.errors.length > 0;
  job.provenance = { file: job.file, ...inputs };
  // Leave the file to the macro plugin in the project's config. That runs after other plugins, which may fix the error,
  // say by resolving an alias.
  if (hasError && inputs.babelOptions && !settings.options) return;
  printWarnings(plan.warnings, file, cwd);
  const key = storeKeyFor(text, file, cwd, inputs, settings);
  const { digest } = keep(key, outcomeOf(plan)).value;
  if (digest !== undefined) job.provenance.digest = digest;
  applyOrThrow(plan, babelFile, { cwd, stripsTypes: isTypeScriptFile(file) });
}

/**
 * The macro's options in the project's Babel config, or `undefined` if that lists neither plugin.
 *   ['macros', { destructure: { strict: true } }]    ->   { strict: true }
 *   ['destructure.macro/plugin', { strict: true }]   ->   { strict: true }
 *   'macros'                                         ->   {}
 */
function optionsIn({ plugins }: TransformOptions): object | undefined {
  const listed = (plugins ?? []) as { key?: string; options?: Record<string, unknown> }[];
  const plugin = listed.find(({ key }) => key === 'macros' || key === PACKAGE_NAME);
  const options = plugin?.options?.[CONFIG_NAME] ?? (plugin?.key === PACKAGE_NAME ? plugin.options : undefined);
  return plugin && (isRecord(options) ? options : {});
}
