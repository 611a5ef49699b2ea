import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { printWarnings } from '../diagnostics/print';
import { expand, type Expanded } from '../expand';
import type { Reads } from '../modules/disk/disk';
import { digestOf, hashOf, stampOf, touch } from './freshness';

interface TransformOptions {
  config: { rootDir: string };
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

type Result = string | { code: string };

interface Transformer {
  canInstrument?: boolean | undefined;
  createTransformer?(config: unknown): Transformer;
  getCacheKey?(text: string, file: string, options: TransformOptions): string;
  process(text: string, file: string, options: TransformOptions): Result;
}

interface Config {
  /** The transformer to wrap, as Jest's `transform` would name it. */
  transformer?: string;
  /** The options to give it. */
  transformerConfig?: unknown;
}

/** Jest also keeps results in memory between the runs of a watch, keyed on a file's time alone. */
const served = new Map<string, { options: TransformOptions; reads: Reads; stamp: string; digest: string }>();

const expandFor = (
  text: string,
  file: string,
  { config, supportsStaticESM = false }: TransformOptions,
): Expanded | undefined =>
  expand(text, file, { cwd: config.rootDir, caller: { name: 'babel-jest', supportsStaticESM } });

/** Wraps a transformer, and adds to its cache key what the macros expand to. Jest calls this for each test file. */
function createTransformer({ transformer = 'babel-jest', transformerConfig = {} }: Config = {}): Transformer {
  touchOutdatedFiles();
  const inner = load(transformer, transformerConfig);
  const passed = (options: TransformOptions): TransformOptions => ({ ...options, transformerConfig });

  return {
    canInstrument: inner.canInstrument,

    getCacheKey(text, file, options) {
      const key =
        inner.getCacheKey?.(text, file, passed(options)) ??
        hashOf([text, file, JSON.stringify({ ...options, cacheFS: undefined })]);
      const expanded = expandFor(text, file, options);
      if (!expanded) return key;
      // Jest asks for the key even when it has the result, so a warm cache hides no warning.
      printWarnings(expanded.plan.warnings, file, options.config.rootDir);
      const [reads, digest] = [expanded.plan.reads(), digestOf(expanded)];
      served.set(file, { options, reads, digest, stamp: stampOf(reads) });
      // With options that only Babel was given the file may compile after all, and then its expansion isn't known here.
      return hashOf([key, expanded.plan.errors.length > 0 ? randomUUID() : digest]);
    },

    process(text, file, options) {
      const result = inner.process(text, file, passed(options));
      const isUnexpanded = /(require\(|from )["']destructure\.macro["']/.test(
        typeof result === 'string' ? result : result.code,
      );
      const expanded = isUnexpanded ? expandFor(text, file, options) : undefined;
      if (!expanded) return result;

      // The transformer runs no macros, so it gets the expansion.
      const error = expanded.error();
      if (error) throw error;
      const map = Buffer.from(JSON.stringify(expanded.map())).toString('base64');
      return inner.process(
        `${expanded.code()}\n//# sourceMappingURL=data:application/json;base64,${map}`,
        file,
        passed(options),
      );
    },
  };
}

function load(name: string, config: unknown): Transformer {
  const fromProject = createRequire(path.join(process.cwd(), 'package.json'));
  const file = fromProject.resolve(name.replace('<rootDir>', process.cwd()), {
    paths: [process.cwd(), __dirname, require.main?.path ?? __dirname],
  });
  const loaded = fromProject(file) as Transformer & { default?: Transformer };
  const factory = loaded.default ?? loaded;
  return factory.createTransformer?.(config) ?? factory;
}

function touchOutdatedFiles(): void {
  for (const [file, { options, reads, stamp, digest }] of served) {
    if (stampOf(reads) === stamp) continue;
    served.delete(file);
    if (!fs.existsSync(file)) continue;
    const expanded = expandFor(fs.readFileSync(file, 'utf8'), file, options);
    const current = expanded?.plan.reads() ?? reads;
    if (digestOf(expanded) === digest) served.set(file, { options, digest, reads: current, stamp: stampOf(current) });
    else touch(file);
  }
}

export = { createTransformer };
