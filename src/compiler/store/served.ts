// What a host has been given, and which of that an edit has made out of date. How to redo it is the host's own affair.
import fs from 'node:fs';
import { memo } from '../collections';
import type { AskHost, Observation, Observations } from '../modules/disk/observation';
import { Snapshot } from '../modules/disk/snapshot';

const ANY_EDIT: Observation = { probe: 'untracked', path: '', result: 'any edit' };

export class Served<Item> {
  private readonly items = new Map<string, Item>();
  /** Most observations are shared by many files, and are checked once for them all. */
  private readonly dependents = new Map<string, { observation: Observation; keys: Set<string> }>();

  get(key: string): Item | undefined {
    return this.items.get(key);
  }

  /** Without `observations`, any edit makes the item out of date. */
  set(key: string, item: Item, observations: Observations = [ANY_EDIT]): void {
    this.items.set(key, item);
    for (const observation of observations) {
      const { probe, path, result, isFresh = false } = observation;
      const id = `${probe} ${String(isFresh)} ${path}\0${result}`;
      memo(this.dependents, id, () => ({ observation, keys: new Set<string>() })).keys.add(key);
    }
  }

  /** Removes and returns each item that has an observation which no longer holds. */
  takeOutdated(holds = holdsOnDisk()): Item[] {
    const outdated: Item[] = [];
    for (const [id, { observation, keys }] of this.dependents) {
      if (observation !== ANY_EDIT && holds(observation)) continue;
      this.dependents.delete(id);
      for (const key of keys) {
        const item = this.items.get(key) as Item;
        if (this.items.delete(key)) outdated.push(item);
      }
    }
    return outdated;
  }
}

/** Checks observations against the files as they are now. */
export function holdsOnDisk(askHost?: AskHost): (observation: Observation) => boolean {
  const now = new Snapshot();
  return (observation) => now.holds(observation, askHost);
}

/** Updates a file's modification time, so that a host treats it as edited. */
export function touch(file: string): void {
  const now = new Date();
  fs.utimesSync(file, now, now);
}
