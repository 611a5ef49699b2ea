// The virtual files of a project. Each is cached until any file that its plan read changes.
import fs from 'node:fs';
import path from 'node:path';
import { addNew, memo } from '../../compiler/collections';
import { mayUseMacro } from '../../compiler/expand';
import { pathsIn } from '../../compiler/freshness';
import { isScript } from '../../compiler/syntax/file-names';
import type { StarTypeInfo } from '../star-types/star-types';
import { ChangeTracker } from './change-tracker';
import { repaired } from './repair';
import { virtualFileOf, type VirtualFile, type VirtualSettings } from './virtual-file';

/** A project's files, as a tool holds them. */
interface Documents {
  /** The text that the tool would compile, or `undefined` if there is no such file. */
  textOf(file: string): string | undefined;
  /** Returns `undefined` for a file that the tool doesn't watch, which is then checked on disk. */
  versionOf?(file: string): string | undefined;
  /** Whether the file's text may differ from what is saved. */
  isOpen?(file: string): boolean;
  /** Called for each file whose content a plan depends on. */
  onRead?(file: string): void;
}

export const mayBeMacroFile = (file: string): boolean => isScript(file) && !/\.d\.\w+$/.test(file);

export class VirtualFiles {
  private readonly cache = new Map<string, VirtualFile | undefined>();
  private readonly stamps: ChangeTracker;
  /** For each path, the files whose plans read it. */
  private readonly dependents = new Map<string, Set<string>>();
  /** The files in which an assumed name is left unbound. */
  private readonly withUnbound = new Set<string>();
  /** `unsavedTexts` and `typeChecked` are cleared at each refresh. */
  private readonly unsavedTexts = new Map<string, string | undefined>();
  private readonly typeChecked = new Set<string>();

  constructor(
    readonly documents: Documents,
    private readonly reader: VirtualSettings['reader'] = 'checker',
  ) {
    this.stamps = new ChangeTracker((file) => documents.versionOf?.(file));
  }

  /** Call this when any file may have changed. */
  refresh(): void {
    for (const input of this.stamps.takeChanged()) {
      for (const file of this.dependents.get(input) ?? []) this.cache.delete(file);
      this.dependents.delete(input);
    }
    this.unsavedTexts.clear();
    this.typeChecked.clear();
  }

  of(file: string): VirtualFile | undefined {
    return memo(this.cache, file, () => (mayBeMacroFile(file) ? this.create(file) : undefined));
  }

  /**
   * The files whose stars need a type check before a request about `file`: that file, and any with an unbound name,
   * since its type may have gained the name. Each file is returned only once between refreshes.
   */
  takeFilesToTypeCheck(file: string | undefined): string[] {
    return [...(file === undefined ? [] : [file]), ...this.withUnbound].filter(
      (each) => addNew(this.typeChecked, each) && (this.of(each)?.plan.inexactStars().length ?? 0) > 0,
    );
  }

  /** Stores the type checker's answers. Returns whether they change the file's expansion. */
  takeTypes(file: string, starTypes: StarTypeInfo[]): boolean {
    const before = this.cache.get(file);
    if (!before) return false;
    const after = before.withTypes(starTypes);
    this.cache.set(file, after);
    if (after.unbound.size > 0) this.withUnbound.add(file);
    else this.withUnbound.delete(file);
    return after.code !== before.code;
  }

  /** In such a file the names that the calls bind are unknown, so callers hide "Cannot find name". */
  isBeyondRepair(file: string): boolean {
    const text = this.documents.textOf(file) ?? '';
    return !this.of(file) && mayUseMacro(text) && repaired(text, file) === undefined;
  }

  /** Builds virtual files as if some files had other texts, without caching them. */
  withTexts(texts: ReadonlyMap<string, string>): (file: string) => VirtualFile | undefined {
    const byPath = new Map([...texts].map(([name, text]) => [realPathOf(name), text]));
    const unsaved = (other: string): string | undefined => byPath.get(other) ?? this.unsaved(other);
    return (file) => this.build(file, texts.get(file) ?? this.documents.textOf(file), unsaved);
  }

  private create(file: string): VirtualFile | undefined {
    const dependOn = (input: string): void => {
      this.stamps.add(input);
      memo(this.dependents, input, () => new Set()).add(file);
    };
    dependOn(file);
    const virtual = this.build(file, this.documents.textOf(file), (other) => this.unsaved(other));
    for (const input of pathsIn(virtual?.plan.reads())) dependOn(input);
    return virtual;
  }

  private build(file: string, text: string | undefined, unsaved: VirtualSettings['unsaved']): VirtualFile | undefined {
    if (text === undefined || !mayUseMacro(text)) return undefined;
    const settings = { unsaved, reader: this.reader };
    const real = realPathOf(file);
    const virtual = virtualFileOf(text, real, settings);
    const parsable = !virtual && this.reader === 'editor' ? repaired(text, file) : undefined;
    return parsable === undefined ? virtual : virtualFileOf(text, real, { ...settings, parsable });
  }

  private unsaved(file: string): string | undefined {
    return memo(this.unsavedTexts, file, () => {
      this.documents.onRead?.(file);
      const text = this.documents.isOpen?.(file) ? this.documents.textOf(file) : undefined;
      return text === undefined || file.endsWith('.json') ? text : (repaired(text, file) ?? text);
    });
  }
}

/** Specifiers resolve from a file's real path, not from a symlink to it. */
const realPathOf = (file: string): string => (fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file));
