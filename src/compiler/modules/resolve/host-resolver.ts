// Lets the host's resolver override the macro's own, since the host knows more aliases, conditions and plugins.
import path from 'node:path';
import { isTypeScriptFile } from '../../syntax/file-names';
import type { Resolver } from './resolver';
import { isRelative, rulesFor, type Purpose } from './rules';

/**
 * `byRules` still runs first: the paths that it tries tell a watcher where a new file would matter.
 * `withoutOptions` is the same resolver without the `alias` and `conditions` options, if either is set.
 */
export function hostResolver(byRules: Resolver, withoutOptions: Resolver | undefined): Resolver {
  const { disk, target } = byRules;

  /** The file that the host loads, if that isn't the one that the rules find. */
  function correction(specifier: string, folder: string, purpose: Purpose): string | undefined {
    const found = byRules.resolve(specifier, folder, purpose);
    // A result that comes from the `alias` or `conditions` option wins over the host's.
    if (withoutOptions && found !== withoutOptions.resolve(specifier, folder, purpose)) return undefined;
    // A package may name hundreds of its own files in full, and asking for each would double a build's work.
    if (isRelative(specifier) && found === path.resolve(folder, specifier) && disk.isInstalled(found)) return undefined;
    const isRequire = purpose === 'require' || target.importsBecomeRequires;
    const file = disk.askHost({ specifier, folder, isRequire, found });
    if (file === undefined || disk.kindOf(file) !== 'file') return undefined;
    dependOnAlternatives(file);
    return disk.realPath(file);
  }

  /** Makes the plan depend on files that could take the place of `file`: `a.ts` for `a.js`, both for `a/index.js`. */
  function dependOnAlternatives(file: string): void {
    const { dir, name } = path.parse(file);
    const stems = [path.join(dir, name)];
    if (name === 'index') stems.push(dir);
    for (const stem of stems) {
      for (const extension of rulesFor(target, 'import').extensions) disk.kindOf(stem + extension);
    }
  }

  function typesOf(specifier: string, folder: string): string | undefined {
    const found = byRules.resolve(specifier, folder, 'types');
    if (found !== undefined && isRelative(specifier)) return found;
    const module = correction(specifier, folder, 'import');
    const types = module && byRules.resolve(`./${path.basename(module)}`, path.dirname(module), 'types');
    return types && isTypeScriptFile(types) ? types : found;
  }

  return {
    disk,
    target,
    settingsKey: `hosted:${byRules.settingsKey}`,
    resolve: (specifier, folder, purpose) =>
      purpose === 'types'
        ? typesOf(specifier, folder)
        : (correction(specifier, folder, purpose) ?? byRules.resolve(specifier, folder, purpose)),
  };
}
