// Metro loads this as its `transformerPath`. It hands every file to the worker that it replaced.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PACKAGE_NAME } from '../../compiler/package';
import { isScript } from '../../compiler/syntax/file-names';
import { toAbsolute, type Job, type Result, type Settings, type TransformerConfig } from './config';

interface FileOptions {
  platform?: unknown;
  destructure?: Job;
}

interface Worker {
  transform(config: TransformerConfig, root: string, file: string, data: Buffer, options: FileOptions): Promise<Result>;
  getCacheKey?(config: TransformerConfig, ...rest: unknown[]): string;
}

/** The next worker, and a config for it that omits that worker, since it may be a wrapper that calls back here. */
function nextWorker(config: TransformerConfig): { file: string; settings: Settings; rest: TransformerConfig } {
  const { destructure: settings } = config;
  const [first, ...workers] = settings?.workers ?? [];
  if (!settings || first === undefined)
    throw new Error("The `transformer` that withDestructure() set was replaced. Spread it into metro.config.js's own.");
  return { file: toAbsolute(first), settings, rest: { ...config, destructure: { ...settings, workers } } };
}

export async function transform(
  config: TransformerConfig,
  projectRoot: string,
  file: string,
  data: Buffer,
  options: FileOptions,
): Promise<Result> {
  const { file: workerFile, settings, rest } = nextWorker(config);
  const worker = require(workerFile) as Worker;
  if (options.destructure || !data.includes(PACKAGE_NAME))
    return worker.transform(rest, projectRoot, file, data, options);

  const relative = file.replaceAll(path.sep, '/');
  const job: Job = {
    settings,
    projectRoot,
    platform: options.platform,
    file: relative,
    babelTransformerPath: createRequire(workerFile).resolve(config.babelTransformerPath ?? 'metro-babel-transformer'),
    // If a custom transformer keeps the plugin from running, this has no digest, and the result is never reused.
    provenance: isScript(file) ? { file: relative, caller: {} } : undefined,
  };
  const withPlugin = { ...rest, babelTransformerPath: require.resolve('./babel-transformer') };
  const result = await worker.transform(withPlugin, projectRoot, file, data, { ...options, destructure: job });
  const [first, ...others] = result.output;
  if (!first || !job.provenance) return result;
  const marked = { ...first, data: { ...first.data, destructure: job.provenance } };
  return { ...result, output: [marked, ...others] };
}

/** Metro hashes its worker's source, which is now this file. So the replaced worker's source is added here. */
export function getCacheKey(config: TransformerConfig, ...more: unknown[]): string {
  const { file, rest } = nextWorker(config);
  const source = fs.readFileSync(file, 'utf8');
  const key = (require(file) as Worker).getCacheKey?.(rest, ...more) ?? '';
  return `${source}$${key}`;
}
