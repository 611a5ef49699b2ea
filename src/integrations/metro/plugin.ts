// Expanding Babel's own tree, rather than the text, leaves Metro's source maps and error positions right.
import path from 'node:path';
import type { BabelFile, TransformOptions } from '@babel/core';
import { VISITOR_KEYS } from '@babel/types';
import { PACKAGE_NAME } from '../../calls/imports';
import { importsMacro, readScript } from '../../calls/script';
import { isRecord } from '../../collections';
import type { MetroCaller } from '../../config/metro';
import { CONFIG_NAME } from '../../config/options';
import { printWarnings } from '../../diagnostics/print';
import { applyOrThrow } from '../../emit/babel/apply';
import { isTypeScriptFile } from '../../syntax/parse';
import type { Inputs, Job } from './config';
import { digestOfPlan, planFor } from './plan';

/** `pre` runs ahead of every visitor, so ahead of React Compiler and of a macro plugin in the project's config. */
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
    // A transformer may run Babel again on what it made.
    if (!job.provenance?.digest) job.provenance = undefined;
    return;
  }

  const { isServer, isReactServer } = (opts.caller ?? {}) as MetroCaller;
  const inputs: Inputs = { caller: { platform: job.platform, isServer, isReactServer }, babelOptions: optionsIn(opts) };
  const plan = planFor(script, inputs, settings, cwd);
  const hasError = plan.errors.length > 0;
  job.provenance = { file: job.file, ...inputs };
  // The project's own plugin runs after others that may prepare a source, say by resolving an alias.
  if (hasError && inputs.babelOptions && !settings.options) return;
  printWarnings(plan.warnings, file, cwd);
  if (!hasError) job.provenance.digest = digestOfPlan(plan);
  applyOrThrow(plan, babelFile, { cwd, visitorKeys: VISITOR_KEYS, stripsTypes: isTypeScriptFile(file) });
}

/** Missing if the Babel config lists neither plugin. */
function optionsIn({ plugins }: TransformOptions): object | undefined {
  const listed = (plugins ?? []) as { key?: string; options?: Record<string, unknown> }[];
  const plugin = listed.find(({ key }) => key === 'macros' || key === PACKAGE_NAME);
  const options = plugin?.options?.[CONFIG_NAME] ?? (plugin?.key === PACKAGE_NAME ? plugin.options : undefined);
  return plugin && (isRecord(options) ? options : {});
}
