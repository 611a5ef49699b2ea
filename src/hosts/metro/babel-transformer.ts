// Replaces the project's `babelTransformerPath` for a file that mentions the macro, and calls it with one more plugin.
import type { Job } from './config';
import { pluginFor } from './plugin';

interface Arguments {
  options: { destructure?: Job };
  plugins?: unknown[];
}

export function transform({ options: { destructure: job, ...options }, plugins = [], ...rest }: Arguments): unknown {
  if (!job) throw new Error('A custom `transformerPath` dropped the options that destructure.macro/metro gave it.');
  const transformer = require(job.babelTransformerPath) as { transform(args: Arguments): unknown };
  return transformer.transform({ ...rest, options, plugins: [...plugins, pluginFor(job)] });
}
