// The virtual files of a project. Each is cached until any file that its plan read changes.
import fs from 'node:fs';
import path from 'node:path';
import { addNew } from '../../compiler/collections';
import { expandForAnyHost } from '../../compiler/expand';
import type { Observation } from '../../compiler/modules/disk/observation';
import { Snapshot } from '../../compiler/modules/disk/snapshot';
import { mayUseMacro } from '../../compiler/package';
import { Served } from '../../compiler/store/served';
import { isScript } from '../../compiler/syntax/file-names';
import type { StarTypeInfo } from '../star-types/star-types';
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
}

export const mayBeMacroFile = (file: string): boolean => isScript(file) && !/\.d\.\w+$/.test(file);

export class VirtualFiles {
  private readonly served = new Served<{ virtual: VirtualFile | undefined }>();
  /** The files in which an assumed name is left unbound. */
  private readonly withUnbound = new Set<string>();
  /** `now` and `typeChecked` last from one refresh to the next. */
  private now = new Snapshot((file) => this.unsaved(file));
  private readonly typeChecked = new Set<string>();

  constructor(
    private readonly documents: Documents,
    private readonly reader: 'checker' | 'editor' = 'checker',
  ) {}

  /** Call this when any file may have changed. */
  refresh(): void {
    this.now = new Snapshot((file) => this.unsaved(file));
    this.served.takeOutdated((observation) => {
      const versioned = this.versioned(observation);
      return versioned ? versioned.result === observation.result : this.now.holds(observation);
    });
    this.typeChecked.clear();
  }

  of(file: string): VirtualFile | undefined {
    const known = this.served.get(file);
    if (known) return known.virtual;
    return mayBeMacroFile(file) ? this.create(file) : undefined;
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
    const known = this.served.get(file);
    const before = known?.virtual;
    if (!known || !before) return false;
    const after = before.withTypes(starTypes);
    known.virtual = after;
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
    const snapshot = new Snapshot((other) => byPath.get(other) ?? this.now.unsavedText(other));
    return (file) => this.build(file, texts.get(file) ?? this.documents.textOf(file), snapshot);
  }

  private create(file: string): VirtualFile | undefined {
    const own = this.versioned({ probe: 'content', path: file }) ?? this.now.observe('content', file);
    const virtual = this.build(file, this.documents.textOf(file), this.now);
    const read = virtual?.plan.observations().map((observation) => this.versioned(observation) ?? observation) ?? [];
    this.served.set(file, { virtual }, [own, ...read]);
    return virtual;
  }

  /** An editor refreshes at each keystroke, so the tool's version of a path takes the place of a look at the disk. */
  private versioned({ probe, path: file }: Pick<Observation, 'probe' | 'path'>): Observation | undefined {
    const version = probe === 'package' || probe === 'untracked' ? undefined : this.documents.versionOf?.(file);
    return version === undefined ? undefined : { probe: 'content', path: file, result: version };
  }

  /** Returns `undefined` for a file that doesn't import the macro, or doesn't parse. */
  private build(file: string, text: string | undefined, snapshot: Snapshot): VirtualFile | undefined {
    if (text === undefined || !mayUseMacro(text)) return undefined;
    const { reader } = this;
    const real = realPathOf(file);
    let expanded = expandForAnyHost(text, real, { snapshot });
    const parsable = !expanded && reader === 'editor' ? repaired(text, file) : undefined;
    if (parsable !== undefined) expanded = expandForAnyHost(text, real, { snapshot, parsable });
    return expanded && new VirtualFile({ ...expanded, file, text, reader, isRepaired: parsable !== undefined });
  }

  private unsaved(file: string): string | undefined {
    const text = this.documents.isOpen?.(file) ? this.documents.textOf(file) : undefined;
    return text === undefined || file.endsWith('.json') ? text : (repaired(text, file) ?? text);
  }
}

/** Specifiers resolve from a file's real path, not from a symlink to it. */
const realPathOf = (file: string): string => (fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file));
