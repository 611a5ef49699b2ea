// The views of a project's files, each kept until something that it was made from changes.
import fs from 'node:fs';
import path from 'node:path';
import { addNew, memo } from '../../collections';
import { mayUseMacro } from '../../expand';
import { pathsIn } from '../freshness';
import { repaired } from './repair';
import { Stamps } from './stamps';
import type { StarFacts } from './types/facts';
import { viewOf, type View, type ViewSettings } from './view';

/** A project's files, as a tool holds them. */
export interface Documents {
  /** What the tool would compile. Missing when there is no such file. */
  textOf(file: string): string | undefined;
  /** Missing for a file that the tool doesn't watch, which is then looked at on disk. */
  versionOf?(file: string): string | undefined;
  /** Whether its text may differ from what is saved. */
  isOpen?(file: string): boolean;
  /** Is told of each file whose content a plan depends on. */
  onRead?(file: string): void;
}

export const mayHaveView = (file: string): boolean => /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/.test(file);

export class Views {
  private readonly views = new Map<string, View | undefined>();
  private readonly stamps: Stamps;
  /** For each path, the files whose views were made from it. */
  private readonly dependents = new Map<string, Set<string>>();
  private readonly withUnbound = new Set<string>();
  /** These two last until the next refresh. */
  private readonly unsavedTexts = new Map<string, string | undefined>();
  private readonly typed = new Set<string>();

  constructor(
    readonly documents: Documents,
    private readonly reader: ViewSettings['reader'] = 'checker',
  ) {
    this.stamps = new Stamps((file) => documents.versionOf?.(file));
  }

  /** Call this when any file may have changed. */
  refresh(): void {
    for (const input of this.stamps.takeChanged()) {
      for (const file of this.dependents.get(input) ?? []) this.views.delete(file);
      this.dependents.delete(input);
    }
    this.unsavedTexts.clear();
    this.typed.clear();
  }

  of(file: string): View | undefined {
    return memo(this.views, file, () => (mayHaveView(file) ? this.create(file) : undefined));
  }

  /**
   * A file that is about to be asked about, and those with a name that a type lacked, which may be there now.
   * Each is given once between refreshes.
   */
  toHoldAgainstTypes(file: string | undefined): string[] {
    return [...(file === undefined ? [] : [file]), ...this.withUnbound].filter(
      (each) => addNew(this.typed, each) && (this.of(each)?.plan.inexactStars().length ?? 0) > 0,
    );
  }

  /** Says whether the types change the file's expansion. */
  takeTypes(file: string, facts: StarFacts[]): boolean {
    const before = this.views.get(file);
    if (!before) return false;
    const after = before.withTypes(facts);
    this.views.set(file, after);
    if (after.unbound.size > 0) this.withUnbound.add(file);
    else this.withUnbound.delete(file);
    return after.code !== before.code;
  }

  /** Then there is no telling which names its calls bind, and the syntax error says enough. */
  isPastRepair(file: string): boolean {
    const text = this.documents.textOf(file) ?? '';
    return !this.of(file) && mayUseMacro(text) && repaired(text, file) === undefined;
  }

  /** The views that files would have if some had other texts. */
  supposing(texts: ReadonlyMap<string, string>): (file: string) => View | undefined {
    const byPath = new Map([...texts].map(([name, text]) => [realPathOf(name), text]));
    const unsaved = (other: string): string | undefined => byPath.get(other) ?? this.unsaved(other);
    return (file) => this.build(file, texts.get(file) ?? this.documents.textOf(file), unsaved);
  }

  private create(file: string): View | undefined {
    const dependOn = (input: string): void => {
      this.stamps.add(input);
      memo(this.dependents, input, () => new Set()).add(file);
    };
    dependOn(file);
    const view = this.build(file, this.documents.textOf(file), (other) => this.unsaved(other));
    for (const input of pathsIn(view?.plan.reads())) dependOn(input);
    return view;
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
    return memo(this.unsavedTexts, file, () => {
      this.documents.onRead?.(file);
      const text = this.documents.isOpen?.(file) ? this.documents.textOf(file) : undefined;
      return text === undefined || file.endsWith('.json') ? text : (repaired(text, file) ?? text);
    });
  }
}

/** Specifiers resolve from where a file really is. */
const realPathOf = (file: string): string => (fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file));
