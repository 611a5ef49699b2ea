// Vite finds the packages to pre-bundle by scanning the raw source, without its plugins. A package that only a macro
// call names would be found late, and the page would reload. So the scan is shown what each expansion imports:
//   use('lodash', 'chunk')   ->   import "lodash";
import fs from 'node:fs';
import path from 'node:path';
import type { PluginBuild } from 'esbuild';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { PACKAGE_NAME } from '../../compiler/package';
import type { PlainExpansion } from '../../compiler/store/expansion';

type Expand = (text: string, file: string) => Promise<PlainExpansion | undefined>;

/** For `optimizeDeps`. Vite 8 scans with Rolldown, and earlier versions with esbuild. */
export function scanOptions(expand: Expand, hasRolldown: boolean): object {
  async function importsOf(id: string): Promise<string> {
    // The script of a component is a virtual module.
    const file = path.resolve(withoutQuery(id).replace(/^virtual-module:/, ''));
    const expansion = fs.existsSync(file) ? await expand(fs.readFileSync(file, 'utf8'), file) : undefined;
    return (expansion?.imports ?? []).map((specifier) => `\nimport ${JSON.stringify(specifier)};`).join('');
  }

  const handler = async (code: string, id: string): Promise<object> => ({
    code: code + (await importsOf(id)),
    map: null,
  });

  // The macro's import resolves to a virtual module that holds those imports, so Vite still loads the file itself.
  function setup(build: PluginBuild): void {
    const isScan = build.initialOptions.write === false;
    if (!isScan) return;
    const namespace = PACKAGE_NAME;
    build.onResolve({ filter: /^destructure\.macro$/ }, ({ importer }) => ({ path: importer, namespace }));
    build.onLoad({ filter: /./, namespace }, async (module) => ({ contents: await importsOf(module.path) }));
  }

  return hasRolldown
    ? { rolldownOptions: { plugins: [{ name: PACKAGE_NAME, transform: { filter: { code: PACKAGE_NAME }, handler } }] } }
    : { esbuildOptions: { plugins: [{ name: PACKAGE_NAME, setup }] } };
}
