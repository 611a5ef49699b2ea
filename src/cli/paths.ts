import fs from 'node:fs';
import path from 'node:path';

/** `/a/b` -> `/a/b`, `/a`, `/` */
export const selfAndParents = (file: string): string[] =>
  path.dirname(file) === file ? [file] : [file, ...selfAndParents(path.dirname(file))];

/** For each folder from `folder` up to the root, the path of each name in it. */
export const pathsUpFrom = (folder: string, ...names: string[]): string[] =>
  selfAndParents(folder).flatMap((each) => names.map((name) => path.join(each, name)));

/** The nearest of these paths that exists, in the working directory or a folder above it. */
export const findAbove = (...names: string[]): string | undefined =>
  pathsUpFrom(process.cwd(), ...names).find((file) => fs.existsSync(file));

const holds = (folder: string, file: string): boolean => `${file}${path.sep}`.startsWith(path.join(folder, path.sep));

/** The deepest folder that is, or is above, each of some folders. */
export const commonFolder = (folders: string[]): string =>
  selfAndParents(folders[0] ?? '').find((folder) => folders.every((other) => holds(folder, other))) ?? '';

export const isDeclaration = (file: string): boolean => /\.d\.([cm]?|[^./\\]+\.)ts$/.test(file);

/** Where an output would be if it were beside its source. */
export const beside = (source: string, output: string): string => path.resolve(source, '..', path.basename(output));
