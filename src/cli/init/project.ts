// The project in the working directory, and what `init` would change in it. Nothing here writes a file.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../collections';
import { isScript } from '../../syntax/parse';
import { shown } from '../files';
import { findAbove } from '../paths';
import { Document, UnknownShape } from './config/document';
import { Setting } from './config/setting';

export interface Tool {
  name: string;
  isIn(project: Project): boolean;
  setUp(project: Project): void;
}

export interface Draft {
  document: Document;
  /** Missing for a new file. */
  before: string | undefined;
  /** What each edit is for, to follow the word "to". */
  purposes: string[];
}

export const MANIFEST = 'package.json';

export const scriptsNamed = (stem: string): string[] =>
  ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `${stem}.${extension}`);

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

  /** A library installs its peers only to be tested against them. */
  runs(...names: string[]): boolean {
    return names.some((name) => this.dependsOn(name) && this.manifest.at('peerDependencies', name).value === undefined);
  }

  /** As installed, or else as it would be. A version that can't be told counts as the newest. */
  isAtLeast(name: string, major: number, minor = 0): boolean {
    const version = installedVersionOf(name) ?? this.rangeOf(name) ?? '';
    const [, caret, hasMajor = Infinity, hasMinor = Infinity] =
      /(?:^|[^\w.^])(\^)?(\d+)(?:\.(\d+))?/.exec(version) ?? [];
    return (
      Number(hasMajor) > major || (Number(hasMajor) === major && (caret !== undefined || Number(hasMinor) >= minor))
    );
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

  /** Whether a file's text has something in it. That is all that can be asked of one that doesn't parse. */
  mentions(file: string, pattern: RegExp): boolean {
    return pattern.test(this.draftOf(file).document.text);
  }

  /** Says whether `change` had anything to do. If it can't edit the file safely, the user is shown what to add. */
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
      if (sample) this.tasks.push(`To ${purpose}, merge this into ${shown(file)}${where}:\n\n${sample}`);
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
      // Writing back what was decoded wrongly would damage it. An empty text is one that no edit can change.
      const before = isUtf8(bytes) ? bytes.toString() : '';
      return { document: new Document(file, before), before, purposes: [] };
    });
  }
}

function installedVersionOf(name: string): string | undefined {
  const manifest = findAbove(path.join('node_modules', name, MANIFEST));
  return manifest && (require(manifest) as { version?: string }).version;
}

/** The change as made to an empty config. Missing if the file has all of its words, and so seems to have had it. */
function sampleOf({ file, text }: Document, change: (config: Setting) => void): string | undefined {
  const exported = /^export\b/m.test(text) || /\.m[jt]s$/.test(file) ? 'export default' : 'module.exports =';
  const empty = isScript(file) ? `const config = {};\n\n${exported} config;\n` : '{}\n';
  const sample = new Document(file, empty);
  change(new Setting(sample));
  const words = sample.text.match(/\w+/g) ?? [];
  return words.every((word) => empty.includes(word) || text.includes(word)) ? undefined : sample.text;
}
