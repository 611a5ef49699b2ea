// Patches ESLint's `--cache` to depend on what the macro reads. ESLint keys a result on the file and its config, and
// hashes each config object only once. It has no API for other inputs, so its cache is given, in place of the config, a
// new object that holds the config's hash and the file's key.
import { randomUUID } from 'node:crypto';
import { addNew, lazy, memo } from '../../compiler/collections';
import { hashOf } from '../../compiler/store/hash';
import { loadedModules } from '../loaded-modules';
import type * as CacheKey from './cache-key';

type Method = (this: object, file: string, config: object, ...rest: unknown[]) => unknown;

interface ResultCache {
  getCachedLintResults: Method;
  /** Only in newer versions, where `getCachedLintResults` calls it. */
  getValidCachedLintResults?: Method;
  setCachedLintResults: Method;
  /** Ends a run. */
  reconcile: (this: object) => void;
}

const SETTING = 'destructure.macro';
const patched = new Set<object>();
const processId = lazy(randomUUID);

/**
 * Marks the configs that use this package. If ESLint's cache couldn't be patched, the setting differs in each process,
 * so no later process reuses a result. Plugins serialise the settings for each import, so this has to stay cheap.
 */
export const settings: Record<string, unknown> = { [SETTING]: { toJSON: () => patched.size > 0 || processId() } };

export function patchResultCaches(): void {
  const classes = loadedModules(/[\\/]lint-result-cache\.js$/) as { prototype?: Partial<ResultCache> }[];
  for (const { prototype: cache } of classes) {
    const isKnown = cache?.getCachedLintResults && cache.setCachedLintResults && cache.reconcile;
    if (isKnown && addNew(patched, cache)) patch(cache as ResultCache);
  }
}

/** Loaded on first use, so that a run without `--cache` doesn't load a resolver. */
const startRun = (): CacheKey.CacheKeys => new (require('./cache-key') as typeof CacheKey).CacheKeys();

const runs = new WeakMap<object, CacheKey.CacheKeys>();
const configHashes = new WeakMap<object, string | undefined>();

function patch(cache: ResultCache): void {
  const getter = cache.getValidCachedLintResults ? 'getValidCachedLintResults' : 'getCachedLintResults';
  const { [getter]: get, setCachedLintResults: set, reconcile } = cache;

  cache[getter] = function (file, config, ...rest) {
    // A run that throws never calls `reconcile`. A second look-up of the same file shows that a new run has begun.
    if (runs.get(this)?.has(file)) runs.delete(this);
    return get?.call(this, file, configWithKey(this, file, config), ...rest);
  };
  // This reuses the key from the look-up, so a source that was edited during the run counts as changed in the next.
  cache.setCachedLintResults = function (file, config, ...rest) {
    return set.call(this, file, configWithKey(this, file, config), ...rest);
  };
  cache.reconcile = function () {
    runs.delete(this);
    reconcile.call(this);
  };
}

function configWithKey(cache: object, file: string, config: object): object {
  const hash = memo(configHashes, config, () => {
    const json = JSON.stringify(config);
    return json.includes(`"${SETTING}":true`) ? hashOf([json]) : undefined;
  });
  return hash === undefined ? config : { hash, key: memo(runs, cache, startRun).of(file) };
}
