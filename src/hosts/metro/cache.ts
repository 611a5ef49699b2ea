// Metro keys a cached result on one file's text. This wraps its cache stores, so that a macro file's entry is a miss
// once its expansion has changed.
import fs from 'node:fs';
import path from 'node:path';
import { VISITOR_KEYS } from '@babel/types';
import { readScript } from '../../compiler/calls/script';
import { unlessThrown } from '../../compiler/collections';
import { printWarnings } from '../../compiler/diagnostics/diagnostic';
import { areCurrent, hashOf, settledStamps, stampOnDisk, type Stamps } from '../../compiler/freshness';
import { parse } from '../../compiler/syntax/parse';
import { provenanceOf, type Config, type Provenance, type Settings, type Store } from './config';
import { digestOfPlan, planFor } from './plan';

interface Planned {
  /** `undefined` for a file with an error. */
  digest: string | undefined;
  stamps: Stamps;
}

/** Checks that a file still has the expansion that a result was built from. */
export class Validator {
  private readonly planned = new Map<string, Planned>();

  constructor(
    readonly projectRoot: string,
    private readonly settings: Settings,
  ) {}

  /** `stamp` lets one round of checks look at each path once. */
  isValid(provenance: Provenance, stamp = stampOnDisk): boolean {
    const { file, caller, babelOptions, digest } = provenance;
    if (digest === undefined) return false;
    const key = JSON.stringify([file, caller, babelOptions]);
    const known = this.planned.get(key);
    if (known && areCurrent(known.stamps, stamp)) return known.digest === digest;
    // A file that is gone or doesn't parse is for Metro to report.
    const planned = unlessThrown(() => this.plan(provenance));
    if (planned) this.planned.set(key, planned);
    return planned?.digest === digest;
  }

  private plan(provenance: Provenance): Planned {
    const startedAt = Date.now();
    const file = path.resolve(this.projectRoot, provenance.file);
    const text = fs.readFileSync(file, 'utf8');
    const script = readScript(parse(text, file).program, text, file, VISITOR_KEYS);
    const plan = planFor(script, provenance, this.settings, this.projectRoot);
    const digest = plan.errors.length === 0 ? digestOfPlan(plan) : undefined;
    // No worker runs for a cached result, so its warnings are printed here.
    if (digest === provenance.digest) printWarnings(plan.warnings, file, this.projectRoot);
    const reads = plan.reads();
    return { digest, stamps: settledStamps({ ...reads, files: [file, ...reads.files] }, startedAt) };
  }
}

class ValidatingStore implements Store {
  readonly name: string;

  constructor(
    readonly inner: Store,
    private readonly validator: Validator,
    private readonly toolchain: string,
  ) {
    this.name = inner.name ?? inner.constructor.name;
  }

  async get(key: Buffer): Promise<unknown> {
    const entry = await this.inner.get(key);
    const provenance = provenanceOf(entry);
    if (!provenance) return entry;
    const { destructureToolchain, ...result } = entry as Record<string, unknown>;
    return destructureToolchain === this.toolchain && this.validator.isValid(provenance) ? result : null;
  }

  set(key: Buffer, result: unknown): unknown {
    const provenance = provenanceOf(result);
    return this.inner.set(key, provenance ? { ...(result as object), destructureToolchain: this.toolchain } : result);
  }

  clear(): unknown {
    return this.inner.clear();
  }
}

export const isValidating = (store: unknown): store is ValidatingStore => store instanceof ValidatingStore;

export function wrapStores(stores: Config['cacheStores'], validator: Validator): Config['cacheStores'] {
  const toolchain = toolchainOf(validator.projectRoot);
  const wrap = (store: Store): Store =>
    new ValidatingStore(isValidating(store) ? store.inner : store, validator, toolchain);
  return typeof stores === 'function' ? (metroCache) => stores(metroCache).map(wrap) : stores.map(wrap);
}

const BABEL_CONFIG = /^(babel\.config\.\w+|\.babelrc(\.\w+)?)$/;

/** A hash of the inputs that planning again can't check: this package's code, and the options in the Babel config. */
function toolchainOf(projectRoot: string): string {
  const configs = fs
    .readdirSync(projectRoot)
    .filter((name) => BABEL_CONFIG.test(name))
    .map((name) => path.join(projectRoot, name));
  // The build puts this file in one bundle with the rest of the compiler.
  return hashOf([__filename, ...configs].map((file) => fs.readFileSync(file, 'utf8')));
}
