import path from 'node:path';
import type { Options } from '../api';
import { PACKAGE_NAME } from '../calls/imports';
import type { SourceMap } from '../emit/text/source-map';
import { BUNDLER, expand, type Expanded, type Settings } from '../expand';
import type { Reads } from '../modules/disk/disk';
import { withAliases } from './aliases';
import { digestOf } from './freshness';

// The parts of Vite's types that are used, so that Vite needn't be installed for them.
interface Config {
  root: string;
  resolve: { alias: { find: unknown; replacement: unknown }[] };
}

interface Server {
  watcher: {
    add(paths: string[]): unknown;
    on(event: string, listener: (changed: string) => void): unknown;
    emit(event: string, changed: string): unknown;
  };
}

interface Plugin {
  name: string;
  enforce: 'pre';
  config(): { optimizeDeps: { exclude: string[] } };
  configResolved(config: Config): void;
  configureServer(server: Server): void;
  transform(
    this: { addWatchFile(file: string): void; warn(message: string, position?: number): void },
    text: string,
    id: string,
    how?: { ssr?: boolean | undefined },
  ): { code: string; map: SourceMap } | undefined;
}

interface Served {
  reads: Reads;
  digest: string;
  replan: () => unknown;
}

const watchable = ({ files, folders }: Reads): string[] =>
  [...files, ...folders].filter((read) => !read.includes('node_modules'));

/** Expands the macros for Vite and Vitest, with no Babel set-up. */
function destructure(given?: Options): Plugin {
  const served = new Map<string, Served>();
  let config: Config | undefined;
  let server: Server | undefined;

  function plan(text: string, file: string, settings: Settings): Expanded | undefined {
    const expanded = expand(text, file, settings);
    if (!expanded) served.delete(file);
    else if (server) {
      const reads = expanded.plan.reads();
      served.set(file, { reads, digest: digestOf(expanded), replan: () => plan(text, file, settings) });
      server.watcher.add(watchable(reads));
    }
    return expanded;
  }

  return {
    name: PACKAGE_NAME,
    enforce: 'pre',
    config: () => ({ optimizeDeps: { exclude: [PACKAGE_NAME] } }),
    configResolved(resolved) {
      config = resolved;
    },

    // Vite's own watch on a file reaches only importers that compiled, tells of no new file, and reloads for any edit.
    configureServer(started) {
      server = started;
      const recheck = (changed: string): void => {
        for (const [file, { reads, digest, replan }] of served) {
          const paths = [...reads.files, ...reads.folders, ...reads.missing];
          if (file === changed || !(paths.includes(changed) || reads.folders.includes(path.dirname(changed)))) continue;
          replan();
          if (served.get(file)?.digest !== digest) started.watcher.emit('change', file);
        }
      };
      for (const event of ['add', 'addDir', 'change', 'unlink', 'unlinkDir']) started.watcher.on(event, recheck);
    },

    transform(text, id, how) {
      const [name = '', query = ''] = id.split('?');
      if (!/\.[cm]?[jt]sx?$/.test(name) || /\b(raw|url)\b/.test(query)) return undefined;
      const file = path.resolve(name);
      const options = withAliases(
        given,
        config?.resolve.alias.map(({ find, replacement }) => [find, replacement]) ?? [],
      );
      const settings = { options, cwd: config?.root, caller: { ...BUNDLER, target: how?.ssr ? 'node' : 'web' } };
      const expanded = plan(text, file, settings);
      if (!expanded) return undefined;
      if (!server) for (const read of watchable(expanded.plan.reads())) this.addWatchFile(read);

      for (const { code, message, range } of expanded.plan.warnings)
        this.warn(`[${code}] ${message}`, range?.start.index);
      const error = expanded.error();
      if (error) throw error;
      return { code: expanded.code(), map: expanded.map() };
    },
  };
}

export = destructure;
