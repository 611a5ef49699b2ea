// The file system that the compiler sees: scripts are expanded, and referenced projects have their declarations.
import fs from 'node:fs';
import path from 'node:path';
import { memo, unlessThrown } from '../../compiler/collections';
import { stampOf, stat } from '../../compiler/modules/disk/observation';
import { selfAndParents } from '../../compiler/paths';
import { withoutByteOrderMark } from '../../compiler/syntax/text';
import { VirtualFiles } from '../virtual/virtual-files';
import { ExpansionCache } from './cache';

export class Overlay {
  readonly virtualFiles: VirtualFiles;
  readonly inputs: Inputs | undefined;
  readonly cache: ExpansionCache | undefined;
  private readonly texts = new Map<string, string | undefined>();
  private readonly realPaths = new Map<string, string>();
  /** The files and folders that exist only in the overlay, by real path. */
  private readonly addedFiles = new Map<string, string>();
  private readonly addedFolders = new Set<string>();

  constructor(root: string, isWatch: boolean) {
    if (isWatch) this.inputs = new Inputs();
    else this.cache = new ExpansionCache(root, (file) => this.textOf(file));
    this.virtualFiles = new VirtualFiles({
      textOf: (file) => this.textOf(file),
      // Nothing changes in the course of a single run.
      versionOf: () => (isWatch ? undefined : ''),
    });
  }

  /** True if no file was added and no look-up has to be recorded, so the compiler can search the disk directly. */
  get isTransparent(): boolean {
    return this.addedFiles.size === 0 && !this.inputs;
  }

  /** Forgets what was read and added. */
  refresh(): void {
    for (const store of [this.texts, this.realPaths, this.addedFiles, this.addedFolders]) store.clear();
    this.virtualFiles.refresh();
  }

  add(file: string, text: string): void {
    const real = this.realPathOf(file);
    this.addedFiles.set(real, text);
    for (const folder of selfAndParents(path.dirname(real))) this.addedFolders.add(folder);
  }

  /** A file's text before expansion. `undefined` for a file that can't be read, which the compiler will report. */
  textOf(file: string): string | undefined {
    return this.addedAt(file) ?? memo(this.texts, file, () => unlessThrown(() => readText(file)));
  }

  /** The text that the compiler should see, or `undefined` if that is the text on disk. */
  read(file: string): string | undefined {
    this.inputs?.add(file);
    return this.addedAt(file) ?? (this.cache?.get(file) ?? this.virtualFiles.of(file))?.code;
  }

  /** The text that the compiler should see, wherever that comes from. */
  compiledTextOf(file: string): string | undefined {
    return this.read(file) ?? this.textOf(file);
  }

  hasFile(file: string): boolean {
    this.inputs?.add(file);
    return this.addedAt(file) !== undefined;
  }

  hasFolder(folder: string): boolean {
    this.inputs?.add(folder);
    return this.addedFolders.size > 0 && this.addedFolders.has(this.realPathOf(folder));
  }

  /** Follows the links in as much of a path as exists. */
  realPathOf(file: string): string {
    return memo(this.realPaths, file, () => {
      if (fs.existsSync(file)) return fs.realpathSync.native(file);
      const folder = path.dirname(file);
      return folder === file ? file : path.join(this.realPathOf(folder), path.basename(file));
    });
  }

  private addedAt(file: string): string | undefined {
    return this.addedFiles.size > 0 ? this.addedFiles.get(this.realPathOf(file)) : undefined;
  }
}

/** Decodes as TypeScript does. */
function readText(file: string): string {
  const bytes = fs.readFileSync(file);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.swap16();
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return withoutByteOrderMark(bytes.toString(isUtf16 ? 'utf16le' : 'utf8'));
}

/** The paths that a check depended on, so that a watch can tell which changes matter. */
class Inputs {
  /** A stamp for each path that the compiler read or looked for. */
  private readonly stamps = new Map<string, string>();

  add(file: string): void {
    memo(this.stamps, file, () => stampOfInput(file));
  }

  clear(): void {
    this.stamps.clear();
  }

  paths(): string[] {
    return Array.from(this.stamps.keys(), (file) => path.resolve(file));
  }

  haveChanged(): boolean {
    return [...this.stamps].some(([file, stamp]) => stampOfInput(file) !== stamp);
  }
}

/** A folder's stamp is constant, since the compiler asks only whether the folder exists. */
function stampOfInput(file: string): string {
  const stats = stat(fs.statSync, file);
  return stats?.isDirectory() ? 'folder' : stampOf(stats);
}
