// `destructure.macro/jest`: a transformer that wraps another, such as babel-jest or ts-jest.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { printWarnings } from '../../compiler/diagnostics/diagnostic';
import type { Expanded } from '../../compiler/expand';
import { areCurrent, digestOf, hashOf, settledStamps, touch, type Stamps } from '../../compiler/freshness';
import { ExpandedFiles, expandForJest } from './expansion';
import {
  loadTransformer,
  type Config,
  type Loaded,
  type Result,
  type Transformer,
  type TransformOptions,
} from './inner-transformer';
import { remapMessage, remapResult, withInlineMap } from './source-maps';

/** The macro files seen so far. A watch also caches results in memory, keyed only on a file's modification time. */
const served = new Map<string, { options: TransformOptions; stamps: Stamps; digest: string }>();

/** Wraps a transformer, and adds to its cache key what the macros expand to. Jest calls this for each test file. */
function createTransformer(config: Config = {}): Transformer {
  touchOutdatedFiles();
  // Loaded late, since Jest gives the project's `rootDir` only when it asks about a file.
  let loaded: Loaded | undefined;
  function load(rootDir = process.cwd()): Loaded {
    loaded ??= loadTransformer(config, rootDir);
    return loaded;
  }
  const innerOptions = (options: TransformOptions): TransformOptions => ({
    ...options,
    transformerConfig: load(options.config.rootDir).options,
    cacheFS: new ExpandedFiles(options),
  });

  return {
    get canInstrument() {
      return load().inner.canInstrument;
    },

    getCacheKey(text, file, options) {
      const startedAt = Date.now();
      const expanded = expandForJest(text, file, options);
      const { inner } = load(options.config.rootDir);
      const key =
        inner.getCacheKey?.(expanded?.code() ?? text, file, innerOptions(options)) ??
        hashOf([text, file, JSON.stringify({ ...options, cacheFS: undefined })]);
      if (!expanded) return key;
      // Jest asks for the key even when it has the result, so a warm cache hides no warning.
      printWarnings(expanded.plan.warnings, file, options.config.rootDir);
      const digest = digestOf(expanded);
      served.set(file, { options, digest, stamps: settledStamps(expanded.plan.reads(), startedAt) });
      // A file with an error may still compile, with options that only Babel has. That expansion is unknown here, so
      // the result is never reused.
      return hashOf([key, text, expanded.plan.errors.length > 0 ? randomUUID() : digest]);
    },

    process(text, file, options) {
      const run = (given: string): Result =>
        load(options.config.rootDir).inner.process(given, file, innerOptions(options));
      const expanded = expandForJest(text, file, options);
      if (!expanded) return run(text);
      const error = expanded.error();
      // Babel may run the macro itself, with options that only it has, so it goes first. The exception is a file with a
      // module that Jest resolves differently, which Babel can't know.
      const mayBeBabel = load().inner.canInstrument === true;
      if (error || (mayBeBabel && !expanded.isCorrected)) {
        const own = tryUnexpanded(() => run(text), mayBeBabel);
        if (own) return own;
      }
      if (error) throw error;
      return runOnExpansion(run, expanded, file);
    },
  };
}

function runOnExpansion(run: (text: string) => Result, expanded: Expanded, file: string): Result {
  const map = expanded.map();
  try {
    return remapResult(run(withInlineMap(expanded.code(), map)), map);
  } catch (error) {
    if (error instanceof Error) error.message = remapMessage(error.message, file, map);
    throw error;
  }
}

/**
 * The wrapped transformer's result for the unexpanded text. `undefined` if the transformer doesn't run the macro, and
 * so keeps its import or fails on the undeclared names.
 */
function tryUnexpanded(run: () => Result, mayBeBabel: boolean): Result | undefined {
  try {
    const result = run();
    const code = typeof result === 'string' ? result : result.code;
    return /(require\(|from )["']destructure\.macro["']/.test(code) ? undefined : result;
  } catch (error) {
    if (mayBeBabel && (error as Error).name === 'MacroError') throw error;
    return undefined;
  }
}

/** Makes Jest's in-memory cache miss for each file whose expansion has changed. */
function touchOutdatedFiles(): void {
  for (const [file, { options, stamps, digest }] of served) {
    if (areCurrent(stamps)) continue;
    served.delete(file);
    if (!fs.existsSync(file)) continue;
    const startedAt = Date.now();
    const expanded = expandForJest(fs.readFileSync(file, 'utf8'), file, options);
    if (!expanded || digestOf(expanded) !== digest) touch(file);
    else served.set(file, { options, digest, stamps: settledStamps(expanded.plan.reads(), startedAt) });
  }
}

export = { createTransformer };
