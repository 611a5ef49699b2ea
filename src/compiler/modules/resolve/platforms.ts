// Expands a glob to modules. Under Metro, `Card.js`, `Card.ios.js` and `Card.native.js` are one module, `./Card`, and a
// bundle holds just one of those files.
import path from 'node:path';
import { distinctBy } from '../../collections';
import { relativeSpecifier } from '../../diagnostics/diagnostic';
import { filesMatching } from './glob';
import type { Resolver } from './resolver';

const PLATFORMS = ['android', 'ios', 'macos', 'native', 'web', 'windows'];
const SCRIPT = /\.([cm]?js|[jt]sx?|json)$/;

interface Glob {
  folder: string;
  pattern: string;
  exclusions: readonly string[];
}

interface GlobMatch {
  file: string;
  /** Set for a module that has platform files: `./Card`, which leaves the choice to Metro. */
  specifier?: string;
}

/** The modules that a glob matches, in order, apart from the importer itself. */
export function modulesMatching(resolver: Resolver, glob: Glob, importer: string | undefined): GlobMatch[] {
  const { disk, target } = resolver;
  const { folder, pattern, exclusions } = glob;
  const itself = importer && disk.realPath(importer);
  const files = filesMatching(disk, folder, pattern, exclusions).filter((file) => disk.realPath(file) !== itself);
  const { platform } = target;
  if (platform === undefined) return files.map((file) => ({ file }));

  const isPlatformFile = (file: string): boolean =>
    SCRIPT.test(file) && [...PLATFORMS, platform].includes(path.extname(withoutExtension(file)).slice(1));
  const stemOf = (file: string): string => withoutExtension(isPlatformFile(file) ? withoutExtension(file) : file);
  const varied = new Set(files.filter(isPlatformFile).map(stemOf));
  const excluded = new Set(filesMatching(disk, folder, pattern, []));
  for (const file of files) excluded.delete(file);

  function moduleOf(file: string): GlobMatch[] {
    // `./*.ios.js` asks for those very files.
    if (!SCRIPT.test(file) || isPlatformFile(pattern)) return [{ file }];
    const stem = stemOf(file);
    const specifier = relativeSpecifier(folder, stem);
    const chosen = resolver.resolve(specifier, folder, 'import') ?? '';
    if (!varied.has(stem) && !isPlatformFile(chosen)) return [{ file }];
    if (itself && stemOf(itself) === stem) return [];
    if (path.basename(stemOf(chosen)) === path.basename(stem) && !excluded.has(chosen))
      return [{ file: chosen, specifier }];
    return isPlatformFile(file) ? [] : [{ file }];
  }
  return distinctBy(files.flatMap(moduleOf), ({ file }) => file);
}

const withoutExtension = (file: string): string => file.slice(0, file.length - path.extname(file).length);
