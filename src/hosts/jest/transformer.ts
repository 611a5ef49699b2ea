// `destructure.macro/jest`: a transformer that wraps another, such as babel-jest or ts-jest.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { firstError, printWarnings } from '../../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import type { Observations } from '../../compiler/modules/disk/observation';
import { digestOf } from '../../compiler/store/expansion';
import { hashOf } from '../../compiler/store/hash';
import { holdsOnDisk, Served, touch } from '../../compiler/store/served';
import { ExpandedFiles, expandForJest, type TrackedForJest } from './expansion';
import {
  loadTransformer,
  type Config,
  type Loaded,
  type Result,
  type Transformer,
  type TransformOptions,
} from './inner-transformer';
import { remapMessage, remapResult, withInlineMap } from './source-maps';

interface ServedFile {
  text: string;
  file: string;
  options: TransformOptions;
  tracked: TrackedForJest;
}

/** The macro files seen so far. A watch also caches results in memory, keyed only on a file's modification time. */
const served = new Served<ServedFile>();

function expandAndRecord(text: string, file: string, options: TransformOptions): TrackedForJest {
  const tracked = expandForJest(text, file, options);
  if (tracked.value) served.set(file, { text, file, options, tracked }, tracked.observations);
  return tracked;
}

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
      const { value: expansion, observations } = expandAndRecord(text, file, options);
      const { inner } = load(options.config.rootDir);
      const key =
        inner.getCacheKey?.(expansion?.code ?? text, file, innerOptions(options)) ??
        hashOf([text, file, JSON.stringify({ ...options, cacheFS: undefined })]);
      if (!expansion) return key;
      // Jest asks for the key even when it has the result, so a warm cache hides no warning.
      printWarnings(expansion.warnings, file, options.config.rootDir);
      // Babel may compile another expansion than this one: of a file with an error, by options that only Babel has, or
      // of a source that is still being saved. Such a result is never reused.
      const isUnsure = expansion.errors.length > 0 || observations.some(({ isFresh }) => isFresh);
      return hashOf([key, text, isUnsure ? randomUUID() : digestOf(expansion)]);
    },

    process(text, file, options) {
      const { rootDir: cwd } = options.config;
      const run = (given: string): Result => load(cwd).inner.process(given, file, innerOptions(options));
      // Jest caches the result under the key that it has just asked for, so it has to come from the same expansion.
      const keyed = served.get(file);
      const { value: expansion, observations } =
        keyed?.text === text ? keyed.tracked : expandAndRecord(text, file, options);
      if (!expansion) return run(text);
      const error = firstError(expansion.errors, { file, text, cwd });
      // Babel may run the macro itself, with options that only it has, so it goes first. The exception is a file with a
      // module that Jest resolves differently, which Babel can't know.
      const mayBeBabel = load().inner.canInstrument === true;
      if (error || (mayBeBabel && !expansion.isCorrected)) {
        const own = tryUnexpanded(() => run(text), mayBeBabel);
        if (own && (error || matchesKey(observations))) return own;
      }
      if (error) throw error;
      return runOnExpansion(run, expansion.code, expansion.map as SourceMap, file);
    },
  };
}

/** False if a source has changed since the key was made. A key that was made during a save is never reused anyway. */
const matchesKey = (observations: Observations): boolean =>
  observations.some(({ isFresh }) => isFresh) || observations.every(holdsOnDisk());

function runOnExpansion(run: (text: string) => Result, code: string, map: SourceMap, file: string): Result {
  try {
    return remapResult(run(withInlineMap(code, map)), map);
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
  for (const { file, options, tracked } of served.takeOutdated()) {
    if (!fs.existsSync(file)) continue;
    const { value: latest } = expandAndRecord(fs.readFileSync(file, 'utf8'), file, options);
    if (digestOf(latest) !== digestOf(tracked.value)) touch(file);
  }
}

export = { createTransformer };
