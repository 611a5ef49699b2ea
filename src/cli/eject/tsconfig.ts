import path from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJson, type TsConfigResult } from 'get-tsconfig';

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig {
  options: CompilerOptions;
  /** If not, the options are only those of the project around the file. */
  includesFile: boolean;
}

/**
 * Reads a root config once, and gives the config that each file is checked with. A root often only points at others,
 * which hold the real settings.
 */
export function tsconfigsIn(root: string): (file: string) => Tsconfig | undefined {
  const own = read(root);
  const referenced = (own?.config.references ?? []).flatMap((reference) => {
    const named = path.resolve(path.dirname(root), reference.path);
    return read(named.endsWith('.json') ? named : path.join(named, 'tsconfig.json')) ?? [];
  });
  return (file) => {
    const owner = [...(own ? [own] : []), ...referenced].find((config) => createFilesMatcher(config)(file));
    const governing = owner ?? referenced[0] ?? own;
    return governing && { options: governing.config.compilerOptions ?? {}, includesFile: owner !== undefined };
  };
}

function read(file: string): TsConfigResult | undefined {
  try {
    return { path: file, config: parseTsconfig(file) };
  } catch {
    // A broken config is the compiler's to report.
    return undefined;
  }
}
