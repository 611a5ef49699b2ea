// The store of expansions. It keeps what a host made of a file with all that the result depended on, in memory and in
// `node_modules/.cache`, and gives it back only while all of that still holds. Nothing in this folder loads the compiler.
import { inspect } from 'node:util';
import { requestOf, type AskHost, type Observation, type Observations } from '../modules/disk/observation';
import { Snapshot } from '../modules/disk/snapshot';
import { storeFolderFor } from './folder';
import { hashOf } from './hash';
import { isUnpatched, saveStamps } from './packages';
import { installedVersion } from './version';

/** Names a result. A file has one slot for each value of `settings`, which holds the result of its latest text. */
export interface Key {
  file: string;
  text: string;
  /** The project's root. */
  cwd: string;
  /** The host's name, and all else that the result depends on and that no observation shows. */
  settings: object;
}

/** A result with all that it depended on. `value` is plain data, which JSON can hold. */
export interface Tracked<T> {
  value: T;
  observations: Observations;
}

interface Entry<T> extends Tracked<T> {
  textHash: string;
  /** For each installed package that was read, the name of the file that lists the stamps of its files. */
  packages: string[];
}

const isOff = (): boolean => process.env.DESTRUCTURE_CACHE === 'false';

/** `inspect`, unlike JSON, tells a malformed option from a missing one. `NODE_ENV` picks a bundler's conditions. */
function slotOf({ file, cwd, settings }: Key): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity };
  return hashOf([installedVersion(), process.env.NODE_ENV ?? '', file, cwd, inspect(settings, whole)]);
}

/** The stored result, or else a new one, which is then stored. */
export function throughStore<T>(key: Key, compute: () => Tracked<T>, askHost?: AskHost): Tracked<T> {
  return lookUp<T>(key, askHost) ?? keep(key, compute(), askHost);
}

/** A result that is current. Without `askHost`, it is left to the caller to check the host's answers. */
export function lookUp<T>(key: Key, askHost?: AskHost, now = new Snapshot()): Tracked<T> | undefined {
  if (isOff()) return undefined;
  const folder = storeFolderFor(key.cwd);
  const entry = folder.read(slotOf(key)) as Entry<T> | undefined;
  const isCurrent =
    entry?.textHash === hashOf([key.text]) &&
    entry.observations.every((observation) => now.holds(observation, askHost)) &&
    entry.packages.every((name) => isUnpatched(folder, name, now));
  return isCurrent ? entry : undefined;
}

/** Stores a result, unless it can't be checked later. `askHost` has to give the answers that it gave for the result. */
export function keep<T>(key: Key, result: Tracked<T>, askHost?: AskHost): Tracked<T> {
  if (isOff() || result.observations.some(({ probe, isFresh }) => probe === 'untracked' || isFresh)) return result;
  // A plan may have been told to ignore some of the host's answers.
  const asAnswered = (observation: Observation): Observation =>
    askHost && observation.probe === 'host'
      ? { ...observation, result: askHost(requestOf(observation)) ?? '' }
      : observation;
  const observations = result.observations.map(asAnswered);
  const folder = storeFolderFor(key.cwd);
  const packages = observations.filter(({ probe }) => probe === 'package').map((each) => saveStamps(folder, each));
  const entry: Entry<T> = { value: result.value, observations, textHash: hashOf([key.text]), packages };
  folder.write(slotOf(key), JSON.stringify(entry));
  return result;
}
