// Extracts from a Metro config the settings that are sent to its workers.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Options } from '../../api';
import type { Config, Settings } from './config';

const toRelative = (file: string): string => path.relative(__dirname, file).replaceAll(path.sep, '/');

/** The absolute form of a path in the settings. */
export const toAbsolute = (file: string): string => path.resolve(__dirname, file);

export function settingsFor(config: Config, options: Options | undefined, ownWorker: string): Settings {
  const { projectRoot, transformerPath, resolver = {} } = config;
  const earlier = config.transformer?.destructure;
  const replaced = transformerPath === ownWorker ? [] : [toRelative(resolveWorker(transformerPath, projectRoot))];
  const fromRoot = (folder: string): string => toRelative(path.resolve(projectRoot, folder));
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
    extraNodeModules: Object.fromEntries(
      Object.entries(resolver.extraNodeModules ?? {}).flatMap(([name, folder]) =>
        typeof folder === 'string' ? [[name, fromRoot(folder)]] : [],
      ),
    ),
  };
}

/** The default `transformerPath` names a dependency of Metro, which a strict package manager hides from the project. */
function resolveWorker(specifier: string, projectRoot: string): string {
  const inMetro = Object.keys(require.cache).find((file) => /[\\/]node_modules[\\/]metro[\\/]/.test(file));
  return createRequire(inMetro ?? path.join(projectRoot, 'package.json')).resolve(specifier);
}
