import path from 'node:path';

/** A path and the folders above it, from the root down. */
export const lineage = (file: string): string[] =>
  path.dirname(file) === file ? [file] : [...lineage(path.dirname(file)), file];

const holds = (folder: string, file: string): boolean => `${file}${path.sep}`.startsWith(path.join(folder, path.sep));

/** The deepest folder that is, or is above, each of some folders. */
export const commonFolder = (folders: string[]): string =>
  lineage(folders[0] ?? '').findLast((folder) => folders.every((other) => holds(folder, other))) ?? '';

export const isDeclaration = (file: string): boolean => /\.d\.([cm]?|[^./\\]+\.)ts$/.test(file);

/** Where an output would be if it were beside its source. */
export const beside = (source: string, output: string): string => path.resolve(source, '..', path.basename(output));
