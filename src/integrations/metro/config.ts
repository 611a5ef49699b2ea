// The parts of Metro's types that are used, so that Metro needn't be installed for them, and what the adapter adds.
import type { Options } from '../../api';
import type { MetroCaller, MetroResolver } from '../../config/metro';

/** What a worker needs of the config. It is part of the cache key, so its paths are relative to this package. */
export interface Settings {
  options: Options | undefined;
  /** The `transformerPath` that each call of `withDestructure` replaced, outermost first. */
  workers: string[];
  resolver: MetroResolver;
  nodeModulesPaths: string[];
  extraNodeModules: Record<string, string>;
}

/** What Babel adds to the settings, for one file. */
export interface Inputs {
  caller: MetroCaller;
  /** Those of the macro's plugin, where the project's Babel config lists one. */
  babelOptions?: object | undefined;
}

/** Kept with a macro file's result, so that its expansion can be worked out again. It holds on any machine. */
export interface Provenance extends Inputs {
  /** Relative to the project's root. */
  file: string;
  /** Missing if something else expanded the file. Such a result is never reused. */
  digest?: string;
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

/** Goes from the worker to the Babel transformer among a file's options, and brings the provenance back. */
export interface Job {
  settings: Settings;
  projectRoot: string;
  platform: unknown;
  /** Relative to the project's root. */
  file: string;
  babelTransformerPath: string;
  provenance: Provenance | undefined;
}
