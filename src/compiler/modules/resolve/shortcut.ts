// A fast path for resolution: enhanced-resolve takes longer to load than most packages take to read, and a barrel calls
// it hundreds of times.
import path from 'node:path';
import { isRecord } from '../../collections';
import type { Disk } from '../disk/disk';
import { manifestAt } from '../disk/text';
import { isRelative, type Rules } from './rules';

type Manifest = Record<string, unknown>;

const PACKAGE_REQUEST = /^((?:@[\w.-]+\/)?\w[\w.-]*)((?:\/\w[\w.-]*)*)$/;
/** Ends in `/`, `.` or `..`. */
const FOLDER_PATH = /(^|[\\/])\.{0,2}$/;
const PLAIN_PATH = /^(\.\/)?(\w[\w.-]*\/)*\w[\w.-]*$/;

/** Resolves a path, or a package whose manifest names the file directly. `undefined` leaves the case to the library. */
export function plainlyNamedFile(disk: Disk, folder: string, specifier: string, rules: Rules): string | undefined {
  const remapsFiles = (manifest: Manifest | undefined): boolean =>
    rules.aliasFields.some((field) => isRecord(manifest?.[field]));
  const own = manifestAround(disk, folder);
  if (remapsFiles(own) || /[?#]/.test(specifier)) return undefined;

  const [, name, subpath = ''] = PACKAGE_REQUEST.exec(specifier) ?? [];
  let file: string | undefined;
  if (isRelative(specifier) || path.isAbsolute(specifier)) {
    file = fileAtPath(disk, folder, specifier, rules);
  } else if (name !== undefined && name !== own?.name && !rules.extensionAlias[path.extname(specifier)]) {
    const root = packageFolder(disk, folder, name, rules);
    const manifest = root && manifestIn(disk, root);
    if (manifest && !remapsFiles(manifest)) file = fileInPackage(disk, root, manifest, subpath, rules);
  }
  return file && !remapsFiles(manifestAround(disk, path.dirname(file))) ? file : undefined;
}

function firstFile(disk: Disk, stem: string, endings: string[]): string | undefined {
  const ending = endings.find((candidate) => disk.kindOf(stem + candidate) === 'file');
  return ending === undefined ? undefined : stem + ending;
}

function fileAtPath(disk: Disk, folder: string, specifier: string, rules: Rules): string | undefined {
  const target = path.resolve(folder, specifier);
  if (FOLDER_PATH.test(specifier)) return indexIn(disk, target, rules);
  const extension = path.extname(specifier);
  const endings = rules.extensionAlias[extension];
  if (endings) return firstFile(disk, target.slice(0, -extension.length), endings);
  return firstFile(disk, target, ['', ...rules.extensions]) ?? indexIn(disk, target, rules);
}

const indexIn = (disk: Disk, folder: string, { extensions }: Rules): string | undefined =>
  manifestIn(disk, folder) ? undefined : firstFile(disk, path.join(folder, 'index'), extensions);

function fileInPackage(
  disk: Disk,
  root: string,
  manifest: Manifest,
  subpath: string,
  rules: Rules,
): string | undefined {
  let target: unknown;
  if (manifest.exports) target = exported(manifest.exports, `.${subpath}`, rules.conditionNames);
  else if (subpath === '') target = rules.mainFields.map((field) => manifest[field]).find((main) => main !== undefined);
  if (typeof target !== 'string' || !PLAIN_PATH.test(target) || target.includes('node_modules')) return undefined;
  return firstFile(disk, path.join(root, target), manifest.exports ? [''] : ['', ...rules.extensions]);
}

/**
 * The target of a subpath in an `exports` map, if that takes only an exact key or `./*`, and conditions.
 *   { './*': { import: './lib/*.js' } } and './a'  -> './lib/a.js'
 */
function exported(exports: unknown, subpath: string, conditions: string[]): unknown {
  const keys = isRecord(exports) ? Object.keys(exports) : [];
  const isSubpath = (key: string): boolean => key.startsWith('.');
  const mayMatch = (key: string): boolean => key !== './*' && subpath.startsWith(key.replace(/\*.*/, ''));
  // `./*` is used only if no other key could match.
  const isWild = subpath !== '.' && !keys.some((key) => key !== '.' && mayMatch(key));
  let target: unknown;
  if (isRecord(exports) && keys.every(isSubpath)) target = exports[isWild ? './*' : subpath];
  else if (subpath === '.' && !keys.some(isSubpath)) target = exports;
  while (isRecord(target))
    target = Object.entries(target).find(([key]) => key === 'default' || conditions.includes(key))?.[1];
  if (typeof target !== 'string' || !target.startsWith('./')) return undefined;
  return isWild ? target.replaceAll('*', subpath.slice(2)) : target;
}

function packageFolder(disk: Disk, folder: string, name: string, rules: Rules): string | undefined {
  const root = path.join(folder, 'node_modules', name);
  if (disk.kindOf(path.join(folder, 'node_modules')) === 'folder') {
    if (firstFile(disk, root, rules.extensions)) return undefined;
    if (disk.kindOf(root) !== 'missing') return root;
  }
  return path.dirname(folder) === folder ? undefined : packageFolder(disk, path.dirname(folder), name, rules);
}

function manifestAround(disk: Disk, folder: string): Manifest | undefined {
  return disk.remember(
    `manifest:${folder}`,
    () =>
      manifestIn(disk, folder) ??
      (path.dirname(folder) === folder ? undefined : manifestAround(disk, path.dirname(folder))),
  );
}

function manifestIn(disk: Disk, folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  return disk.kindOf(file) === 'file' ? manifestAt(disk, file) : undefined;
}
