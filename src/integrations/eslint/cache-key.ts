// ESLint's cache is keyed on each file and on the configuration as JSON. So the configuration holds a stamp of all
// that the project's macro calls read, which is only worked out when ESLint asks for that JSON.
import fs from 'node:fs';
import type * as Tinyglobby from 'tinyglobby';
import { hashOf, stampOf } from '../freshness';
import { planOf } from './plan';

export const settings: Record<string, unknown> = { 'destructure.macro': { toJSON: stampOfProject } };

function stampOfProject(): string {
  const { globSync } = require('tinyglobby') as typeof Tinyglobby;
  const files = globSync('**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}', {
    absolute: true,
    ignore: ['**/node_modules/**'],
  }).sort();
  const stamps = files.flatMap((file) => {
    const reads = planOf(fs.readFileSync(file, 'utf8'), file)?.reads();
    return reads ? stampOf({ ...reads, files: reads.files.filter((read) => read !== file) }) : [];
  });
  return hashOf(stamps);
}
