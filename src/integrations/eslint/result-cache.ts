// ESLint keys a cached result on the file and on its config, which it hashes once for the life of an instance. It has no
// way to name another input, so its cache is handed a stand-in for the config that also holds the file's key.
import { randomUUID } from 'node:crypto';
import { lazy, memo } from '../../collections';
import { hashOf } from '../freshness';
import { loadedModules } from '../loaded';
import type * as CacheKey from './cache-key';

type Method = (this: object, file: string, config: object, ...rest: unknown[]) => unknown;

interface ResultCache {
  getCachedLintResults: Method;
  /** Where there is one, the other look-up calls it. */
  getValidCachedLintResults?: Method;
  setCachedLintResults: Method;
  /** Ends a run. */
  reconcile: (this: object) => void;
}

const SETTING = 'destructure.macro';
const patched = new WeakSet<object>();
let isPatched = false;
const processId = lazy(randomUUID);

/**
 * Marks the configs that need a key. Under an ESLint whose cache is not as expected, it keeps a result from outliving its
 * process. Plugins serialise the settings for each import, so this has to stay cheap.
 */
export const settings: Record<string, unknown> = { [SETTING]: { toJSON: () => isPatched || processId() } };

export function patchResultCaches(): void {
  const classes = loadedModules(/[\\/]lint-result-cache\.js$/) as { prototype?: Partial<ResultCache> }[];
  for (const { prototype: cache } of classes) {
    if (!cache?.getCachedLintResults || !cache.setCachedLintResults || !cache.reconcile || patched.has(cache)) continue;
    patched.add(cache);
    patch(cache as ResultCache);
    isPatched = true;
  }
}

/** Without a cache, ESLint doesn't pay for loading a resolver. */
const startRun = (): CacheKey.CacheKeys => new (require('./cache-key') as typeof CacheKey).CacheKeys();

const runs = new WeakMap<object, CacheKey.CacheKeys>();
const configHashes = new WeakMap<object, string | undefined>();

function patch(cache: ResultCache): void {
  const getter = cache.getValidCachedLintResults ? 'getValidCachedLintResults' : 'getCachedLintResults';
  const { [getter]: get, setCachedLintResults: set, reconcile } = cache;

  cache[getter] = function (file, config, ...rest) {
    // A run that throws is never ended, but a file that comes round again shows that another has begun.
    if (runs.get(this)?.has(file)) runs.delete(this);
    return get?.call(this, file, standIn(this, file, config), ...rest);
  };
  // The key is still that of the look-up, so a source that is edited meanwhile counts as changed.
  cache.setCachedLintResults = function (file, config, ...rest) {
    return set.call(this, file, standIn(this, file, config), ...rest);
  };
  cache.reconcile = function () {
    runs.delete(this);
    reconcile.call(this);
  };
}

function standIn(cache: object, file: string, config: object): object {
  const hash = memo(configHashes, config, () => {
    const json = JSON.stringify(config);
    return json.includes(`"${SETTING}":true`) ? hashOf([json]) : undefined;
  });
  return hash === undefined ? config : { hash, key: memo(runs, cache, startRun).of(file) };
}
