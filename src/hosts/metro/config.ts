// Metro's config, and what the adapter adds to it and sends to its workers. The parts of Metro's types that are used
// are declared here, so that Metro needn't be installed for them.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Options } from '../../api';
import type { MetroCaller, MetroResolver } from '../../compiler/config/metro';
import type { Key } from '../../compiler/store/store';

/** What a worker needs of the config. It is part of the cache key, so its paths are relative to this package. */
export interface Settings {
  options: Options | undefined;
  /** The `transformerPath` that each call of `withDestructure` replaced, outermost first. */
  workers: string[];
  resolver: MetroResolver;
  nodeModulesPaths: string[];
  extraNodeModules: Record<string, string>;
}

/** The inputs of one file's plan that come from Babel. */
export interface Inputs {
  caller: MetroCaller;
  /** The options of the macro's plugin, if the project's Babel config lists it. */
  babelOptions?: object | undefined;
}

/** Stored with a macro file's cached result, so that the file can be planned again. It is valid on any machine. */
export interface Provenance extends Inputs {
  /** Relative to the project's root. */
  file: string;
  /** Absent if something other than the adapter expanded the file. Such a result is never reused. */
  digest?: string;
}

/** A worker stores what the main process looks up. Its settings come as JSON, and with fewer `workers`. */
export function storeKeyFor(text: string, file: string, cwd: string, inputs: Inputs, settings: Settings): Key {
  const asJson = JSON.stringify([inputs.caller, inputs.babelOptions, { ...settings, workers: undefined }]);
  return { text, file, cwd, settings: { host: 'metro', asJson } };
}

export interface Result {
  output: { data: { code?: string; destructure?: Provenance } }[];
}

export const provenanceOf = (result: unknown): Provenance | undefined =>
  (result as Partial<Result> | null | undefined)?.output?.[0]?.data.destructure;

export interface Store {
  name?: string;
  get(key: Buffer): unknown;
  set(key: Buffer, value: unknown): unknown;
  clear(): unknown;
}

export type ResolveRequest = (
  context: { originModulePath: string; resolveRequest: ResolveRequest },
  specifier: string,
  platform: string | null,
) => unknown;

export type EnhanceMiddleware = (middleware: unknown, server: object) => unknown;

export interface TransformerConfig {
  babelTransformerPath?: string;
  destructure?: Settings;
}

export interface Config {
  projectRoot: string;
  transformerPath: string;
  cacheStores: Store[] | ((metroCache: unknown) => Store[]);
  cacheVersion?: string;
  transformer?: TransformerConfig;
  server?: { enhanceMiddleware?: EnhanceMiddleware };
  resolver?: {
    sourceExts?: string[];
    resolverMainFields?: string[];
    unstable_conditionNames?: string[];
    unstable_conditionsByPlatform?: Record<string, string[]>;
    nodeModulesPaths?: string[];
    extraNodeModules?: Record<string, string>;
    resolveRequest?: ResolveRequest | null;
  };
}

/** The worker passes this to the Babel transformer in a file's options, and reads `provenance` back from it. */
export interface Job {
  settings: Settings;
  projectRoot: string;
  platform: unknown;
  /** Relative to the project's root. */
  file: string;
  babelTransformerPath: string;
  provenance: Provenance | undefined;
}

const toRelative = (file: string): string => path.relative(__dirname, file).replaceAll(path.sep, '/');

/** The absolute form of a path in the settings. */
export const toAbsolute = (file: string): string => path.resolve(__dirname, file);

export function settingsFor(config: Config, options: Options | undefined, ownWorker: string): Settings {
  const { projectRoot, transformerPath, resolver = {} } = config;
  const earlier = config.transformer?.destructure;
  const replaced = transformerPath === ownWorker ? [] : [toRelative(resolveWorker(transformerPath, projectRoot))];
  const fromRoot = (folder: string): string => toRelative(path.resolve(projectRoot, folder));
  const extraNodeModules: Record<string, string> = {};
  for (const [name, folder] of Object.entries(resolver.extraNodeModules ?? {}))
    if (typeof folder === 'string') extraNodeModules[name] = fromRoot(folder);
  return {
    options: earlier?.options ? { ...earlier.options, ...options } : options,
    workers: [...replaced, ...(earlier?.workers ?? [])],
    resolver: {
      sourceExts: resolver.sourceExts,
      mainFields: resolver.resolverMainFields,
      conditions: resolver.unstable_conditionNames,
      conditionsByPlatform: resolver.unstable_conditionsByPlatform,
    },
    nodeModulesPaths: (resolver.nodeModulesPaths ?? []).map(fromRoot),
    extraNodeModules,
  };
}

/** The default `transformerPath` names a dependency of Metro, which a strict package manager hides from the project. */
function resolveWorker(specifier: string, projectRoot: string): string {
  const inMetro = Object.keys(require.cache).find((file) => /[\\/]node_modules[\\/]metro[\\/]/.test(file));
  return createRequire(inMetro ?? path.join(projectRoot, 'package.json')).resolve(specifier);
}
