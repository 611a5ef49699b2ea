import type Globals from 'globals';
import { lazy } from '../collections';

const MODULE_GLOBALS = 'window document global process Buffer require module exports arguments __dirname __filename';

type Environment = keyof typeof Globals;

function namesIn(...environments: Environment[]): Set<string> {
  const globals = require('globals') as typeof Globals;
  return new Set([
    ...MODULE_GLOBALS.split(' '),
    ...environments.flatMap((environment) => Object.keys(globals[environment])),
  ]);
}

const standard = lazy(() => namesIn('builtin', 'shared-node-browser'));
const known = lazy(() => namesIn('builtin', 'node', 'browser', 'worker', 'serviceworker', 'jest', 'vitest', 'mocha'));

/** A global that every runtime has, which a star must not take over. */
export const isStandardGlobal = (name: string): boolean => standard().has(name);

/** A global of some common runtime, which therefore needn't come from a star. */
export const isKnownGlobal = (name: string): boolean => known().has(name);
