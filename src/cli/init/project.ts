// The project in the working directory, and what `init` would change in it. Nothing here writes a file.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { displayPath, findAbove } from '../../compiler/paths';
import { formatByExtension, isScript, SCRIPT_EXTENSIONS } from '../../compiler/syntax/file-names';
import { Document, UnknownShape } from './config/document';
import { Setting } from './config/setting';

/** A tool that `init` can detect and set up. */
export interface Tool {
  name: string;
  isIn(project: Project): boolean;
  setUp(project: Project): void;
}

/** A file with the edits that are planned for it. */
export interface Draft {
  document: Document;
  /** `undefined` for a new file. */
  before: string | undefined;
  /** The purpose of each edit, worded to follow "to", as in "expand the macro". */
  purposes: string[];
}

export const MANIFEST = 'package.json';

/** `vite.config` -> `vite.config.js`, `vite.config.mjs`, ... but not `.jsx` or `.tsx`. */
export const scriptsNamed = (stem: string): string[] =>
  SCRIPT_EXTENSIONS.filter((extension) => !extension.endsWith('x')).map((extension) => stem + extension);

export class Project {
  readonly drafts = new Map<string, Draft>();
  /** What the user has to do, besides editing the configs that are code. */
  readonly tasks: string[] = [];
  /** What the user should know of a change. */
  readonly notes: string[] = [];

  get manifest(): Setting {
    return new Setting(this.draftOf(MANIFEST).document);
  }

  dependsOn(...names: string[]): boolean {
    return names.some((name) => this.rangeOf(name) !== undefined);
  }

  /** Like `dependsOn`, but not for peer dependencies, which a library installs only to test against them. */
  runs(...names: string[]): boolean {
    return names.some((name) => this.dependsOn(name) && !this.manifest.at('peerDependencies', name).isSet);
  }

  /**
   * Compares the installed version, or else the newest that the range allows. An unknown version counts as new enough.
   *   for 5.5:   ~5.4 -> false,   ^5.0 -> true,   latest -> true
   */
  isAtLeast(name: string, major: number, minor = 0): boolean {
    const version = installedVersionOf(name) ?? this.rangeOf(name) ?? '';
    const [, caret, foundMajor, foundMinor = Infinity] = /(?:^|[^\w.^])(\^)?(\d+)(?:\.(\d+))?/.exec(version) ?? [];
    if (foundMajor === undefined || Number(foundMajor) > major) return true;
    return Number(foundMajor) === major && (caret !== undefined || Number(foundMinor) >= minor);
  }

  /** The first of these files that exists, or that is being created. */
  find(...files: string[]): string | undefined {
    return files.find(
      (file) => this.drafts.has(path.resolve(file)) || fs.statSync(file, { throwIfNoEntry: false })?.isFile(),
    );
  }

  /** Starts a new file. It is written only if an edit then changes it. */
  create(file: string, text: string): string {
    this.drafts.set(path.resolve(file), { document: new Document(file, text), before: undefined, purposes: [] });
    return file;
  }

  /** Searches a file's text, which works even if the file doesn't parse. */
  mentions(file: string, pattern: RegExp): boolean {
    return pattern.test(this.draftOf(file).document.text);
  }

  /**
   * Applies `change` to a file's draft, and returns whether there was anything to change. If the file can't be edited
   * safely, the user gets a sample to merge by hand.
   */
  edit(file: string, purpose: string, change: (config: Setting) => void): boolean {
    const { document, purposes } = this.draftOf(file);
    const before = document.text;
    try {
      change(new Setting(document));
      if (document.text !== before) purposes.push(purpose);
      return document.text !== before;
    } catch (error) {
      if (!(error instanceof UnknownShape)) throw error;
      document.splice(0, document.text.length, before);
      const sample = sampleOf(document, change);
      const where = /\.\.\.\w/.test(before) ? ', after any spread and keeping what that brings' : '';
      if (sample) this.tasks.push(`To ${purpose}, merge this into ${displayPath(file)}${where}:\n\n${sample}`);
      return sample !== undefined;
    }
  }

  private rangeOf(name: string): string | undefined {
    const ranges = ['dependencies', 'devDependencies'].map((kind) => this.manifest.at(kind, name).value);
    return ranges.find((range) => typeof range === 'string');
  }

  private draftOf(file: string): Draft {
    return memo(this.drafts, path.resolve(file), () => {
      const bytes = fs.readFileSync(file);
      // A file that isn't UTF-8 would be corrupted by writing it back. As an empty text, it fails every edit.
      const before = isUtf8(bytes) ? bytes.toString() : '';
      return { document: new Document(file, before), before, purposes: [] };
    });
  }
}

function installedVersionOf(name: string): string | undefined {
  const manifest = findAbove(path.join('node_modules', name, MANIFEST));
  return manifest && (require(manifest) as { version?: string }).version;
}

/** The change, applied to an empty config. `undefined` if the file has every word of that, as after a merge by hand. */
function sampleOf({ file, text }: Document, change: (config: Setting) => void): string | undefined {
  const exported =
    /^export\b/m.test(text) || formatByExtension(file) === 'module' ? 'export default' : 'module.exports =';
  const empty = isScript(file) ? `const config = {};\n\n${exported} config;\n` : '{}\n';
  const sample = new Document(file, empty);
  change(new Setting(sample));
  const words = sample.text.match(/\w+/g) ?? [];
  return words.every((word) => empty.includes(word) || text.includes(word)) ? undefined : sample.text;
}
