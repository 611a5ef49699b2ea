// How the compiled file spells the path of a file that a glob found.
import type { Script } from '../../calls/script';
import type { Disk } from '../disk/disk';
import type { Resolver } from './resolver';

/** The file that is being compiled. */
export interface Importer {
  script: Script;
  folder: string;
  disk: Disk;
  resolver: Resolver;
}

export function specifierFor(relative: string, { resolver }: Importer): string {
  return resolver.target.loadsSources ? relative : outputOf(relative);
}

/** `./a.js` for `./a.ts` and `./a.d.ts`. */
export const outputOf = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
