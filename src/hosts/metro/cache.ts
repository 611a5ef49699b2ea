// Metro keys a cached result on one file's text. This wraps its cache stores, so that a macro file's entry is a miss
// once its expansion has changed.
import fs from 'node:fs';
import path from 'node:path';
import { unlessThrown } from '../../compiler/collections';
import { printWarnings } from '../../compiler/diagnostics/diagnostic';
import type { AskHost } from '../../compiler/modules/disk/observation';
import { hashOf } from '../../compiler/store/hash';
import { throughStore, type Tracked } from '../../compiler/store/store';
import { ownBundles } from '../../compiler/store/version';
import { provenanceOf, storeKeyFor, type Config, type Provenance, type Settings, type Store } from './config';
import type * as Planning from './plan';

const planning = (): typeof Planning => require('./plan') as typeof Planning;

/** Checks that a file still has the expansion that a result was built from. */
export class Validator {
  constructor(
    readonly projectRoot: string,
    private readonly settings: Settings,
  ) {}

  /** The file's plan, if that is still the same. */
  validate(provenance: Provenance): Tracked<Planning.Outcome> | undefined {
    if (provenance.digest === undefined) return undefined;
    const { projectRoot, settings } = this;
    const file = path.resolve(projectRoot, provenance.file);
    // Only a module that the macro can't find is looked for elsewhere, so most hits don't load the compiler.
    const askHost: AskHost = (request) =>
      request.found === undefined ? planning().fallbackFor(request, provenance, settings) : undefined;
    // A file that is gone or doesn't parse is for Metro to report.
    const planned = unlessThrown(() => {
      const key = storeKeyFor(fs.readFileSync(file, 'utf8'), file, projectRoot, provenance, settings);
      return throughStore(key, () => planning().planText(key, provenance, settings), askHost);
    });
    return planned?.value.digest === provenance.digest ? planned : undefined;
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
    const planned = destructureToolchain === this.toolchain ? this.validator.validate(provenance) : undefined;
    if (!planned) return null;
    // No worker runs for a cached result, so its warnings are printed here.
    const { projectRoot } = this.validator;
    printWarnings(planned.value.warnings, path.resolve(projectRoot, provenance.file), projectRoot);
    return result;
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
  return hashOf([...ownBundles(), ...configs].map((file) => fs.readFileSync(file, 'utf8')));
}
