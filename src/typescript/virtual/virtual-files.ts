// The virtual files of a project. Each is cached until any file that its plan read changes.
import fs from 'node:fs';
import path from 'node:path';
import { addNew, memo } from '../../compiler/collections';
import { expandForAnyHost, mayUseMacro, type Settings } from '../../compiler/expand';
import { pathsIn } from '../../compiler/freshness';
import { isScript } from '../../compiler/syntax/file-names';
import type { StarTypeInfo } from '../star-types/star-types';
import { ChangeTracker } from './change-tracker';
import { repaired } from './repair';
import { VirtualFile } from './virtual-file';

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
    private readonly documents: Documents,
    private readonly reader: 'checker' | 'editor' = 'checker',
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

  /** The user's text of any file. */
  textOf(file: string): string {
    return this.of(file)?.text ?? this.documents.textOf(file) ?? '';
  }

  /**
   * The files whose stars need a type check before a request about `file`: that file, and any with an unbound name,
   * since its type may have gained the name. Each file is returned only once between refreshes.
   */
  takeFilesToTypeCheck(file: string | undefined): VirtualFile[] {
    const files = file === undefined ? [...this.withUnbound] : [file, ...this.withUnbound];
    return files
      .filter((each) => addNew(this.typeChecked, each))
      .flatMap((each) => this.of(each) ?? [])
      .filter(({ plan }) => plan.inexactStars().length > 0);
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
    const text = this.textOf(file);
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

  /** Returns `undefined` for a file that doesn't import the macro, or doesn't parse. */
  private build(file: string, text: string | undefined, unsaved: Settings['unsaved']): VirtualFile | undefined {
    if (text === undefined || !mayUseMacro(text)) return undefined;
    const { reader } = this;
    const real = realPathOf(file);
    let expanded = expandForAnyHost(text, real, { unsaved });
    const parsable = !expanded && reader === 'editor' ? repaired(text, file) : undefined;
    if (parsable !== undefined) expanded = expandForAnyHost(text, real, { unsaved, parsable });
    return expanded && new VirtualFile({ ...expanded, file, text, reader, isRepaired: parsable !== undefined });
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
