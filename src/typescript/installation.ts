// Finds the TypeScript that a project has installed.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { unlessThrown } from '../compiler/collections';
import { UsageError } from '../compiler/diagnostics/diagnostic';

export interface Installation {
  folder: string;
  version: string;
  /** From version 7, the compiler is a native executable. */
  isNative: boolean;
  tsc: string;
  /** Loads a part of the API of TypeScript 7, which 7.0 keeps under `unstable/`. */
  load(name: string): Promise<unknown>;
}

export function findTypeScript(from: string): Installation {
  const manifest = unlessThrown(() => require.resolve('typescript/package.json', { paths: [from] }));
  if (!manifest)
    throw new UsageError('TypeScript is not installed in this project. Run: npm install --save-dev typescript');
  const folder = path.dirname(manifest);
  const { version, exports = {} } = require(manifest) as { version: string; exports?: Record<string, string> };
  return {
    folder,
    version,
    isNative: parseInt(version) >= 7,
    tsc: path.join(folder, 'bin', 'tsc'),
    load(name) {
      const target = exports[`./${name}`] ?? exports[`./unstable/${name}`];
      if (target === undefined) throw new UsageError(`TypeScript ${version} has no API that this package knows.`);
      return import(pathToFileURL(path.join(folder, target)).href);
    },
  };
}
