// Finds a project's own TypeScript.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as TypeScript from 'typescript';
import { memo } from '../../collections';
import { UsageError } from '../terminal';
import { ClassicCompiler } from './classic/compiler';
import type { Compiler } from './compiler';
import type { NativeModules } from './native/api';
import { NativeCompiler } from './native/compiler';
import type { Overlay } from './overlay';

/** Gives the compiler for a config. Projects that share an installation share a compiler, and what it has parsed. */
export function compilerLoader(overlay: Overlay): (config: string) => Promise<Compiler> {
  const compilers = new Map<string, Promise<Compiler>>();
  return (config) => {
    const manifest = findManifest(path.dirname(config));
    return memo(compilers, manifest, () => load(manifest, overlay));
  };
}

function findManifest(folder: string): string {
  try {
    return require.resolve('typescript/package.json', { paths: [folder] });
  } catch {
    throw new UsageError('TypeScript is not installed in this project. Run: npm install --save-dev typescript');
  }
}

async function load(manifest: string, overlay: Overlay): Promise<Compiler> {
  const folder = path.dirname(manifest);
  const { version, exports = {} } = require(manifest) as { version: string; exports?: Record<string, string> };
  if (parseInt(version) < 7) return new ClassicCompiler(require(folder) as typeof TypeScript, overlay);

  const subpath = (name: string): Promise<unknown> => {
    const target = exports[`./${name}`] ?? exports[`./unstable/${name}`];
    if (target === undefined) throw new UsageError(`TypeScript ${version} has no API that this package knows.`);
    return import(pathToFileURL(path.join(folder, target)).href);
  };
  const [sync, fs] = await Promise.all([subpath('sync'), subpath('fs')]);
  return new NativeCompiler({ sync, fs } as NativeModules, path.join(folder, 'bin', 'tsc'), overlay);
}
