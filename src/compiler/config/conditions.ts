// Works out from Babel's `caller` how the host resolves modules.
import type { Target } from '../modules/resolve/rules';
import { metroTarget, type MetroCaller } from './metro';

/** What Babel's `caller` says of the tool that is compiling. */
export interface Caller extends MetroCaller {
  name?: string | undefined;
  target?: unknown;
  supportsStaticESM?: boolean | undefined;
  /** Added by the macro, not the tool: whether Babel's CommonJS transform is among the plugins. */
  transformsModules?: boolean;
}

export const BUNDLER: Caller = { name: 'bundler', supportsStaticESM: true };

/** Tools that write files for Node to load, rather than loading the sources themselves. */
const writesFiles = ({ name }: Caller): boolean => !name || name === '@babel/cli';

/** Tools that compile a file as Node's `require` loads it. They can't take ES modules, but don't say so in `caller`. */
const hooksRequire = ({ name }: Caller): boolean => name === '@babel/register' || name === '@babel/node';

/**
 * How the host will resolve what the macro emits. `extra` is the `conditions` option.
 *   no caller                    -> conditions node and module-sync, field main
 *   babel-jest for CommonJS      -> condition node, and imports resolve as requires
 *   babel-loader for the web     -> conditions browser, module and the mode, fields browser, module and main
 */
export function targetOf(caller: Caller = {}, extra: readonly string[]): Target {
  if (caller.name === 'metro') return metroTarget(caller, extra);
  const isBundler = !writesFiles(caller) && caller.supportsStaticESM === true && caller.name !== 'babel-jest';
  const isForNode = typeof caller.target === 'string' && /^(async-)?node|^electron-main/.test(caller.target);
  const isBrowser = extra.includes('browser') || (isBundler && !isForNode && !extra.includes('node'));
  const ofHost = isBundler ? bundlerConditions(extra) : nodeConditions(caller);
  const takesEsModules = writesFiles(caller) || (caller.supportsStaticESM ?? !hooksRequire(caller));
  return {
    conditions: [...extra, isBrowser ? 'browser' : 'node', ...ofHost],
    mainFields: [...(isBrowser ? ['browser'] : []), ...(isBundler ? ['module'] : []), 'main'],
    importsBecomeRequires: extra.includes('require') || !takesEsModules,
    isBundler,
    loadsSources: !writesFiles(caller),
    interop: interopOf(caller, isBundler, isForNode),
  };
}

function bundlerConditions(extra: readonly string[]): string[] {
  if (extra.includes('production') || extra.includes('development')) return ['module'];
  return ['module', process.env.NODE_ENV === 'production' ? 'production' : 'development'];
}

const nodeConditions = (caller: Caller): string[] =>
  process.features.require_module && (writesFiles(caller) || hooksRequire(caller)) ? ['module-sync'] : [];

function interopOf(caller: Caller, isBundler: boolean, isForNode: boolean): Target['interop'] {
  if (caller.transformsModules || (caller.supportsStaticESM === false && !writesFiles(caller))) return 'babel';
  // The generic caller `BUNDLER`, with no target, may be any host, and its output may be ejected.
  if (!isBundler || (caller.name === 'bundler' && !caller.target)) return 'node';
  return isForNode || !caller.target ? 'bundler-or-node' : 'bundler';
}
