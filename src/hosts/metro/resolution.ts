// A worker can't call Metro's resolver, so this imitates where Metro looks for a package when the usual search fails:
//   nodeModulesPaths: ['/vendor']         'far'       ->   /vendor/far
//   extraNodeModules: { kit: '/lib' }     'kit/box'   ->   /lib/box
import path from 'node:path';
import { metroTarget, type MetroCaller } from '../../compiler/config/metro';
import { Disk, type AskHost } from '../../compiler/modules/disk/disk';
import { RuleResolver } from '../../compiler/modules/resolve/resolver';
import type { Settings } from './config';
import { toAbsolute } from './settings';

export function metroFallbacks(caller: MetroCaller, { nodeModulesPaths, extraNodeModules }: Settings): AskHost {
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
