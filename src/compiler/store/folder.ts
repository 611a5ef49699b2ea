// The store's files. Each starts with a checksum, so one that is damaged or half written counts as missing, and
// processes can share the folder with no lock. A failure to read or write only costs time.
import fs from 'node:fs';
import path from 'node:path';
import { memo, unlessThrown } from '../collections';
import { stat } from '../modules/disk/observation';
import { PACKAGE_NAME } from '../package';
import { pathsUpFrom } from '../paths';
import { hashOf } from './hash';

/** A folder that grows past this loses its oldest files, down to three quarters of it. */
const MAX_BYTES = 128 * 1024 * 1024;

export class StoreFolder {
  /** Measuring is slow, so it is done at a process's first write, and then only when the limit may be near. */
  private bytes = Infinity;

  constructor(private readonly folder: string) {}

  read(name: string): unknown {
    const text = unlessThrown(() => fs.readFileSync(path.join(this.folder, name), 'utf8')) ?? '';
    const json = text.slice(text.indexOf('\n') + 1);
    return text.startsWith(hashOf([name, json])) ? JSON.parse(json) : undefined;
  }

  write(name: string, json: string): void {
    unlessThrown(() => {
      fs.mkdirSync(this.folder, { recursive: true });
      if (this.bytes > MAX_BYTES) this.prune();
      this.bytes += json.length;
      fs.writeFileSync(path.join(this.folder, name), `${hashOf([name, json])}\n${json}`);
    });
  }

  private prune(): void {
    const files = fs.readdirSync(this.folder).map((name) => {
      const file = path.join(this.folder, name);
      const { size = 0, mtimeMs = 0 } = stat(fs.lstatSync, file) ?? {};
      return { file, size, mtimeMs };
    });
    this.bytes = files.reduce((sum, { size }) => sum + size, 0);
    if (this.bytes <= MAX_BYTES) return;
    for (const { file, size } of files.sort((a, b) => a.mtimeMs - b.mtimeMs)) {
      if (this.bytes <= MAX_BYTES * 0.75) break;
      this.bytes -= size;
      fs.rmSync(file, { force: true });
    }
  }
}

const folders = new Map<string, StoreFolder | undefined>();

/** The store is in the nearest `node_modules`. A project without one has no files. */
export function storeFolderFor(root: string): StoreFolder | undefined {
  return memo(folders, root, () => {
    const modules = pathsUpFrom(root, 'node_modules').find((folder) => fs.existsSync(folder));
    return modules === undefined ? undefined : new StoreFolder(path.join(modules, '.cache', PACKAGE_NAME));
  });
}
