// A plan's access to the file system. It records what it looks at, so that a result can be cached and watched.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { addNew, memo } from '../../collections';
import { FileError } from '../../diagnostics/problem';
import { LruCache } from '../../lru-cache';
import { installedPackageOf, isInPackage, lookedAtIn } from './installed';
import { UNTRACKED, type AskHost, type Observation, type Observations, type Probe, type Request } from './observation';
import { Snapshot, type Kind } from './snapshot';

interface Entry {
  observations: Observations;
  value: unknown;
  /** Thrown in place of a value, so that a broken file isn't parsed again for each plan. */
  error?: FileError;
  weight: number;
}

/** An installed package, and the stamps of what has been looked at in it. */
interface Installed {
  observation: Observation;
  stamps: Map<string, Observation>;
}

/** Weights are in bytes of source. A syntax tree takes about fifty times the room of its text. */
const cache = new LruCache<Entry>(6_000_000);
const ENTRY_WEIGHT = 20;
const OBSERVATION_WEIGHT = 4;

export class Disk {
  private readonly entries = new Map<string, Entry>();
  /** What has been looked at, by the plan or by the result that is being computed for the cache. */
  private seen = new Set<Observation | Observations>();
  /** For a folder of an installed package, the observation that is recorded in place of those of its files. */
  private readonly packages = new Map<string, Installed | undefined>();

  /** Without `trustsPackages`, each file of an installed package is checked like a file of the project. */
  constructor(
    private readonly now = new Snapshot(),
    private readonly trustsPackages = true,
    private readonly host?: AskHost,
  ) {}

  kindOf(path: string): Kind {
    return this.observe('kind', path) as Kind;
  }

  realPath(path: string): string {
    return this.observe('real', path);
  }

  /** Also makes what is being computed depend on the file's content. */
  sizeOf(path: string): number {
    this.observe('content', path);
    return this.now.sizeOf(path);
  }

  read(path: string): string {
    this.observe('content', path);
    return this.now.unsavedText(path) ?? fs.readFileSync(path, 'utf8');
  }

  list(folder: string): fs.Dirent[] {
    this.observe('content', folder);
    return fs.readdirSync(folder, { withFileTypes: true });
  }

  askHost(request: Request): string | undefined {
    const answer = this.host?.(request);
    this.seen.add({ probe: 'host', path: JSON.stringify(request), result: answer ?? '' });
    return answer;
  }

  /** Keeps what is being computed, and every expansion that depends on it, out of the store. */
  keepOutOfStore(): void {
    this.seen.add(UNTRACKED);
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
      if (!entry?.observations.every((each) => this.now.holds(each, this.host))) entry = this.record(compute, weigh);
      cache.set(sharedKey, entry);
      this.entries.set(key, entry);
    }
    this.seen.add(entry.observations);
    if (entry.error) throw entry.error;
    return entry.value as T;
  }

  /** Everything that has been looked at so far, once each. */
  observations(): Observations {
    const [first] = this.seen;
    if (this.seen.size === 1 && first && !('probe' in first)) return first;
    const pathsByProbe = new Map<Probe, Set<string>>();
    const observations: Observation[] = [];
    const keep = (observation: Observation): void => {
      const paths = memo(pathsByProbe, observation.probe, () => new Set());
      if (addNew(paths, observation.path)) observations.push(observation);
    };
    for (const item of this.seen) {
      if ('probe' in item) keep(item);
      else item.forEach(keep);
    }
    return observations;
  }

  private record<T>(compute: () => T, weigh: ((value: T) => number) | undefined): Entry {
    const outer = this.seen;
    this.seen = new Set();
    const entryOf = (value: unknown, weight: number): Entry => {
      const observations = this.observations();
      return { value, observations, weight: ENTRY_WEIGHT + observations.length * OBSERVATION_WEIGHT + weight };
    };
    try {
      const value = compute();
      return entryOf(value, weigh?.(value) ?? 0);
    } catch (error) {
      if (error instanceof FileError) return { ...entryOf(undefined, 0), error };
      // A plan that fails depends on what made it fail. That may also be a lack of memory or of file handles.
      for (const item of [...this.seen, UNTRACKED]) outer.add(item);
      throw error;
    } finally {
      this.seen = outer;
    }
  }

  private observe(probe: 'kind' | 'real' | 'content', path: string): string {
    const { now } = this;
    const observation = now.observe(probe, path);
    const folder = dirname(path);
    // Unsaved text can change while the package's package.json doesn't.
    const isTrusted = this.trustsPackages && !(probe === 'content' && now.unsavedText(path) !== undefined);
    const installed = isTrusted ? memo(this.packages, folder, () => this.packageAround(folder)) : undefined;
    this.seen.add(installed?.observation ?? observation);
    if (installed) {
      // A folder's stamp covers every question about which of its entries exist.
      const stamped = probe === 'content' ? path : folder;
      memo(installed.stamps, stamped, () => now.observe('content', stamped));
    }
    return observation.result;
  }

  private packageAround(folder: string): Installed | undefined {
    const root = installedPackageOf(this.now, folder);
    if (root === undefined) return undefined;
    const observation = this.now.observe('package', root);
    return { observation, stamps: lookedAtIn(observation) };
  }
}
