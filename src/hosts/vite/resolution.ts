// Resolves modules with Vite's own resolver, which knows the project's aliases, conditions and plugins.
import path from 'node:path';
import { isRecord } from '../../compiler/collections';
import { PACKAGE_NAME } from '../../compiler/package';
import type { Resolve } from '../bundlers/answers';

export type ResolveId = (
  specifier: string,
  importer: string,
  how: object,
) => Promise<{ id: string } | null | undefined>;

/** Only a dev server has one. */
export interface PluginContainer {
  resolveId: ResolveId;
}

export function resolverFor(
  file: string,
  ssr: boolean,
  container?: PluginContainer,
  context?: { resolve: ResolveId },
): Resolve {
  return async ({ specifier, folder, isRequire }) => {
    const from = folder === path.dirname(file) ? file : path.join(folder, 'index.js');
    const importer = from.replaceAll(path.sep, '/');
    const how = {
      custom: { 'node-resolve': { isRequire }, [PACKAGE_NAME]: true },
      kind: isRequire ? 'require-call' : 'import-statement',
    };
    // Without `scan`, a dev server pre-bundles the package, and answers with a file that it hasn't written yet.
    const found =
      container?.resolveId(specifier, importer, { ...how, ssr, scan: true }) ??
      context?.resolve(specifier, importer, how);
    return { id: (await found?.catch(() => undefined))?.id };
  };
}

/**
 * Makes Rollup's CommonJS plugin, which Vite uses up to version 7, ignore the macro's requests. That plugin loads every
 * script that is resolved, so two barrels that name each other would deadlock.
 */
export function patchCommonJsPlugin(options: { plugins?: unknown }): object | undefined {
  const [first, ...others] = Array.isArray(options.plugins) ? (options.plugins as unknown[]) : [];
  if (!isRecord(first) || first.name !== 'commonjs--resolver' || typeof first.resolveId !== 'function')
    return undefined;
  const original = first.resolveId as ResolveId;
  function resolveId(this: unknown, specifier: string, importer: string, how: { custom?: object }): unknown {
    return PACKAGE_NAME in (how.custom ?? {}) ? null : original.call(this, specifier, importer, how);
  }
  return { ...options, plugins: [{ ...first, resolveId }, ...others] };
}
