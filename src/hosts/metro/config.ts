// The parts of Metro's types that are used, so that Metro needn't be installed for them, and what the adapter adds.
import type { Options } from '../../api';
import type { MetroCaller, MetroResolver } from '../../compiler/config/metro';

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
