// The stamps of the files that were read in an installed package. A barrel leads to hundreds, so they are kept in lists
// that many entries share. Each list holds only what was read since the one before it.
import { lookedAtIn } from '../modules/disk/installed';
import type { Observation, Observations } from '../modules/disk/observation';
import type { Snapshot } from '../modules/disk/snapshot';
import type { StoreFolder } from './folder';
import { hashOf } from './hash';

interface StampList {
  stamps: Observations;
  earlier: string | undefined;
}

/** By name, whether a list and all before it hold. From then on, the process goes by the package's package.json. */
const verdicts = new Map<string | undefined, boolean>([[undefined, true]]);

/** The last list that this process wrote for each package, and how many stamps it had by then. */
const lastSaved = new WeakMap<object, { folder: StoreFolder; count: number; name: string }>();

/** Returns the name of a list that covers all that this process has read in the package. */
export function saveStamps(folder: StoreFolder, ofPackage: Observation): string {
  const stamps = lookedAtIn(ofPackage);
  const last = lastSaved.get(stamps)?.folder === folder ? lastSaved.get(stamps) : undefined;
  if (last?.count === stamps.size) return last.name;
  const list: StampList = { stamps: [...stamps.values()].slice(last?.count), earlier: last?.name };
  const json = JSON.stringify(list);
  const name = hashOf([json]);
  folder.write(name, json);
  lastSaved.set(stamps, { folder, count: stamps.size, name });
  verdicts.set(name, true);
  return name;
}

export function isUnpatched(folder: StoreFolder, latest: string, now: Snapshot): boolean {
  const passed: string[] = [];
  let name: string | undefined = latest;
  while (name !== undefined && !verdicts.has(name)) {
    const list = folder.read(name) as StampList | undefined;
    passed.push(name);
    if (!list?.stamps.every((stamp) => now.holds(stamp))) break;
    name = list.earlier;
  }
  const verdict = verdicts.get(name) ?? false;
  for (const each of passed) verdicts.set(each, verdict);
  return verdict;
}
