// The views of a project's files, each kept until something that it was made from changes.
import fs from 'node:fs';
import path from 'node:path';
import { addNew, memo } from '../../collections';
import { mayUseMacro } from '../../expand';
import { ABSENT, isSettled, stampOnDisk } from '../freshness';
import { repaired } from './repair';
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

interface Entry {
  view: View | undefined;
  /** Of the file and of each path that its plan looked at. */
  stamps: [path: string, stamp: string][];
  checkedIn: object;
}

const newRound = (): { stamps: Map<string, string>; unsaved: Map<string, string | undefined>; typed: Set<string> } => ({
  stamps: new Map(),
  unsaved: new Map(),
  typed: new Set(),
});

export const mayHaveView = (file: string): boolean => /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/.test(file);

export class Views {
  private readonly entries = new Map<string, Entry>();
  /** What has been looked at since the last refresh. */
  private round = newRound();
  /** For a path that doesn't exist, the stamp that its folder had. */
  private readonly absent = new Map<string, string>();
  private readonly withUnbound = new Set<string>();

  constructor(
    readonly documents: Documents,
    private readonly reader: ViewSettings['reader'] = 'checker',
  ) {}

  /** Call this when any file may have changed. */
  refresh(): void {
    this.round = newRound();
  }

  of(file: string): View | undefined {
    let entry = this.entries.get(file);
    if (entry?.checkedIn === this.round) return entry.view;
    if (!entry?.stamps.every(([input, stamp]) => this.stampOf(input) === stamp)) entry = this.create(file);
    entry.checkedIn = this.round;
    this.entries.set(file, entry);
    return entry.view;
  }

  /**
   * A file that is about to be asked about, and those with a name that a type lacked, which may be there now.
   * Each is given once between refreshes.
   */
  toHoldAgainstTypes(file: string | undefined): string[] {
    const { typed } = this.round;
    return [...(file === undefined ? [] : [file]), ...this.withUnbound].filter(
      (each) => addNew(typed, each) && (this.of(each)?.plan.inexactStars().length ?? 0) > 0,
    );
  }

  /** Says whether the types change the file's expansion. */
  takeTypes(file: string, facts: StarFacts[]): boolean {
    const entry = this.entries.get(file);
    const before = entry?.view;
    if (!before) return false;
    entry.view = before.withTypes(facts);
    if (entry.view.unbound.size > 0) this.withUnbound.add(file);
    else this.withUnbound.delete(file);
    return entry.view.code !== before.code;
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
      this.documents.onRead?.(file);
      const text = this.documents.isOpen?.(file) ? this.documents.textOf(file) : undefined;
      return text === undefined || file.endsWith('.json') ? text : (repaired(text, file) ?? text);
    });
  }

  private stampOf(input: string): string {
    return memo(this.round.stamps, input, () => this.documents.versionOf?.(input) ?? this.stampOnDisk(input));
  }

  /** Most inputs are paths that were tried in vain. Such a path stays absent while its folder stays as it is. */
  private stampOnDisk(input: string): string {
    const folder = path.dirname(input);
    const known = this.absent.get(input);
    if (known !== undefined && known === this.stampOf(folder)) return ABSENT;
    const around = folder === input ? undefined : this.stampOf(folder);
    const stamp = stampOnDisk(input);
    if (stamp === ABSENT && around !== undefined && isSettled(around)) this.absent.set(input, around);
    return stamp;
  }
}

/** Specifiers resolve from where a file really is. */
const realPathOf = (file: string): string => (fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file));
