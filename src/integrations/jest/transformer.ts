// The parts of Jest's types that are used, so that Jest needn't be installed for them, and the wrapped transformer.
import { createRequire } from 'node:module';
import path from 'node:path';

export interface ProjectConfig {
  rootDir: string;
  runner?: string;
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

export function loadTransformer(name: string, config: unknown, rootDir: string): Transformer {
  const loaded = requireFrom([rootDir, process.cwd(), __dirname], name) as Transformer & { default?: Transformer };
  const factory = loaded.default ?? loaded;
  return factory.createTransformer?.(config) ?? factory;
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
