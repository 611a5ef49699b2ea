// Asks Vite's own resolver, which knows its aliases, conditions and plugins.
import path from 'node:path';
import type { Resolve } from '../bundlers/resolution';

type ResolveId = (specifier: string, importer: string, how: object) => Promise<{ id: string } | null | undefined>;

/** Only a dev server has one. */
export interface PluginContainer {
  resolveId: ResolveId;
}

export interface Resolvers {
  container: PluginContainer | undefined;
  context: { resolve: ResolveId } | undefined;
}

export function resolverFor(file: string, ssr: boolean, { container, context }: Resolvers): Resolve {
  return async ({ specifier, folder, isRequire }) => {
    const importer = (folder === path.dirname(file) ? file : path.join(folder, 'index.js')).replaceAll(path.sep, '/');
    const how = { custom: { 'node-resolve': { isRequire } }, kind: isRequire ? 'require-call' : 'import-statement' };
    // Unless it is for a scan, a dev server pre-bundles the package, and answers with a file that it has yet to write.
    const found = container
      ? await container.resolveId(specifier, importer, { ...how, ssr, scan: true })
      : await context?.resolve(specifier, importer, how);
    return found?.id;
  };
}
