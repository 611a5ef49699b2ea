// Shows eslint-plugin-import what a barrel exports. A parser is not enough for that: the plugin may choose another from its
// settings, and it keeps a module's exports until that file itself changes.
import { addNew, memo } from '../../collections';
import { pathsIn } from '../freshness';
import { loadedModules } from '../loaded';
import { Stamps } from '../typescript/stamps';
import { barrelPlanOf, exportsOf } from './barrel';

interface Context {
  path: string;
  /** Older versions hash the whole context. */
  cacheKey?: string | undefined;
  languageOptions?: { ecmaVersion?: number };
}

/** Each method gives null for a module that rules should pass over. */
interface ExportMapBuilder {
  for: (context: Context) => unknown;
  parse: (path: string, text: string, context: Context) => unknown;
}

interface Barrel {
  /** Of all that its plan read. */
  stamps: Stamps;
  revision: number;
}

const barrels = new Map<string, Barrel>();
const checked = new Set<Barrel>();
const patched = new WeakSet<object>();

export function patchExportMaps(): void {
  const modules = loadedModules(/[\\/]lib[\\/](exportMap[\\/]builder|ExportMap)\.js$/);
  for (const { default: builder } of modules as { default?: Partial<ExportMapBuilder> }[]) {
    if (!builder?.for || !builder.parse || patched.has(builder)) continue;
    patched.add(builder);
    patch(builder as ExportMapBuilder);
  }
}

/** Call this for each file that is linted. Rules look a barrel up for every name, which is too often to go to the disk. */
export function recheckBarrels(): void {
  checked.clear();
}

function patch(builder: ExportMapBuilder): void {
  const [lookUp, parse] = [builder.for.bind(builder), builder.parse.bind(builder)];

  builder.for = (context) => {
    const revision = revisionOf(context.path);
    if (revision === 0) return lookUp(context);
    const revised = { ...context, revision, cacheKey: context.cacheKey && `${context.cacheKey}\0${revision}` };
    return lookUp(revised);
  };

  builder.parse = (path, text, context) => {
    const plan = barrelPlanOf(text, path);
    if (!plan) return parse(path, text, context);
    const { stamps } = memo(barrels, path, () => ({ stamps: new Stamps(() => undefined), revision: 0 }));
    for (const read of [path, ...pathsIn(plan.reads())]) stamps.add(read);
    // The fault is reported in the barrel, and not again at every import from it.
    if (plan.errors.length > 0) return null;
    return parse(path, text + exportsOf(plan, context.languageOptions?.ecmaVersion), context);
  };
}

function revisionOf(path: string): number {
  const barrel = barrels.get(path);
  if (barrel && addNew(checked, barrel) && barrel.stamps.takeChanged().length > 0) barrel.revision++;
  return barrel?.revision ?? 0;
}
