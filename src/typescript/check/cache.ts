// Caches expansions on disk between runs, since expanding takes several times as long as TypeScript 7's check.
// Only files with no error or warning from the macro are cached. The compiler's results never are.
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { ABSENT, hashOf, isSettled, stampOnDisk } from '../../compiler/freshness';
import { isInPackage } from '../../compiler/modules/disk/installed';
import { stat } from '../../compiler/modules/disk/snapshot';
import { pathsUpFrom } from '../../compiler/paths';
import type { StarQuery } from '../star-types/star-types';
import type { VirtualFile } from '../virtual/virtual-file';

interface CachedExpansion {
  code: string;
  queries: StarQuery[];
}

interface CacheFile {
  /** Identifies the Node version and the build of this package that wrote the cache. */
  version: string;
  stamps: [path: string, stamp: string][];
  /** Each expansion lists its inputs as indexes in `stamps`. */
  expansions: [file: string, CachedExpansion & { inputs: number[] }][];
  /**
   * The files that were read in installed packages, and their folders, as indexes in `stamps`. A plan's own inputs
   * list only the package.json of such a package.
   */
  installed: number[];
}

/** A config that is code may depend on anything, so an expansion that read one is not cached. */
const CONFIG_SCRIPT = /babel-plugin-macros(rc|\.config)\.js$/;

export class ExpansionCache {
  private readonly file: string | undefined;
  private readonly version = hashOf([process.version, __filename, stampOnDisk(__filename)]);
  private readonly startedAt = Date.now();
  private readonly stamps = new Map<string, string>();
  private readonly expansions = new Map<string, CachedExpansion & { inputs: string[] }>();
  private readonly installed = new Set<string>();

  /** The cache file is in the nearest `node_modules`. Without that folder, nothing is cached. */
  constructor(configs: string[]) {
    const modules = modulesAbove(configs[0] ?? '').find((folder) => fs.existsSync(folder));
    this.file = modules && path.join(modules, '.cache', 'destructure.macro', `check-${hashOf(configs)}.json`);
    try {
      if (this.file) this.load(JSON.parse(fs.readFileSync(this.file, 'utf8')) as CacheFile);
    } catch {
      // The cache file is missing or damaged, and `save` will write a new one.
      this.expansions.clear();
    }
  }

  get(file: string): CachedExpansion | undefined {
    return this.expansions.get(file);
  }

  forget(file: string): void {
    this.expansions.delete(file);
  }

  /** Records a file that a plan is about to read. */
  noteRead(file: string): void {
    // The folder is recorded too, since a new file in it could change what a specifier resolves to.
    if (isInPackage(path.dirname(file))) this.installed.add(file).add(path.dirname(file));
  }

  /** Adds the virtual files that this run made, and writes the cache file. */
  save(virtualFiles: ReadonlyMap<string, VirtualFile>): void {
    const isCacheable = (input: string): boolean =>
      isSettled(this.stampOf(input), this.startedAt) && !(CONFIG_SCRIPT.test(input) && this.stampOf(input) !== ABSENT);
    const { size } = this.expansions;
    for (const [file, virtual] of virtualFiles) {
      const { files, folders, missing } = virtual.plan.reads();
      const present = [file, ...files, ...folders];
      const inputs = [...present, ...missing, ...modulesAbove(file)];
      if (present.some((input) => this.stampOf(input) === ABSENT)) continue;
      if (
        virtual.plan.errors.length + virtual.plan.warnings.length + virtual.unbound.size === 0 &&
        inputs.every(isCacheable)
      )
        this.expansions.set(file, { code: virtual.code, queries: virtual.queries(), inputs });
    }
    if (this.file && this.expansions.size > size && [...this.installed].every(isCacheable))
      write(this.file, this.stored());
  }

  private load({ version, stamps, expansions, installed }: CacheFile): void {
    const unchanged = stamps.map(([input, stamp]) => (this.stampOf(input) === stamp ? input : undefined));
    const pathsOf = (indexes: number[]): string[] | undefined => {
      const paths = indexes.map((index) => unchanged[index]);
      return paths.every((input) => input !== undefined) ? paths : undefined;
    };
    const packageFiles = version === this.version ? pathsOf(installed) : undefined;
    if (!packageFiles) return;
    for (const input of packageFiles) this.installed.add(input);
    for (const [file, expansion] of expansions) {
      const inputs = pathsOf(expansion.inputs);
      if (inputs) this.expansions.set(file, { ...expansion, inputs });
    }
  }

  private stored(): CacheFile {
    const indexes = new Map<string, number>();
    const indexOf = (input: string): number => memo(indexes, input, () => indexes.size);
    return {
      version: this.version,
      expansions: [...this.expansions].map(([file, each]) => [file, { ...each, inputs: each.inputs.map(indexOf) }]),
      installed: [...this.installed].map(indexOf),
      stamps: [...indexes.keys()].map((input) => [input, this.stampOf(input)]),
    };
  }

  private stampOf(input: string): string {
    return memo(this.stamps, input, () =>
      path.basename(input) === 'node_modules' ? stampOfLinks(input) : stampOnDisk(input),
    );
  }
}

const modulesAbove = (file: string): string[] => pathsUpFrom(path.dirname(file), 'node_modules');

/** A stamp of the links in `node_modules`. A package manager may swap a package by changing only a link. */
function stampOfLinks(modules: string): string {
  const linksIn = (folder: string): string[] =>
    fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isSymbolicLink()) return `${file} ${fs.readlinkSync(file)}`;
      return folder === modules && entry.name.startsWith('@') && entry.isDirectory() ? linksIn(file) : [];
    });
  // `isSettled` reads a time from the start of a stamp, and 0 always counts as settled.
  return stat(fs.statSync, modules)?.isDirectory() ? `0 ${hashOf(linksIn(modules))}` : ABSENT;
}

/** Writes atomically, since another run may be reading the file. */
function write(file: string, stored: CacheFile): void {
  const temporary = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(temporary, JSON.stringify(stored), { flag: 'wx' });
    fs.renameSync(temporary, file);
  } catch {
    // A folder that can't be written to only makes the next run slower.
  }
}
