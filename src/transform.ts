// The whole pipeline on one Babel file, for the macro and the plugin alike: read, plan, apply.
import path from 'node:path';
import type { BabelFile } from '@babel/core';
import type * as Types from '@babel/types';
import { importsMacro, readScript, type Script } from './calls/script';
import { parsesTypeScript, pluginNames, stripsTypes } from './config/babel';
import { CONFIG_NAME } from './config/options';
import { warningOf } from './diagnostics/diagnostic';
import { printWarnings } from './diagnostics/print';
import { applyOrThrow } from './emit/babel/apply';
import { applyInHost } from './integrations/babel-hosts';
import { planScript } from './plan/planner';

/** `alias` is the specifier by which the host found the macro. */
export function transform(file: BabelFile, types: typeof Types, options: unknown, alias?: string): Script {
  const { filename, caller } = file.opts;
  const cwd = file.opts.cwd ?? process.cwd();
  const script = readScript(
    file.path.node,
    file.code || '',
    filename ? path.resolve(cwd, filename) : undefined,
    types.VISITOR_KEYS,
    alias,
  );
  if (!importsMacro(script)) return script;

  const isStripped = stripsTypes(file.opts);
  const plan = planScript(script, {
    cwd,
    options,
    caller: { ...caller, transformsModules: pluginNames(file.opts).includes('transform-modules-commonjs') },
    typing: !parsesTypeScript(file.opts) ? 'none' : isStripped ? 'stripped' : 'kept',
  });
  Object.assign(file.metadata, { [CONFIG_NAME]: { warnings: plan.warnings.map(warningOf) } });
  printWarnings(plan.warnings, script.file, cwd);

  const apply = (): void => {
    applyOrThrow(plan, file, { cwd, visitorKeys: types.VISITOR_KEYS, stripsTypes: isStripped });
  };
  applyInHost({ file, types, plan, apply });
  return script;
}
