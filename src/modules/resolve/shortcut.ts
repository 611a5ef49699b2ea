// The resolver library takes longer to load than most packages take to read. This answers for a package that plainly
// names its file, and leaves every other case to the library.
import path from 'node:path';
import { isRecord } from '../../collections';
import type { Disk } from '../disk/disk';
import { manifestAt } from '../disk/json';

export interface Rules {
  conditionNames: string[];
  mainFields: string[];
  extensions: string[];
  aliasFields: string[];
}

type Manifest = Record<string, unknown>;

const PACKAGE_REQUEST = /^((?:@[\w.-]+\/)?\w[\w.-]*)((?:\/\w[\w.-]*)*)$/;
const PLAIN_FILE = /^(\.\/)?(\w[\w.-]*\/)*\w[\w.-]*\.[cm]?js$/;

export function plainlyNamedFile(disk: Disk, folder: string, specifier: string, rules: Rules): string | undefined {
  const [, name, subpath = ''] = PACKAGE_REQUEST.exec(specifier) ?? [];
  if (name === undefined) return undefined;
  const swapsFiles = (manifest: Manifest | undefined): boolean =>
    rules.aliasFields.some((field) => isRecord(manifest?.[field]));
  const own = manifestAround(disk, folder);
  const root = own?.name === name || swapsFiles(own) ? undefined : packageFolder(disk, folder, name, rules);
  const manifest = root && manifestIn(disk, root);
  if (!manifest) return undefined;

  const target = manifest.exports
    ? exported(manifest.exports, `.${subpath}`, rules.conditionNames)
    : subpath === '' && rules.mainFields.map((field) => manifest[field]).find((main) => main !== undefined);
  if (typeof target !== 'string' || !PLAIN_FILE.test(target) || target.includes('node_modules')) return undefined;
  const file = path.join(root, target);
  return disk.kindOf(file) === 'file' && !swapsFiles(manifestAround(disk, path.dirname(file))) && !swapsFiles(manifest)
    ? file
    : undefined;
}

function exported(exports: unknown, subpath: string, conditions: string[]): unknown {
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  let target = hasSubpaths ? exports[subpath] : subpath === '.' && exports;
  while (isRecord(target))
    target = Object.entries(target).find(([key]) => key === 'default' || conditions.includes(key))?.[1];
  return typeof target === 'string' && target.startsWith('./') && target;
}

function packageFolder(disk: Disk, folder: string, name: string, rules: Rules): string | undefined {
  const root = path.join(folder, 'node_modules', name);
  if (disk.kindOf(path.join(folder, 'node_modules')) === 'folder') {
    if (rules.extensions.some((extension) => disk.kindOf(root + extension) === 'file')) return undefined;
    if (disk.kindOf(root) !== 'missing') return root;
  }
  return path.dirname(folder) === folder ? undefined : packageFolder(disk, path.dirname(folder), name, rules);
}

function manifestAround(disk: Disk, folder: string): Manifest | undefined {
  return (
    manifestIn(disk, folder) ??
    (path.dirname(folder) === folder ? undefined : manifestAround(disk, path.dirname(folder)))
  );
}

function manifestIn(disk: Disk, folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  return disk.kindOf(file) === 'file' ? manifestAt(disk, file) : undefined;
}
