import path from 'node:path';
import type * as TypeScript from 'typescript';
import { memo } from '../../compiler/collections';
import { findTypeScript, type Installation } from '../installation';
import { ClassicCompiler } from './classic/compiler';
import type { Compiler } from './compiler';
import type { NativeModules } from './native/api';
import { NativeCompiler } from './native/compiler';
import type { Overlay } from './overlay';

/** Gives the compiler for a config. Projects that share an installation share a compiler, and what it has parsed. */
export function compilerLoader(overlay: Overlay): (config: string) => Promise<Compiler> {
  const compilers = new Map<string, Promise<Compiler>>();
  return (config) => {
    const typescript = findTypeScript(path.dirname(config));
    return memo(compilers, typescript.folder, () => load(typescript, overlay));
  };
}

async function load(typescript: Installation, overlay: Overlay): Promise<Compiler> {
  if (!typescript.isNative) return new ClassicCompiler(require(typescript.folder) as typeof TypeScript, overlay);
  const [sync, fs] = await Promise.all([typescript.load('sync'), typescript.load('fs')]);
  return new NativeCompiler({ sync, fs } as NativeModules, typescript.tsc, overlay);
}
