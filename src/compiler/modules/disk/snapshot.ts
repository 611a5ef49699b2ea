// The file system as one plan, or one round of plans, sees it. Each path is stat-ed once. This alone decides whether an
// observation still holds.
import fs from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { memo } from '../../collections';
import {
  ABSENT,
  isFresh,
  requestOf,
  stampOf,
  stat,
  type AskHost,
  type Observation,
  type Observations,
  type Probe,
} from './observation';

/** The unsaved text that an editor holds for a file, which is used in place of the file on disk. */
export type Unsaved = (file: string) => string | undefined;

/** A link that leads nowhere is `missing`, and so is a pipe, which a read would wait on for ever. */
export type Kind = 'file' | 'folder' | 'missing';

/** The paths that a host has to watch. */
export interface Reads {
  files: string[];
  /** Folders whose list of entries was read. */
  folders: string[];
  /** Paths that were tried and had nothing. */
  missing: string[];
}

interface PathInfo {
  isLink: boolean;
  stats: fs.Stats | undefined;
  lookedAt: number;
  observations: Record<Exclude<Probe, 'host' | 'untracked'>, Observation | undefined>;
}

/** Most paths are failed look-ups. A path stays absent while its folder keeps its stamp, so one stat covers many. */
const absentByFolder = new Map<string, { stamp: string; paths: Set<string> }>();

export class Snapshot {
  private readonly infos = new Map<string, PathInfo>();
  private readonly texts = new Map<string, string | undefined>();

  constructor(private readonly unsaved?: Unsaved) {}

  kindOf(path: string): Kind {
    const { stats } = this.infoOf(path);
    if (stats?.isFile()) return 'file';
    return stats?.isDirectory() ? 'folder' : 'missing';
  }

  sizeOf(path: string): number {
    return this.infoOf(path).stats?.size ?? 0;
  }

  /** The milliseconds since a path last changed, or 0 if it is missing. */
  ageOf(path: string): number {
    const { stats, lookedAt } = this.infoOf(path);
    return stats ? lookedAt - stats.ctimeMs : 0;
  }

  realPath(path: string): string {
    return this.observe('real', path).result;
  }

  unsavedText(path: string): string | undefined {
    const { unsaved } = this;
    return unsaved && memo(this.texts, path, () => unsaved(path));
  }

  observe(probe: keyof PathInfo['observations'], path: string): Observation {
    const info = this.infoOf(path);
    info.observations[probe] ??= this.look(probe, path, info);
    return info.observations[probe];
  }

  /** Without `askHost`, the host's answers are taken to be the same. */
  holds(observation: Observation, askHost?: AskHost): boolean {
    const { probe, path, result } = observation;
    if (probe === 'untracked') return true;
    if (probe === 'host') return !askHost || (askHost(requestOf(observation)) ?? '') === result;
    const latest = this.observe(probe, path);
    return latest === observation || (latest.result === result && !observation.isFresh);
  }

  private look(probe: keyof PathInfo['observations'], path: string, info: PathInfo): Observation {
    const { stats, isLink, lookedAt } = info;
    switch (probe) {
      case 'kind':
        return { probe, path, result: this.kindOf(path) };
      case 'real': {
        if (!stats) return { probe, path, result: path };
        const folder = dirname(path);
        const isPlain = !isLink && folder !== dirname(folder);
        const result = isPlain ? this.realPath(folder) + sep + basename(path) : fs.realpathSync.native(path);
        return { probe, path, result };
      }
      case 'content': {
        const text = this.unsavedText(path);
        if (text !== undefined) return { probe, path, result: text };
        return {
          probe,
          path,
          result: stampOf(stats),
          isFresh: stats !== undefined && isFresh(stats.ctimeMs, lookedAt),
        };
      }
      case 'package': {
        const [manifest, dependencies] = signsOfPackage(path);
        const parts = [this.realPath(path), this.observe('content', manifest).result, this.kindOf(dependencies)];
        return { probe, path, result: parts.join(' ') };
      }
    }
  }

  private infoOf(path: string): PathInfo {
    let info = this.infos.get(path);
    if (info) return info;
    const absent = this.absentBeside(path);
    const lookedAt = Date.now();
    const own = absent?.has(path) ? undefined : stat(fs.lstatSync, path);
    if (!own) absent?.add(path);
    const isLink = own?.isSymbolicLink() ?? false;
    const observations = { kind: undefined, real: undefined, content: undefined, package: undefined };
    info = { isLink, stats: isLink ? stat(fs.statSync, path) : own, lookedAt, observations };
    this.infos.set(path, info);
    return info;
  }

  /** The paths in the same folder that are known to be absent. Undefined while the folder's stamp can't be trusted. */
  private absentBeside(path: string): Set<string> | undefined {
    const folder = dirname(path);
    if (folder === path) return undefined;
    const { result: stamp, isFresh } = this.observe('content', folder);
    // A folder that can't be seen may still be entered, and nothing would then show a change in it.
    if (isFresh || stamp === ABSENT) return undefined;
    if (absentByFolder.get(folder)?.stamp !== stamp) absentByFolder.set(folder, { stamp, paths: new Set() });
    return absentByFolder.get(folder)?.paths;
  }
}

/** The paths that show whether an installed package has changed. */
const signsOfPackage = (root: string): [manifest: string, dependencies: string] => [
  `${root}${sep}package.json`,
  `${root}${sep}node_modules`,
];

export function readsOf(observations: Observations): Reads {
  const now = new Snapshot();
  const files = new Set<string>();
  const folders = new Set<string>();
  const missing = new Set<string>();
  for (const { probe, path } of observations) {
    if (probe === 'host' || probe === 'untracked') continue;
    for (const read of probe === 'package' ? signsOfPackage(path) : [path]) {
      const kind = now.kindOf(read);
      if (kind === 'missing') missing.add(read);
      else if (kind === 'file') files.add(read);
      else if (probe === 'content') folders.add(read);
    }
  }
  return { files: [...files], folders: [...folders], missing: [...missing] };
}

export const pathsIn = ({ files, folders, missing }: Reads): string[] => [...files, ...folders, ...missing];
