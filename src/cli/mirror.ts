// TypeScript 7 can only be run on files. So the project is mirrored in a temporary folder, as links to all that is
// real, with the expanded files in place of their originals.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export class Mirror {
  readonly scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'destructure-')));
  private readonly root = path.join(this.scratch, 'root');

  /** `anchors` are folders that must be real in the mirror, so that `..` from them stays inside it. */
  fill(texts: ReadonlyMap<string, string>, anchors: string[]): void {
    const folders = new Set([...[...texts.keys()].map((file) => path.dirname(file)), ...anchors].flatMap(lineage));
    for (const folder of folders) this.mirrorFolder(folder, folders, texts);
    for (const [file, text] of texts) fs.writeFileSync(this.pathOf(file), text);
  }

  /** Shows the files of `from` as if they were in the real folder `to`, in place of any that are there. */
  overlay(from: string, to: string): void {
    for (const folder of lineage(to)) {
      const stats = fs.lstatSync(this.pathOf(folder), { throwIfNoEntry: false });
      if (stats?.isSymbolicLink()) fs.unlinkSync(this.pathOf(folder));
      if (!stats?.isDirectory()) this.mirrorFolder(folder, new Set(), new Map());
    }
    for (const entry of entriesOf(from)) {
      const [source, real] = [path.join(from, entry.name), path.join(to, entry.name)];
      if (entry.isDirectory()) this.overlay(source, real);
      else fs.renameSync(source, this.pathOf(real));
    }
  }

  pathOf(real: string): string {
    return path.join(this.root, path.relative(path.parse(real).root, real));
  }

  /** Takes the mirror out of any paths in a text. */
  unmirrored(text: string): string {
    return text.replaceAll(this.root, '').replaceAll(this.root.replaceAll(path.sep, '/'), '');
  }

  remove(): void {
    fs.rmSync(this.scratch, { recursive: true, force: true });
  }

  private mirrorFolder(folder: string, folders: ReadonlySet<string>, texts: ReadonlyMap<string, string>): void {
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const entry of entriesOf(folder)) {
      const real = path.join(folder, entry.name);
      if (folders.has(real) || texts.has(real) || real === this.scratch) continue;
      // A workspace is reached through a link in node_modules, which has to lead to its mirror.
      if (
        entry.isDirectory() &&
        (entry.name === 'node_modules' || (entry.name.startsWith('@') && path.basename(folder) === 'node_modules'))
      ) {
        this.mirrorFolder(real, folders, texts);
        continue;
      }
      const target = entry.isSymbolicLink() && fs.existsSync(real) ? fs.realpathSync(real) : real;
      this.link(folders.has(target) || texts.has(target) ? this.pathOf(target) : real, real, entry.isFile());
    }
  }

  private link(target: string, real: string, isFile: boolean): void {
    try {
      fs.symlinkSync(target, this.pathOf(real), isFile ? 'file' : 'junction');
    } catch {
      // Windows lets anyone link a folder, but not a file.
      if (/\.([cm]?[jt]s|[jt]sx|json)$/.test(real)) fs.copyFileSync(real, this.pathOf(real));
    }
  }
}

const lineage = (folder: string): string[] =>
  path.dirname(folder) === folder ? [folder] : [...lineage(path.dirname(folder)), folder];

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
