// What the macro does under Create React App's Babel, beyond expanding the file.
import type { BabelFile } from '@babel/core';
import type * as Types from '@babel/types';
import type { Script } from '../../compiler/calls/script';
import { explainFailedBuild } from './lint-notice';
import type * as Watcher from './watcher';

/** Loaded on first use, since it brings in the text printer and only the dev server needs it. */
const watching = (): typeof Watcher => require('./watcher') as typeof Watcher;

export function applyAndWatch(file: BabelFile, types: typeof Types, script: Script, apply: () => void): void {
  const { caller, envName } = file.opts;
  const isDevServer = envName === 'development';
  if (!isDevServer) explainFailedBuild();
  const watcher = script.file && isDevServer ? watching().watcherFor(script.file, file.code, caller) : undefined;
  if (!watcher?.reportsError) apply();
  watcher?.addTo(file.path, types);
}
