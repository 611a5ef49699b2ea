// Loads the transformer to wrap. Declares the parts of Jest's types that are used, so that Jest needn't be installed.
import { createRequire } from 'node:module';
import path from 'node:path';

export interface ProjectConfig {
  rootDir: string;
  runner?: string;
  moduleNameMapper?: unknown;
  testEnvironment?: string;
  testEnvironmentOptions?: { customExportConditions?: string[] };
}

export interface TransformOptions {
  config: ProjectConfig;
  /** The text of the files that Jest has read. */
  cacheFS?: Map<string, string>;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

/** Jest 27 also takes the code alone. */
export type Result = string | { code: string; map?: unknown };

export interface Transformer {
  canInstrument?: boolean | undefined;
  createTransformer?(config: unknown): Transformer;
  getCacheKey?(text: string, file: string, options: TransformOptions): string;
  process(text: string, file: string, options: TransformOptions): Result;
}

export interface Config {
  /** The transformer to wrap, as Jest's `transform` would name it. */
  transformer?: string;
  /** The options to give it. */
  transformerConfig?: unknown;
  /** A Jest preset. Its transformer for TypeScript gives the defaults of `transformer` and `transformerConfig`. */
  preset?: string;
}

export interface Loaded {
  inner: Transformer;
  options: unknown;
}

export function loadTransformer({ preset, ...own }: Config, rootDir: string): Loaded {
  const folders = [rootDir, process.cwd(), __dirname];
  const [defaultName = 'babel-jest', defaultOptions = {}] = preset === undefined ? [] : entryOf(preset, folders);
  const { transformer: name = defaultName, transformerConfig: options = defaultOptions } = own;
  const loaded = requireFrom(folders, name) as Transformer & { default?: Transformer };
  const factory = loaded.default ?? loaded;
  return { inner: factory.createTransformer?.(options) ?? factory, options };
}

type Entry = [name?: string, options?: unknown];

/** The entry of a preset's `transform` that applies to TypeScript files. */
function entryOf(preset: string, folders: string[]): Entry {
  const file = /\.(c?js|json)$/.test(preset) ? preset : `${preset}/jest-preset`;
  const { transform = {} } = requireFrom(folders, file) as { transform?: Record<string, string | Entry> };
  const [, entry = []] = Object.entries(transform).find(([pattern]) => RegExp(pattern).test('/src/a.ts')) ?? [];
  return typeof entry === 'string' ? [entry] : entry;
}

/** Loads a module from the first folder that has it, or else from beside Jest. `<rootDir>` stands for that folder. */
export function requireFrom(folders: string[], name: string): unknown {
  const [folder = require.main?.path ?? __dirname, ...others] = folders;
  const load = createRequire(path.join(folder, 'package.json'));
  let file: string;
  try {
    file = load.resolve(name.replace('<rootDir>', () => folder));
  } catch (error) {
    if (folders.length > 0) return requireFrom(others, name);
    throw Object.assign(error as Error, { message: `destructure.macro/jest can't find '${name}'.` });
  }
  return load(file);
}
