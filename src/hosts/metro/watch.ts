// Makes Metro's dev server follow a macro's sources. The server transforms a file again only when that file changes,
// and ignores a new result with the same key. It has no setting for either, so this patches the server's bundler, and
// warns if the bundler's internals aren't as expected.
import fs from 'node:fs';
import path from 'node:path';
import { addNew, isRecord } from '../../compiler/collections';
import { hashOf } from '../../compiler/store/hash';
import { Served } from '../../compiler/store/served';
import { isValidating, type Validator } from './cache';
import { provenanceOf, type EnhanceMiddleware, type Provenance, type Result } from './config';

interface Bundler {
  transformFile(...args: unknown[]): Promise<Result & { unstable_transformResultKey?: string }>;
  getWatcher(): {
    on(event: 'change', listener: (change: unknown) => void): unknown;
    emit(event: 'change', change: unknown): unknown;
  };
}

interface Server {
  _config?: { cacheStores?: unknown[] };
  getBundler?(): { getBundler?(): Partial<Bundler> };
}

const NO_LIVE_UPDATES =
  "This version of Metro can't be told that a macro's source has changed. Restart it after adding, removing or renaming an export.";
const NOT_VALIDATED =
  '`cacheStores` was set after withDestructure(), so a bundle may be stale. Set it first, in metro.config.js.';

function warn(message: string): void {
  console.warn(`warning: destructure.macro/metro: ${message}`);
}

/** A config may be wrapped twice. The outer wrapper has all the options, and is called first. */
const watched = new WeakSet();

export function watchSources(own: EnhanceMiddleware | undefined, validator: Validator): EnhanceMiddleware {
  return (middleware, server: Server) => {
    if (addNew(watched, server)) {
      const bundler = server.getBundler?.().getBundler?.();
      if (bundler?.transformFile && bundler.getWatcher) patchBundler(bundler as Bundler, validator);
      else warn(NO_LIVE_UPDATES);
      if (server._config?.cacheStores?.every(isValidating) === false) warn(NOT_VALIDATED);
    }
    return own ? own(middleware, server) : middleware;
  };
}

function patchBundler(bundler: Bundler, validator: Validator): void {
  /** Each expansion that some bundle may hold. */
  const served = new Served<Provenance>();
  const watcher = bundler.getWatcher();
  let changes = 0;
  let ownEvent: unknown;

  const transformFile = bundler.transformFile.bind(bundler);
  bundler.transformFile = async function transform(...args) {
    const before = changes;
    const result = await transformFile(...args);
    const provenance = provenanceOf(result);
    if (!provenance) return result;
    const observations = validator.validate(provenance)?.observations;
    // A source may have changed during the transform, before the file was added to `served`.
    if (changes !== before && !observations) return transform(...args);
    served.set(JSON.stringify(provenance), provenance, observations);
    const code = result.output.map(({ data }) => data.code ?? '');
    const key = hashOf([result.unstable_transformResultKey ?? '', ...code]);
    return { ...result, unstable_transformResultKey: key };
  };

  // The outdated files go in the same update as the edit, so the app never runs a new source with an old importer.
  watcher.on('change', (event) => {
    if (event === ownEvent) return;
    changes++;
    const files = takeOutdated(served, validator);
    if (files.length === 0) return;
    ownEvent = editEvent(event, files);
    if (ownEvent) watcher.emit('change', ownEvent);
    else warn(NO_LIVE_UPDATES);
  });
}

function takeOutdated(served: Served<Provenance>, validator: Validator): string[] {
  const files = new Set<string>();
  for (const provenance of served.takeOutdated()) {
    const observations = validator.validate(provenance)?.observations;
    if (observations) served.set(JSON.stringify(provenance), provenance, observations);
    else files.add(path.resolve(validator.projectRoot, provenance.file));
  }
  return [...files].filter((file) => fs.existsSync(file));
}

/**
 * An event that reports `files` as edited, in the same form as `model`, which Metro sent. The events of its file map
 * have had two forms within version 0.83. `undefined` for an unknown form.
 */
function editEvent(model: unknown, files: string[]): object | undefined {
  if (!isRecord(model)) return undefined;
  const { changes, rootDir, eventsQueue } = model;
  const modifiedTime = Date.now();
  if (isRecord(changes) && 'modifiedFiles' in changes && typeof rootDir === 'string') {
    const none = Object.fromEntries(Object.keys(changes).map((kind) => [kind, []]));
    const modifiedFiles = files.map((file) => [path.relative(rootDir, file), { isSymlink: false, modifiedTime }]);
    return { rootDir, changes: { ...none, modifiedFiles } };
  }
  if (!Array.isArray(eventsQueue)) return undefined;
  return {
    eventsQueue: files.map((filePath) => ({ type: 'change', filePath, metadata: { type: 'f', modifiedTime } })),
  };
}
