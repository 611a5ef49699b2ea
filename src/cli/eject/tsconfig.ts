import path from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJson, type TsConfigResult } from 'get-tsconfig';

export type CompilerOptions = TsConfigJson.CompilerOptions;

/** The options that a file is checked with. A root config often only points at others, which hold the real settings. */
export function compilerOptionsIn(root: string, file: string): CompilerOptions | undefined {
  const own = read(root);
  const referenced = (own?.config.references ?? []).flatMap((reference) => {
    const named = path.resolve(path.dirname(root), reference.path);
    return read(named.endsWith('.json') ? named : path.join(named, 'tsconfig.json')) ?? [];
  });
  const owner = [...(own ? [own] : []), ...referenced].find((config) => createFilesMatcher(config)(file));
  const governing = owner ?? referenced[0] ?? own;
  return governing && (governing.config.compilerOptions ?? {});
}

function read(file: string): TsConfigResult | undefined {
  try {
    return { path: file, config: parseTsconfig(file) };
  } catch {
    // A broken config is the compiler's to report.
    return undefined;
  }
}
