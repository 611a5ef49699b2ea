// All file access goes through here, so a plan knows what it depends on and the cache knows when it is out of date.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { addNew, memo } from '../../collections';
import { FileError } from '../../diagnostics/problem';
import { installedPackageOf, isInPackage } from './installed';
import { Snapshot, type Kind, type Stamp, type Unsaved } from './snapshot';

/** A least-recently-used cache, which evicts entries once their total weight exceeds its capacity. */
class Cache<Entry extends { weight: number }> {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry>();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  /** Also marks the key as just used. */
  set(key: string, entry: Entry): void {
    this.delete(key);
    this.entries.set(key, entry);
    this.weight += entry.weight;
    if (this.weight <= this.capacity) return;
    // V8 steps over every deleted entry to find the first, so evict many entries in one pass.
    for (const oldest of this.entries.keys()) {
      if (this.weight <= this.capacity * 0.9) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}

/** What a plan looked at. A change to any of these can change the plan. */
export interface Reads {
  files: string[];
  /** Folders whose list of entries was read. */
  folders: string[];
  /** Paths that were tried and had nothing. */
  missing: string[];
}

/** A question for the host's own resolver. */
export interface Request {
  specifier: string;
  folder: string;
  isRequire: boolean;
  /** The file that the macro's own resolver finds. */
  found: string | undefined;
}

/** Returns the file that the host loads, if that differs from `request.found`. */
export type AskHost = (request: Request) => string | undefined;

export const keyOf = ({ specifier, folder, isRequire }: Request): string =>
  `${folder}\0${specifier}\0${String(isRequire)}`;

/** The result of one query of the file system or the host. A cache entry is valid while its observations are. */
type Observation = { path: string } & (
  | { probe: 'kind'; kind: Kind }
  | { probe: 'real'; real: string }
  | { probe: 'content'; stamp: Stamp }
  /** The path stays absent while its folder has this stamp, so one check of the folder covers many such paths. */
  | { probe: 'absent'; folder: string; stamp: Stamp | null }
  /** Here `path` is the request's key. */
  | { probe: 'host'; request: Request; answer: string | undefined }
);

type Observations = readonly Observation[];

interface Entry {
  observations: Observations;
  value: unknown;
  /** Thrown in place of a value, so that a broken file isn't parsed again for each plan. */
  error?: FileError;
  weight: number;
}

/** Weights are in bytes of source. A syntax tree takes about fifty times the room of its text. */
const cache = new Cache<Entry>(6_000_000);
const ENTRY_WEIGHT = 20;
const OBSERVATION_WEIGHT = 4;

/** One plan's access to the file system. */
export class Disk {
  private readonly now: Snapshot;
  private readonly entries = new Map<string, Entry>();
  /** What has been looked at, by the plan or by the result that is being computed for the cache. */
  private seen = new Set<Observation | Observations>();
  /** For a folder of an installed package, the observations that are recorded in place of those of its files. */
  private readonly packages = new Map<string, Observations | undefined>();

  /** Without `trustsPackages`, each file of an installed package is checked like a file of the project. */
  constructor(
    unsaved?: Unsaved,
    private readonly trustsPackages = true,
    private readonly host?: AskHost,
  ) {
    this.now = new Snapshot(unsaved);
  }

  kindOf(path: string): Kind {
    const kind = this.now.kindOf(path);
    if (this.now.isAbsent(path)) this.observe({ path, probe: 'absent', folder: dirname(path), stamp: null });
    else this.observe({ path, probe: 'kind', kind });
    return kind;
  }

  realPath(path: string): string {
    const real = this.now.realPath(path);
    this.observe({ path, probe: 'real', real });
    return real;
  }

  /** Also makes what is being computed depend on the file's content. */
  sizeOf(path: string): number {
    this.observeContent(path);
    return this.now.sizeOf(path);
  }

  read(path: string): Buffer {
    const stamp = this.observeContent(path);
    return typeof stamp === 'string' ? Buffer.from(stamp) : fs.readFileSync(path);
  }

  list(folder: string): fs.Dirent[] {
    this.observeContent(folder);
    return fs.readdirSync(folder, { withFileTypes: true });
  }

  askHost(request: Request): string | undefined {
    const answer = this.host?.(request);
    this.seen.add({ path: keyOf(request), probe: 'host', request, answer });
    return answer;
  }

  /** Whether a real path belongs to an installed package. */
  isInstalled(path: string): boolean {
    return this.trustsPackages && isInPackage(dirname(path));
  }

  /** Returns a cached result from an earlier plan if nothing that it read has changed, and otherwise computes it. */
  remember<T>(key: string, compute: () => T, weigh?: (value: T) => number): T {
    let entry = this.entries.get(key);
    if (!entry) {
      const sharedKey = this.trustsPackages ? key : `checked:${key}`;
      entry = cache.get(sharedKey);
      if (!entry?.observations.every((observation) => this.isCurrent(observation))) entry = this.record(compute, weigh);
      cache.set(sharedKey, entry);
      this.entries.set(key, entry);
    }
    this.seen.add(entry.observations);
    if (entry.error) throw entry.error;
    return entry.value as T;
  }

  reads(): Reads {
    const reads = {
      files: new Set<string>(),
      folders: new Set<string>(),
      missing: new Set<string>(),
    };
    for (const { probe, path } of observationsIn(this.seen)) {
      if (probe === 'host') continue;
      const kind = this.now.kindOf(path);
      if (kind === 'missing') reads.missing.add(path);
      else if (kind === 'file') reads.files.add(path);
      else if (probe === 'content') reads.folders.add(path);
    }
    return {
      files: [...reads.files],
      folders: [...reads.folders],
      missing: [...reads.missing],
    };
  }

  private isCurrent(observation: Observation): boolean {
    const { now } = this;
    const { path } = observation;
    switch (observation.probe) {
      case 'kind':
        return now.kindOf(path) === observation.kind;
      case 'real':
        return now.realPath(path) === observation.real;
      case 'content':
        return now.hasStamp(path, observation.stamp);
      case 'host':
        return this.host?.(observation.request) === observation.answer;
      case 'absent': {
        const { folder, stamp } = observation;
        if (stamp !== null && now.hasStamp(folder, stamp)) return true;
        const latest = now.stampOf(folder);
        const isAbsent = now.isAbsent(path);
        observation.stamp = isAbsent ? latest : null;
        return isAbsent;
      }
    }
  }

  private record<T>(compute: () => T, weigh: ((value: T) => number) | undefined): Entry {
    const outer = this.seen;
    this.seen = new Set();
    const entryOf = (value: unknown, weight: number): Entry => {
      const observations = observationsIn(this.seen);
      return { value, observations, weight: ENTRY_WEIGHT + observations.length * OBSERVATION_WEIGHT + weight };
    };
    try {
      const value = compute();
      return entryOf(value, weigh?.(value) ?? 0);
    } catch (error) {
      if (error instanceof FileError) return { ...entryOf(undefined, 0), error };
      // A plan that fails depends on what made it fail.
      for (const item of this.seen) outer.add(item);
      throw error;
    } finally {
      this.seen = outer;
    }
  }

  private observeContent(path: string): Stamp {
    const stamp = this.now.stampOf(path);
    const observation = { path, probe: 'content', stamp } as const;
    // Unsaved text can change while the package's package.json doesn't.
    if (typeof stamp === 'string') this.seen.add(observation);
    else this.observe(observation);
    return stamp;
  }

  private observe(observation: Observation): void {
    const folder = dirname(observation.path);
    const ofPackage = this.trustsPackages ? memo(this.packages, folder, () => this.packageAround(folder)) : undefined;
    this.seen.add(ofPackage ?? observation);
  }

  private packageAround(folder: string): Observations | undefined {
    const root = installedPackageOf(this.now, folder);
    if (root === undefined) return undefined;
    if (root !== folder) return memo(this.packages, root, () => this.packageAround(root));
    const manifest = join(root, 'package.json');
    const dependencies = join(root, 'node_modules');
    return [
      { path: root, probe: 'real', real: this.now.realPath(root) },
      { path: manifest, probe: 'content', stamp: this.now.stampOf(manifest) },
      { path: dependencies, probe: 'kind', kind: this.now.kindOf(dependencies) },
    ];
  }
}

/** Flattens observations, and keeps one for each probe and path. */
function observationsIn(seen: ReadonlySet<Observation | Observations>): Observations {
  const [first] = seen;
  if (seen.size === 1 && first && !('probe' in first)) return first;
  const paths = {
    kind: new Set<string>(),
    real: new Set<string>(),
    content: new Set<string>(),
    absent: new Set<string>(),
    host: new Set<string>(),
  };
  const observations: Observation[] = [];
  const keep = (observation: Observation): void => {
    if (addNew(paths[observation.probe], observation.path)) observations.push(observation);
  };
  for (const item of seen) {
    if ('probe' in item) keep(item);
    else item.forEach(keep);
  }
  return observations;
}
