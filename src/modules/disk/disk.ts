// All file access goes through here, so a plan knows what it depends on and the cache knows when it is out of date.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { Cache } from './cache';
import { Snapshot, type Kind, type Stamp, type Unsaved } from './snapshot';

/** What a plan looked at. A change to any of these can change the plan. */
export interface Reads {
  files: string[];
  /** Folders whose list of entries was read. */
  folders: string[];
  /** Paths that were tried and had nothing. */
  missing: string[];
}

type Observation = { path: string } & (
  | { probe: 'kind'; kind: Kind }
  | { probe: 'real'; real: string }
  | { probe: 'content'; stamp: Stamp }
  /** While its folder has this stamp the path stays absent, which spares a look at each of many such paths. */
  | { probe: 'absent'; folder: string; stamp: Stamp | null }
);

interface Entry {
  value: unknown;
  observations: Observation[];
  weight: number;
}

/** Weights are in bytes of source. A syntax tree takes about fifty times the room of its text. */
const cache = new Cache<Entry>(6_000_000);
const ENTRY_WEIGHT = 20;
const OBSERVATION_WEIGHT = 4;

/** One view of the file system, for one plan. */
export class Disk {
  private readonly now: Snapshot;
  private readonly entries = new Map<string, Entry>();
  /** What has been looked at, by the plan or by the result that is being computed for the cache. */
  private seen = new Set<Observation | Entry>();

  constructor(unsaved?: Unsaved) {
    this.now = new Snapshot(unsaved);
  }

  kindOf(path: string): Kind {
    const kind = this.now.kindOf(path);
    const isAbsent = this.now.isAbsent(path);
    this.seen.add(
      isAbsent ? { path, probe: 'absent', folder: dirname(path), stamp: null } : { path, probe: 'kind', kind },
    );
    return kind;
  }

  realPath(path: string): string {
    const real = this.now.realPath(path);
    this.seen.add({ path, probe: 'real', real });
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

  /** Reuses a result from an earlier plan, as long as all that it looked at is still the same. */
  remember<T>(key: string, compute: () => T, weigh?: (value: T) => number): T {
    let entry = this.entries.get(key);
    if (!entry) {
      entry = cache.get(key);
      if (!entry?.observations.every((observation) => this.holds(observation))) entry = this.record(compute, weigh);
      cache.set(key, entry);
      this.entries.set(key, entry);
    }
    this.seen.add(entry);
    return entry.value as T;
  }

  reads(): Reads {
    const reads = { files: new Set<string>(), folders: new Set<string>(), missing: new Set<string>() };
    for (const { probe, path } of observationsIn(this.seen)) {
      const kind = this.now.kindOf(path);
      if (kind === 'missing') reads.missing.add(path);
      else if (kind === 'file') reads.files.add(path);
      else if (probe === 'content') reads.folders.add(path);
    }
    return { files: [...reads.files], folders: [...reads.folders], missing: [...reads.missing] };
  }

  private holds(observation: Observation): boolean {
    const { now } = this;
    const { path } = observation;
    switch (observation.probe) {
      case 'kind':
        return now.kindOf(path) === observation.kind;
      case 'real':
        return now.realPath(path) === observation.real;
      case 'content':
        return now.hasStamp(path, observation.stamp);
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
    try {
      const value = compute();
      const observations = observationsIn(this.seen);
      return {
        value,
        observations,
        weight: ENTRY_WEIGHT + observations.length * OBSERVATION_WEIGHT + (weigh?.(value) ?? 0),
      };
    } catch (error) {
      // A plan that fails depends on what made it fail.
      for (const item of this.seen) outer.add(item);
      throw error;
    } finally {
      this.seen = outer;
    }
  }

  private observeContent(path: string): Stamp {
    const stamp = this.now.stampOf(path);
    this.seen.add({ path, probe: 'content', stamp });
    return stamp;
  }
}

/** Each once. */
function observationsIn(seen: ReadonlySet<Observation | Entry>): Observation[] {
  const paths = {
    kind: new Set<string>(),
    real: new Set<string>(),
    content: new Set<string>(),
    absent: new Set<string>(),
  };
  const observations: Observation[] = [];
  for (const item of seen) {
    for (const observation of 'probe' in item ? [item] : item.observations) {
      const known = paths[observation.probe];
      if (known.size < known.add(observation.path).size) observations.push(observation);
    }
  }
  return observations;
}
