// `destructure.macro/metro`: wraps a Metro or Expo config.
import type { Options } from '../../api';
import { text } from '../../compiler/diagnostics/problem';
import { PACKAGE_NAME } from '../../compiler/package';
import { unexpanded } from '../bundlers/expansion';
import { Validator, wrapStores } from './cache';
import { settingsFor, type Config, type ResolveRequest } from './config';
import { watchSources } from './watch';

/** A complete config comes back as a config, and a partial one as a function, which Metro calls with its defaults. */
type Wrapped<C> =
  C extends PromiseLike<infer Given>
    ? Promise<Wrapped<Given>>
    : C extends (...args: never[]) => unknown
      ? C
      : 'transformerPath' | 'cacheStores' | 'projectRoot' extends keyof C
        ? C
        : (defaults: object) => C;

const WORKER = require.resolve('./worker');
const CACHE_SUFFIX = '+destructure.macro';

/** Expands the macros for Metro and Expo, with no Babel set-up, and keeps Metro's cache and dev server up to date. */
function withDestructure<C extends object>(config: C, options?: Options): Wrapped<C> {
  return wrap(config, options, undefined) as Wrapped<C>;
}

function wrap(given: unknown, options: Options | undefined, defaults: Config | undefined): unknown {
  if (typeof given === 'function')
    return (base?: Config) => wrap((given as (base?: Config) => unknown)(base), options, base ?? NO_DEFAULTS);
  const config = (given ?? {}) as Partial<Config & PromiseLike<unknown>>;
  if (config.then) return config.then((resolved) => wrap(resolved, options, defaults));
  const merged = defaults ? merge(defaults, config) : config;
  if (isComplete(merged)) return extend(merged, options);
  if (!defaults) return wrap(() => config, options, undefined);
  throw new Error("destructure.macro/metro needs Metro's defaults here. Give it the result of getDefaultConfig().");
}

/** For a wrapper that calls a config function without the defaults that Metro would give it. */
const NO_DEFAULTS = {} as Config;

const isComplete = (config: Partial<Config>): config is Config =>
  Boolean(config.projectRoot && config.transformerPath && config.cacheStores);

const merge = (defaults: Config, config: Partial<Config>): Partial<Config> => ({
  ...defaults,
  ...config,
  resolver: { ...defaults.resolver, ...config.resolver },
  server: { ...defaults.server, ...config.server },
  transformer: { ...defaults.transformer, ...config.transformer },
});

function extend(config: Config, options: Options | undefined): Config {
  const { projectRoot, cacheStores, cacheVersion = '', resolver, server, transformer } = config;
  const settings = settingsFor(config, options, WORKER);
  const validator = new Validator(projectRoot, settings);
  return {
    ...config,
    // Other config wrappers delegate to the previous `transformerPath`, but replace `babelTransformerPath` outright.
    transformerPath: WORKER,
    transformer: { ...transformer, destructure: settings },
    cacheStores: wrapStores(cacheStores, validator),
    // Entries from before the adapter was added can't be validated, so the cache key must change. An outer wrapper may
    // keep the worker out of that key.
    cacheVersion: cacheVersion.endsWith(CACHE_SUFFIX) ? cacheVersion : cacheVersion + CACHE_SUFFIX,
    resolver: { ...resolver, resolveRequest: guardResolver(resolver?.resolveRequest, projectRoot) },
    server: { ...server, enhanceMiddleware: watchSources(server?.enhanceMiddleware, validator) },
  };
}

/**
 * Fails the build if a file still imports the macro. Otherwise the bundle would build, and then throw on the device.
 * Imports are resolved after the transform, so this also catches a file that bypassed the adapter's worker.
 */
function guardResolver(own: ResolveRequest | null | undefined, projectRoot: string): ResolveRequest {
  return (context, specifier, platform) => {
    if (specifier !== PACKAGE_NAME) return (own ?? context.resolveRequest)(context, specifier, platform);
    const { messageAbout, stillImported } = unexpanded();
    const fix = text`Import them by name. In metro.config.js, apply withDestructure last, and have a custom Babel transformer pass on its \`plugins\`.`;
    throw new Error(messageAbout(context.originModulePath, stillImported(fix), projectRoot));
  };
}

withDestructure.withDestructure = withDestructure;
withDestructure.default = withDestructure;
// Node finds the named exports of a CommonJS module by looking for this exact form.
(module.exports as Record<string, unknown>).withDestructure = withDestructure;

export = withDestructure;
