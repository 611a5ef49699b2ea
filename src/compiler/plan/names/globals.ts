// Which free names are globals, and so are not to be taken for keys.
import type Globals from 'globals';
import { lazy } from '../../collections';
import type { Syntax } from '../../syntax/syntax';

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
const runners = lazy(() => namesIn('jest', 'vitest', 'mocha'));
const known = lazy(() => namesIn('builtin', 'node', 'browser', 'worker', 'serviceworker', 'jest', 'vitest', 'mocha'));

/** A global that every runtime has, which a star must not take over. */
export const isStandardGlobal = (name: string): boolean => standard().has(name);

/** A global of some common runtime, which therefore needn't come from a star. */
export const isKnownGlobal = (name: string): boolean => known().has(name);

const windowNames = lazy(() => new Set(require('confusing-browser-globals') as string[]));

/** A property of `window` that is easily meant as a key, such as `name` or `status`. */
export const isWindowName = (name: string): boolean => windowNames().has(name);

/** A global, written so that no star can take it. */
export const qualified = (name: string): string => `${isWindowName(name) ? 'window' : 'globalThis'}.${name}`;

/** Globals of only some browsers, workers or test runners, which are common keys too. */
const RARE_GLOBALS = new Set(
  `after before caches clients context fonts model navigation origin prompt registration run scheduler setup suite
  teardown test viewport when`.split(/\s+/),
);

const TEST_FUNCTIONS = ['describe', 'expect', 'it'];

/** A known global that is more likely meant as a key. A file of tests does mean its runner's globals. */
export function isRareGlobal(name: string, syntax: Syntax): boolean {
  if (!RARE_GLOBALS.has(name)) return false;
  return !runners().has(name) || TEST_FUNCTIONS.every((fn) => syntax.freeReferences(fn).length === 0);
}

/** One that the file itself declares, in `declare global { ... }`. */
export function isDeclaredGlobal(name: string, syntax: Syntax): boolean {
  return syntax.globalBlocks.some((block) => syntax.scopeOf(block).own(name, 'value'));
}
