// Finds the compiler options that apply to a file.
import path from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJson, type TsConfigResult } from 'get-tsconfig';

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig {
  options: CompilerOptions;
  /** False if no config includes the file. The options are then those of the project around it. */
  includesFile: boolean;
}

/**
 * Reads a root config once, and returns a function that gives each file's config. A root often only references other
 * configs, which hold the real settings.
 */
export function tsconfigsIn(root: string): (file: string) => Tsconfig | undefined {
  const own = read(root);
  const referenced = (own?.config.references ?? []).flatMap((reference) => {
    const named = path.resolve(path.dirname(root), reference.path);
    return read(named.endsWith('.json') ? named : path.join(named, 'tsconfig.json')) ?? [];
  });
  return (file) => {
    const owner = [...(own ? [own] : []), ...referenced].find((config) => createFilesMatcher(config)(file));
    const applied = owner ?? referenced[0] ?? own;
    return applied && { options: applied.config.compilerOptions ?? {}, includesFile: owner !== undefined };
  };
}

function read(file: string): TsConfigResult | undefined {
  try {
    return { path: file, config: parseTsconfig(file) };
  } catch {
    // The compiler itself reports a broken config.
    return undefined;
  }
}
