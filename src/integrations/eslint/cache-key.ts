// What a file's lint results depend on, beyond the config. All of it is content, so a touch changes no key.
import fs from 'node:fs';
import path from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { memo } from '../../collections';
import { isInPackage } from '../../modules/disk/installed';
import { digestOf, hashOf } from '../freshness';
import { barrelPlanOf, exportsOf } from './barrel';
import { expansionOf } from './plan';

/** The keys of one run, which looks at what files have in common only once. */
export class CacheKeys {
  private readonly keys = new Map<string, string>();
  private readonly contents = new Map<string, string>();
  private readonly barrels = new Map<string, string>();

  has(file: string): boolean {
    return this.keys.has(file);
  }

  /** The file's own text counts too, since a reused instance marks every file as seen after a run, linted or not. */
  of(file: string): string {
    return memo(this.keys, file, () => {
      const text = textOf(file);
      return hashOf([text, this.barrelsIn(packageAround(file)), ...this.inputsOf(text, file)]);
    });
  }

  /** The expansion says which names there are, and the sources give them their types. */
  private inputsOf(text: string, file: string): string[] {
    const expanded = expansionOf(text, file);
    if (!expanded) return [];
    const sources = expanded.plan.reads().files.filter((read) => !isInPackage(path.dirname(read)));
    const contents = sources.sort().map((source) => memo(this.contents, source, () => hashOf([textOf(source)])));
    return [digestOf(expanded), ...contents];
  }

  /** Any file may import from a barrel, whose exports change without an edit to either. */
  private barrelsIn(root: string): string {
    return memo(this.barrels, root, () => {
      const { globSync } = require('tinyglobby') as typeof Tinyglobby;
      const options = { cwd: root, absolute: true, ignore: ['**/node_modules/**'] };
      const files = globSync('**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}', options).sort();
      const plans = files.flatMap((file) => barrelPlanOf(textOf(file), file) ?? []);
      return hashOf(plans.map((plan) => (plan.errors.length > 0 ? '' : exportsOf(plan, Infinity))));
    });
  }
}

function packageAround(file: string): string {
  const folder = path.dirname(file);
  if (folder === file) return process.cwd();
  return fs.existsSync(path.join(folder, 'package.json')) ? folder : packageAround(folder);
}

/** Reporting a file that can't be read is left to whatever needs it. */
function textOf(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
