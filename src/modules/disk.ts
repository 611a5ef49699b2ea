// All file access goes through here, so a plan knows what it depends on and the cache knows when it is out of date.
import fs from 'node:fs';
import { memo } from '../collections';

/** What a plan looked at. A change to any of these can change the plan. */
export interface Reads {
  files: string[];
  /** Folders whose list of entries was read. */
  folders: string[];
  /** Paths that were tried and had nothing. */
  missing: string[];
}

/** The text that an editor holds for a file, which counts in place of what is saved. */
export type Unsaved = (file: string) => string | undefined;

export type Kind = 'file' | 'folder' | 'missing';

/** `kind` asks what is at a path, `real` where it leads, and `content` for a stamp of what it holds. */
type Probe = 'kind' | 'real' | 'content';
type Observations = Map<`${Probe}:${string}`, string>;

interface Entry {
  value: unknown;
  observations: Observations;
  weight: number;
}

/** In bytes of source. A syntax tree takes about fifty times the room of its text. */
const CACHE_CAPACITY = 8_000_000;
const ENTRY_WEIGHT = 40;

/** Least recently used first. */
const cache = new Map<string, Entry>();
let cachedWeight = 0;
let unsettledStamps = 0;

/** One view of the file system, for one plan. */
export class Disk {
  private readonly stats = new Map<string, fs.Stats | undefined>();
  private readonly answers: Observations = new Map();
  private readonly entries = new Map<string, Entry>();
  private readonly all: Observations = new Map();
  private readonly recording: Observations[] = [];
  private readonly texts = new Map<string, string | undefined>();

  constructor(private readonly unsaved?: Unsaved) {}

  kindOf(path: string): Kind {
    return this.observe('kind', path) as Kind;
  }

  realPath(path: string): string {
    return this.observe('real', path);
  }

  sizeOf(path: string): number {
    this.observe('content', path);
    return this.stat(path)?.size ?? 0;
  }

  read(path: string): Buffer {
    this.observe('content', path);
    const text = this.unsavedText(path);
    return text === undefined ? fs.readFileSync(path) : Buffer.from(text);
  }

  list(folder: string): fs.Dirent[] {
    this.observe('content', folder);
    return fs.readdirSync(folder, { withFileTypes: true });
  }

  /** Reuses a result from an earlier plan, as long as all that it looked at is still the same. */
  remember<T>(key: string, compute: () => T, weight = 0): T {
    const entry = memo(this.entries, key, () => {
      const cached = cache.get(key);
      const current = cached && this.isCurrent(cached) ? cached : this.record(compute, weight);
      store(key, current);
      return current;
    });
    for (const [observation, answer] of entry.observations) this.note(observation, answer);
    return entry.value as T;
  }

  reads(): Reads {
    const reads = { files: new Set<string>(), folders: new Set<string>(), missing: new Set<string>() };
    for (const observation of this.all.keys()) {
      const [probe, path] = split(observation);
      const kind = this.answer('kind', path);
      if (kind === 'missing') reads.missing.add(path);
      else if (kind === 'file') reads.files.add(path);
      else if (probe === 'content') reads.folders.add(path);
    }
    return { files: [...reads.files], folders: [...reads.folders], missing: [...reads.missing] };
  }

  private isCurrent({ observations }: Entry): boolean {
    for (const [observation, answer] of observations) if (this.answer(...split(observation)) !== answer) return false;
    return true;
  }

  private record(compute: () => unknown, weight: number): Entry {
    const observations: Observations = new Map();
    this.recording.push(observations);
    try {
      return { value: compute(), observations, weight: weight + ENTRY_WEIGHT };
    } finally {
      this.recording.pop();
      for (const [observation, answer] of observations) this.note(observation, answer);
    }
  }

  private observe(probe: Probe, path: string): string {
    const answer = this.answer(probe, path);
    this.note(`${probe}:${path}`, answer);
    return answer;
  }

  private note(observation: `${Probe}:${string}`, answer: string): void {
    (this.recording.at(-1) ?? this.all).set(observation, answer);
  }

  private answer(probe: Probe, path: string): string {
    return memo(this.answers, `${probe}:${path}`, () => {
      const text = probe === 'content' ? this.unsavedText(path) : undefined;
      if (text !== undefined) return `unsaved ${text}`;
      const stats = this.stat(path);
      if (probe === 'real') return stats ? fs.realpathSync.native(path) : path;
      if (!stats) return 'missing';
      return probe === 'content' ? stampOf(stats) : stats.isDirectory() ? 'folder' : 'file';
    });
  }

  private unsavedText(path: string): string | undefined {
    const { unsaved } = this;
    return unsaved && memo(this.texts, path, () => unsaved(path));
  }

  private stat(path: string): fs.Stats | undefined {
    return memo(this.stats, path, () => {
      try {
        return fs.statSync(path, { throwIfNoEntry: false });
      } catch {
        return undefined;
      }
    });
  }
}

function split(observation: string): [Probe, string] {
  const colon = observation.indexOf(':');
  return [observation.slice(0, colon) as Probe, observation.slice(colon + 1)];
}

function stampOf({ mtimeMs, ctimeMs, size, ino }: fs.Stats): string {
  // A second write within one tick of the file system's clock leaves the times alone, so a fresh stamp never matches.
  const tick = ctimeMs % 1000 === 0 ? 2000 : 50;
  const isUnsettled = Math.abs(Date.now() - ctimeMs) < tick;
  return isUnsettled ? `unsettled ${(unsettledStamps += 1)}` : `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
}

function store(key: string, entry: Entry): void {
  cachedWeight += entry.weight - (cache.get(key)?.weight ?? 0);
  cache.delete(key);
  cache.set(key, entry);
  for (const [oldKey, { weight }] of cache) {
    if (cachedWeight <= CACHE_CAPACITY) break;
    cache.delete(oldKey);
    cachedWeight -= weight;
  }
}
