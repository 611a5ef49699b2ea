import path from 'node:path';
import type { Options } from '../api';
import { PACKAGE_NAME } from '../calls/imports';
import type { SourceMap } from '../emit/text/source-map';
import { BUNDLER, expand } from '../expand';
import type { Reads } from '../modules/disk';
import { withAliases } from './aliases';

// The parts of Vite's types that are used, so that Vite needn't be installed for them.
interface Config {
  root: string;
  resolve: { alias: { find: unknown; replacement: unknown }[] };
}

interface Server {
  watcher: {
    add(paths: string[]): unknown;
    on(event: 'all', listener: (event: string, changed: string) => void): unknown;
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
    this: { addWatchFile(file: string): void },
    text: string,
    id: string,
    how?: { ssr?: boolean | undefined },
  ): { code: string; map: SourceMap } | undefined;
}

/** Expands the macros for Vite and Vitest, with no Babel set-up. */
function destructure(given?: Options): Plugin {
  const readsByFile = new Map<string, Reads>();
  let config: Config | undefined;
  let server: Server | undefined;

  return {
    name: PACKAGE_NAME,
    enforce: 'pre',
    config: () => ({ optimizeDeps: { exclude: [PACKAGE_NAME] } }),
    configResolved(resolved) {
      config = resolved;
    },

    // A watched file only reaches importers that compiled, and never tells of a new file.
    configureServer(started) {
      server = started;
      started.watcher.on('all', (event, changed) => {
        for (const [file, { files, folders, missing }] of readsByFile) {
          const isListed = event !== 'change' && (folders.includes(path.dirname(changed)) || folders.includes(changed));
          if (file !== changed && (isListed || files.includes(changed) || missing.includes(changed)))
            started.watcher.emit('change', file);
        }
      });
    },

    transform(text, id, how) {
      const [name = '', query = ''] = id.split('?');
      if (!/\.[cm]?[jt]sx?$/.test(name) || /\b(raw|url)\b/.test(query)) return undefined;
      const file = path.resolve(name);
      const options = withAliases(
        given,
        config?.resolve.alias.map(({ find, replacement }) => [find, replacement]) ?? [],
      );
      const expanded = expand(text, file, {
        options,
        cwd: config?.root,
        caller: { ...BUNDLER, target: how?.ssr ? 'node' : 'web' },
      });
      readsByFile.delete(file);
      if (!expanded) return undefined;

      const reads = expanded.plan.reads();
      readsByFile.set(file, reads);
      const watched = [...reads.files, ...reads.folders].filter(
        (read) => read !== file && !read.includes('node_modules'),
      );
      if (server) server.watcher.add(watched);
      else for (const read of watched) this.addWatchFile(read);

      const error = expanded.error();
      if (error) throw error;
      return { code: expanded.code(), map: expanded.map() };
    },
  };
}

export = destructure;
