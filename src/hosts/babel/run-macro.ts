// Expands a file for the macro and the plugin alike. Two hosts run these with no adapter in their config: Create React
// App, and Metro without `withDestructure`. Each is recognised by Babel's `caller`, and only then is its code loaded.
import type { BabelFile } from '@babel/core';
import type * as Types from '@babel/types';
import { importsMacro, type Script } from '../../compiler/calls/script';
import { PACKAGE_NAME } from '../../compiler/package';
import { planTransform, pluginNames, readTree } from '../../compiler/transform';
import type * as LintNotice from '../create-react-app/lint-notice';
import type * as Watcher from '../create-react-app/watcher';
import type * as MissingAdapter from '../metro/missing-adapter';

export function runMacro(file: BabelFile, types: typeof Types, options: unknown, alias?: string): Script {
  const script = readTree(file, types, alias);
  if (!importsMacro(script)) return script;
  const { plan, apply } = planTransform(script, file, options);

  const { caller, envName } = file.opts;
  if (caller && 'craInvalidationToken' in caller) {
    const isDevServer = envName === 'development';
    if (isDevServer && script.file) {
      const { applyAndWatch } = require('../create-react-app/watcher') as typeof Watcher;
      applyAndWatch(file, types, script, apply);
      return script;
    }
    if (!isDevServer) (require('../create-react-app/lint-notice') as typeof LintNotice).explainFailedBuild();
  } else if (caller?.name === 'metro' && !pluginNames(file.opts).includes(`${PACKAGE_NAME}/metro`)) {
    (require('../metro/missing-adapter') as typeof MissingAdapter).warnOfMissingAdapter(plan);
  }
  apply();
  return script;
}
