// Planning for Metro. A worker plans a file to expand it, and the main process plans it again to validate the cache.
import path from 'node:path';
import type { Script } from '../../compiler/calls/script';
import { isRecord } from '../../compiler/collections';
import { metroTarget, type MetroCaller } from '../../compiler/config/metro';
import { editsOf } from '../../compiler/emit/edits';
import { hashOf } from '../../compiler/freshness';
import { Disk, type AskHost } from '../../compiler/modules/disk/disk';
import { RuleResolver } from '../../compiler/modules/resolve/resolver';
import type { Plan } from '../../compiler/plan/plan';
import { planScript } from '../../compiler/plan/planner';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import { toAbsolute, type Inputs, type Settings } from './config';

export function planFor(script: Script, inputs: Inputs, settings: Settings, cwd: string): Plan {
  const caller = { ...inputs.caller, name: 'metro', resolver: settings.resolver };
  return planScript(script, {
    cwd,
    caller,
    options: { ...inputs.babelOptions, ...settings.options },
    typing: isTypeScriptFile(script.file) ? 'stripped' : 'none',
    askHost: metroFallbacks(caller, settings),
  });
}

/** For a plan without errors. A node is hashed only by its start, so every parser's tree gives the same digest. */
export function digestOfPlan(plan: Plan): string {
  const byPosition = (_: string, value: unknown): unknown => (isRecord(value) && 'type' in value ? value.start : value);
  return hashOf([plan.script.text, JSON.stringify(editsOf(plan), byPosition)]);
}

/**
 * A worker can't call Metro's resolver, so this imitates where Metro looks for a package when the usual search fails:
 *   nodeModulesPaths: ['/vendor']         'far'       ->   /vendor/far
 *   extraNodeModules: { kit: '/lib' }     'kit/box'   ->   /lib/box
 */
function metroFallbacks(caller: MetroCaller, { nodeModulesPaths, extraNodeModules }: Settings): AskHost {
  return ({ specifier, folder, isRequire, found }) => {
    const [name] = /^(@[^/]+\/)?[^./#][^/]*/.exec(specifier) ?? [];
    if (found !== undefined || name === undefined) return undefined;
    const resolver = new RuleResolver(new Disk(), metroTarget(caller, []), {});
    const find = (request: string, from: string): string | undefined =>
      resolver.resolve(request, from, isRequire ? 'require' : 'import');

    for (const modules of nodeModulesPaths.map(toAbsolute)) {
      // A package's `exports` apply only when it is requested by name.
      const isUsual = path.basename(modules) === 'node_modules';
      const file = isUsual ? find(specifier, path.dirname(modules)) : find(path.join(modules, specifier), folder);
      if (file) return file;
    }
    const extra = Object.hasOwn(extraNodeModules, name) ? extraNodeModules[name] : undefined;
    return extra && find(toAbsolute(extra) + specifier.slice(name.length), folder);
  };
}
