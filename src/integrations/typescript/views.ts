// The views of a project's files, each kept until something that it was made from changes.
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../collections';
import { mayUseMacro } from '../../expand';
import { stampOnDisk } from '../freshness';
import { repaired } from './repair';
import { viewOf, type View, type ViewSettings } from './view';

/** A project's files, as a tool holds them. */
export interface Documents {
  /** What the tool would compile. Missing when there is no such file. */
  textOf(file: string): string | undefined;
  /** Missing for a file that the tool doesn't watch, which is then looked at on disk. */
  versionOf?(file: string): string | undefined;
  /** Whether its text may differ from what is saved. */
  isOpen?(file: string): boolean;
}

interface Entry {
  view: View | undefined;
  /** Of the file and of each path that its plan looked at. */
  stamps: [path: string, stamp: string][];
  checkedIn: object;
}

export const mayHaveView = (file: string): boolean => /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/.test(file);

export class Views {
  private readonly entries = new Map<string, Entry>();
  /** What has been looked at since the last refresh. */
  private round = { stamps: new Map<string, string>(), unsaved: new Map<string, string | undefined>() };

  constructor(
    readonly documents: Documents,
    private readonly reader: ViewSettings['reader'] = 'checker',
  ) {}

  /** Call this when any file may have changed. */
  refresh(): void {
    this.round = { stamps: new Map(), unsaved: new Map() };
  }

  of(file: string): View | undefined {
    let entry = this.entries.get(file);
    if (entry?.checkedIn === this.round) return entry.view;
    if (!entry?.stamps.every(([input, stamp]) => this.stampOf(input) === stamp)) entry = this.create(file);
    entry.checkedIn = this.round;
    this.entries.set(file, entry);
    return entry.view;
  }

  /** Keeps what `withTypes` made of a file's view. */
  replace(file: string, view: View): void {
    const entry = this.entries.get(file);
    if (entry?.view?.plan === view.plan) entry.view = view;
  }

  /** The views that files would have if some had other texts. */
  supposing(texts: ReadonlyMap<string, string>): (file: string) => View | undefined {
    const byPath = new Map([...texts].map(([name, text]) => [realPathOf(name), text]));
    const unsaved = (other: string): string | undefined => byPath.get(other) ?? this.unsaved(other);
    return (file) => this.build(file, texts.get(file) ?? this.documents.textOf(file), unsaved);
  }

  private create(file: string): Entry {
    if (!mayHaveView(file)) return { view: undefined, stamps: [], checkedIn: this.round };
    const own = this.stampOf(file);
    const view = this.build(file, this.documents.textOf(file), (other) => this.unsaved(other));
    const { files = [], folders = [], missing = [] } = view?.plan.reads() ?? {};
    const stamps = [...files, ...folders, ...missing].map((input): [string, string] => [input, this.stampOf(input)]);
    return { view, stamps: [[file, own], ...stamps], checkedIn: this.round };
  }

  private build(file: string, text: string | undefined, unsaved: ViewSettings['unsaved']): View | undefined {
    if (text === undefined || !mayUseMacro(text)) return undefined;
    const settings = { unsaved, reader: this.reader };
    const real = realPathOf(file);
    const view = viewOf(text, real, settings);
    const parsable = !view && this.reader === 'editor' ? repaired(text, file) : undefined;
    return parsable === undefined ? view : viewOf(text, real, { ...settings, parsable });
  }

  private unsaved(file: string): string | undefined {
    return memo(this.round.unsaved, file, () => {
      const text = this.documents.isOpen?.(file) ? this.documents.textOf(file) : undefined;
      return text === undefined || file.endsWith('.json') ? text : (repaired(text, file) ?? text);
    });
  }

  private stampOf(input: string): string {
    return memo(this.round.stamps, input, () => this.documents.versionOf?.(input) ?? stampOnDisk(input));
  }
}

/** Specifiers resolve from where a file really is. */
const realPathOf = (file: string): string => (fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file));
