// Helpers for paths and the folders above them.
import fs from 'node:fs';
import path from 'node:path';

/** Relative to the working directory, with forward slashes. */
export const displayPath = (file: string): string => path.relative('.', file).replaceAll(path.sep, '/');

/** `/a/b` -> `/a/b`, `/a`, `/` */
export const selfAndParents = (file: string): string[] =>
  path.dirname(file) === file ? [file] : [file, ...selfAndParents(path.dirname(file))];

/** For each folder from `folder` up to the root, the path of each name in it. */
export const pathsUpFrom = (folder: string, ...names: string[]): string[] =>
  selfAndParents(folder).flatMap((each) => names.map((name) => path.join(each, name)));

/** The nearest of these paths that exists, in the working directory or a folder above it. */
export const findAbove = (...names: string[]): string | undefined =>
  pathsUpFrom(process.cwd(), ...names).find((file) => fs.existsSync(file));
