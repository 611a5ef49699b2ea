// Patches eslint-plugin-import so that it sees what a barrel exports. Wrapping the parser is not enough: the plugin may
// choose another parser from its settings, and it caches a module's exports until that file itself changes.
import { addNew, memo } from '../../compiler/collections';
import type { Observations } from '../../compiler/modules/disk/observation';
import { holdsOnDisk } from '../../compiler/store/served';
import { loadedModules } from '../loaded-modules';
import { barrelPlanOf, exportsOf } from './plan';

interface Context {
  path: string;
  /** Older versions hash the whole context. */
  cacheKey?: string | undefined;
  languageOptions?: { ecmaVersion?: number };
}

/** Each method returns null for a module that rules should ignore. */
interface ExportMapBuilder {
  for: (context: Context) => unknown;
  parse: (path: string, text: string, context: Context) => unknown;
}

interface Barrel {
  observations: Observations;
  /** Goes up when any of those no longer holds, and is added to the plugin's cache key. */
  revision: number;
}

const barrels = new Map<string, Barrel>();
const checked = new Set<Barrel>();
const patched = new Set<object>();

export function patchExportMaps(): void {
  const modules = loadedModules(/[\\/]lib[\\/](exportMap[\\/]builder|ExportMap)\.js$/);
  for (const { default: builder } of modules as { default?: Partial<ExportMapBuilder> }[])
    if (builder?.for && builder.parse && addNew(patched, builder)) patch(builder as ExportMapBuilder);
}

/** Call this for each linted file. Rules look a barrel up once for every name, which is too often to check the disk. */
export function recheckBarrels(): void {
  checked.clear();
}

function patch(builder: ExportMapBuilder): void {
  const lookUp = builder.for.bind(builder);
  const parse = builder.parse.bind(builder);

  builder.for = (context) => {
    const revision = revisionOf(context.path);
    if (revision === 0) return lookUp(context);
    const revised = { ...context, revision, cacheKey: context.cacheKey && `${context.cacheKey}\0${revision}` };
    return lookUp(revised);
  };

  builder.parse = (path, text, context) => {
    const plan = barrelPlanOf(text, path);
    if (!plan) return parse(path, text, context);
    memo(barrels, path, () => ({ observations: [], revision: 0 })).observations = plan.observations();
    // The error is reported in the barrel, and not again at every import from it.
    if (plan.errors.length > 0) return null;
    return parse(path, text + exportsOf(plan, context.languageOptions?.ecmaVersion), context);
  };
}

function revisionOf(path: string): number {
  const barrel = barrels.get(path);
  if (barrel && addNew(checked, barrel) && !barrel.observations.every(holdsOnDisk())) barrel.revision++;
  return barrel?.revision ?? 0;
}
