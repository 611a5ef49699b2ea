// `destructure.macro/next`: adds the webpack loader to a Next.js config, for both webpack and Turbopack.
import path from 'node:path';
import type { Options } from '../../api';
import { isRecord, unlessThrown } from '../../compiler/collections';
import { PACKAGE_NAME } from '../../compiler/package';
import { SCRIPT_GLOB, SCRIPT_PATTERN } from '../../compiler/syntax/file-names';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Next.js leaves webpack's config untyped too.
type Untyped = any;

/** The part of Next's config that is used, so that Next.js needn't be installed for its types. */
type Config = object & {
  webpack?: ((config: Untyped, context: Untyped) => Untyped) | null | undefined;
  turbopack?: (object & { rules?: object | undefined; conditions?: object | undefined }) | undefined;
};

type ConfigFunction = (phase: Untyped, context: Untyped) => Config | PromiseLike<Config>;
type AnyConfig = Config | ConfigFunction | PromiseLike<Config>;

interface Loader {
  loader: string;
  options: Options & { isNext: true };
}

const LOADER = path.join(__dirname, '../webpack/loader.js');
/** Turbopack tests this natively, so other files are never sent to the loader's Node process. */
const MENTIONS_MACRO = /destructure\.macro/;

/** Expands the macros in a Next.js app. Returns the form that it takes: an object, a function or a promise. */
function withDestructure<C extends AnyConfig>(config: C, options?: Options): C;
function withDestructure(config?: Config, options?: Options): object;
function withDestructure(config: AnyConfig = {}, options: Options = {}): object {
  if (typeof config === 'function')
    return (...args: Parameters<ConfigFunction>) => withDestructure(config(...args), options);
  if ('then' in config) return config.then((settled) => withDestructure(settled, options));
  return { ...config, ...forTurbopack(config, options), ...forWebpack(config, options) };
}

function forTurbopack({ turbopack = {} }: Config, options: Options): Config {
  const version = unlessThrown(nextVersion);
  const isBefore = (least: string): boolean => version?.localeCompare(least, 'en', { numeric: true }) === -1;
  if (isBefore('15.5')) {
    if (!process.env.TURBOPACK) return {};
    throw new Error('destructure.macro needs Next.js 15.5 or newer for Turbopack. Upgrade, or run with webpack.');
  }

  // Next.js 16:   rules: { [glob]: [{ condition, loaders }] }
  // Next.js 15:   conditions: { [name]: condition }, rules: { [name]: { loaders } }
  const key = isBefore('16') ? '#destructure' : SCRIPT_GLOB;
  const { [key]: sameKey = [], ...others } = (turbopack.rules ?? {}) as Record<string, unknown>;
  const listed = [sameKey].flat();
  const loaders = [loaderWithOptions(listed.map(firstLoaderOf), options)];
  // Rules run in the order in which they are listed.
  if (isBefore('16')) {
    const conditions = { ...turbopack.conditions, [key]: { path: SCRIPT_PATTERN, content: MENTIONS_MACRO } };
    return { turbopack: { ...turbopack, conditions, rules: { [key]: { loaders }, ...others } } };
  }
  const own = { condition: { content: MENTIONS_MACRO }, loaders };
  const kept = listed.filter((rule) => !isOwn(firstLoaderOf(rule)));
  return { turbopack: { ...turbopack, rules: { [key]: [own, ...kept], ...others } } };
}

interface Compiler {
  contextTimestamps?: Map<string, unknown>;
  hooks: { watchRun: { tap(name: string, listener: () => void): void } };
}

/**
 * A webpack plugin against a stale cache in `next dev --webpack`. webpack's watcher gives no timestamp to a folder that
 * it doesn't watch yet, and Next's copy of webpack treats that as "unchanged". A page that is compiled on demand would
 * then get an old expansion of a glob from the disk cache. With those entries dropped, webpack checks the disk.
 */
const folderTimes = {
  apply(compiler: Compiler): void {
    compiler.hooks.watchRun.tap(PACKAGE_NAME, () => {
      const times = compiler.contextTimestamps;
      if (!times) return;
      for (const [folder, time] of times) if (isRecord(time) && time.safeTime === undefined) times.delete(folder);
    });
  },
};

function forWebpack({ webpack: customise }: Config, options: Options): Config {
  function webpack(this: unknown, given: unknown, context: unknown): unknown {
    const config = (customise ? customise.call(this, given, context) : given) as
      { module?: { rules: unknown[] }; plugins?: unknown[] } | undefined;
    // Next.js has its own message for a function that returns no config.
    if (!config?.module) return config;
    const { rules } = config.module;
    // The last rule runs first.
    const own = { test: SCRIPT_PATTERN, enforce: 'pre', ...loaderWithOptions(rules, options) };
    config.module.rules = [...rules.filter((rule) => !isOwn(rule)), own];
    config.plugins = [...(config.plugins ?? []).filter((plugin) => plugin !== folderTimes), folderTimes];
    return config;
  }
  return { webpack };
}

const isOwn = (item: unknown): item is Loader => isRecord(item) && item.loader === LOADER;

const firstLoaderOf = (rule: unknown): unknown =>
  isRecord(rule) && Array.isArray(rule.loaders) ? rule.loaders[0] : undefined;

/** Keeps the options of an earlier `withDestructure` call. Turbopack rejects an option that is `undefined`. */
function loaderWithOptions(earlier: unknown[], options: Options): Loader {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { loader: LOADER, options: { ...earlier.find(isOwn)?.options, ...Object.fromEntries(given), isNext: true } };
}

/** The version of the Next.js that is running, or else of the project's. */
function nextVersion(): string {
  const paths = [require.main?.path ?? process.cwd(), process.cwd(), __dirname];
  return (require(require.resolve('next/package.json', { paths })) as { version: string }).version;
}

withDestructure.withDestructure = withDestructure;
// Node finds the named exports of a CommonJS module by looking for this exact form.
(module.exports as Record<string, unknown>).withDestructure = withDestructure;

export = withDestructure;
