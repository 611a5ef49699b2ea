// Vite finds the packages to pre-bundle by scanning the raw source, without its plugins. A package that only a macro
// call names would be found late, and the page would reload. So the scan is shown what each expansion imports:
//   use('lodash', 'chunk')   ->   import "lodash";
import fs from 'node:fs';
import path from 'node:path';
import type { PluginBuild } from 'esbuild';
import { PACKAGE_NAME } from '../../compiler/calls/imports';
import { mayUseMacro, type Expanded } from '../../compiler/expand';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { groupsIn } from '../../compiler/plan/plan';

type Expand = (text: string, file: string) => Promise<Expanded | undefined>;

/** For `optimizeDeps`. Vite 8 scans with Rolldown, and earlier versions with esbuild. */
export function scanOptions(expand: Expand, hasRolldown: boolean): object {
  async function importsOf(id: string): Promise<string> {
    // The script of a component is a virtual module.
    const file = path.resolve(withoutQuery(id).replace(/^virtual-module:/, ''));
    const expanded = fs.existsSync(file) ? await expand(fs.readFileSync(file, 'utf8'), file) : undefined;
    if (!expanded) return '';
    let imports = '';
    for (const { root } of groupsIn(expanded.plan))
      if (root.kind === 'module' && root.hasEffects) imports += `\nimport ${JSON.stringify(root.specifier)};`;
    return imports;
  }

  const transform = async (code: string, id: string): Promise<object | undefined> =>
    mayUseMacro(code) ? { code: code + (await importsOf(id)), map: null } : undefined;

  // The macro's import resolves to a virtual module that holds those imports, so Vite still loads the file itself.
  function setup(build: PluginBuild): void {
    const isScan = build.initialOptions.write === false;
    if (!isScan) return;
    const namespace = PACKAGE_NAME;
    build.onResolve({ filter: /^destructure\.macro$/ }, ({ importer }) => ({ path: importer, namespace }));
    build.onLoad({ filter: /./, namespace }, async (module) => ({ contents: await importsOf(module.path) }));
  }

  return hasRolldown
    ? { rolldownOptions: { plugins: [{ name: PACKAGE_NAME, transform }] } }
    : { esbuildOptions: { plugins: [{ name: PACKAGE_NAME, setup }] } };
}
