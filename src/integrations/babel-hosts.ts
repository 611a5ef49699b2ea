// Supports the hosts that run the macro through Babel with no adapter in their config: Create React App, and Metro
// without `withDestructure`. Each is recognised by Babel's `caller` option.
import type { BabelFile } from '@babel/core';
import type * as Types from '@babel/types';
import { PACKAGE_NAME } from '../calls/imports';
import { pluginNames } from '../config/babel';
import type { Plan } from '../plan/plan';
import type * as CreateReactApp from './create-react-app/babel';
import type * as MissingAdapter from './metro/missing-adapter';

/** Calls `apply`, along with any extra work that the file's host needs. Only that host's code is loaded. */
export function applyInHost({ file, types, plan, apply }: PlannedFile): void {
  const { caller } = file.opts;
  if (caller && 'craInvalidationToken' in caller) {
    (require('./create-react-app/babel') as typeof CreateReactApp).applyAndWatch(file, types, plan.script, apply);
    return;
  }
  if (caller?.name === 'metro' && !pluginNames(file.opts).includes(`${PACKAGE_NAME}/metro`))
    (require('./metro/missing-adapter') as typeof MissingAdapter).warnOfMissingAdapter(plan);
  apply();
}

interface PlannedFile {
  file: BabelFile;
  types: typeof Types;
  plan: Plan;
  /** Rewrites the tree, or throws the plan's first error. */
  apply: () => void;
}
