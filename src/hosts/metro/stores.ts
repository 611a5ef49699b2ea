// Wraps Metro's cache stores, so that a macro file's entry is a miss once its expansion has changed.
import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../../compiler/freshness';
import { provenanceOf, type Config, type Store } from './config';
import type { Validator } from './validator';

const BABEL_CONFIG = /^(babel\.config\.\w+|\.babelrc(\.\w+)?)$/;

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

/** A hash of the inputs that planning again can't check: this package's code, and the options in the Babel config. */
function toolchainOf(projectRoot: string): string {
  const configs = fs
    .readdirSync(projectRoot)
    .filter((name) => BABEL_CONFIG.test(name))
    .map((name) => path.join(projectRoot, name));
  // The build puts this file in one bundle with the rest of the compiler.
  return hashOf([__filename, ...configs].map((file) => fs.readFileSync(file, 'utf8')));
}
