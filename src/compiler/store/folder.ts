// The store's files, with the latest kept in memory too. Each starts with a checksum, so one that is damaged or half written counts as missing, and
// processes can share the folder with no lock. A failure to read or write only costs time.
import fs from 'node:fs';
import path from 'node:path';
import { memo, unlessThrown } from '../collections';
import { LruCache } from '../lru-cache';
import { stat } from '../modules/disk/observation';
import { PACKAGE_NAME } from '../package';
import { pathsUpFrom } from '../paths';
import { hashOf } from './hash';

/** A folder that grows past this loses its oldest files, down to three quarters of it. */
const MAX_BYTES = 128 * 1024 * 1024;

/** Weights are in characters. */
const memory = new LruCache<{ json: string; weight: number }>(16_000_000);

export class StoreFolder {
  /** Measuring is slow, so it is done at a process's first write, and then only when the limit may be near. */
  private bytes = Infinity;

  /** Without a `folder`, there is only the memory. */
  constructor(private readonly folder: string | undefined) {}

  read(name: string): unknown {
    const json = memory.get(name)?.json ?? this.readFile(name);
    return json && JSON.parse(json);
  }

  write(name: string, json: string): void {
    memory.set(name, { json, weight: json.length });
    const { folder } = this;
    if (folder === undefined) return;
    unlessThrown(() => {
      fs.mkdirSync(folder, { recursive: true });
      if (this.bytes > MAX_BYTES) this.prune(folder);
      this.bytes += json.length;
      fs.writeFileSync(path.join(folder, name), `${hashOf([name, json])}\n${json}`);
    });
  }

  private readFile(name: string): string | undefined {
    const { folder } = this;
    const text = (folder && unlessThrown(() => fs.readFileSync(path.join(folder, name), 'utf8'))) ?? '';
    const json = text.slice(text.indexOf('\n') + 1);
    return text.startsWith(hashOf([name, json])) ? json : undefined;
  }

  private prune(folder: string): void {
    const files = fs.readdirSync(folder).map((name) => {
      const file = path.join(folder, name);
      const { size = 0, mtimeMs = 0 } = stat(fs.lstatSync, file) ?? {};
      return { file, size, mtimeMs };
    });
    this.bytes = files.reduce((sum, { size }) => sum + size, 0);
    if (this.bytes <= MAX_BYTES) return;
    for (const { file, size } of files.sort((a, b) => a.mtimeMs - b.mtimeMs)) {
      if (this.bytes <= MAX_BYTES * 0.75) break;
      this.bytes -= size;
      fs.rmSync(file, { force: true, recursive: true });
    }
  }
}

const folders = new Map<string, StoreFolder>();

/** The store is in the nearest `node_modules`. */
export function storeFolderFor(root: string): StoreFolder {
  return memo(folders, root, () => {
    const modules = pathsUpFrom(root, 'node_modules').find((folder) => fs.existsSync(folder));
    return new StoreFolder(modules && path.join(modules, '.cache', PACKAGE_NAME));
  });
}
