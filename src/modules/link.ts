// ECMAScript's GetExportedNames and ResolveExport. The specification recurses; the same answers come from asking
// which bindings a name can reach, and that takes a queue and no stack.
import { append, memo } from '../collections';
import { overLimit } from '../diagnostics/catalogue';
import type { Location } from '../diagnostics/problem';
import { Refusal } from '../diagnostics/problem';
import type { Key } from '../keys/shape';
import type { Limits } from '../keys/value';
import type { Entry, Namespace } from './namespace';

const MOST_DEPTH = 5000;

/** A binding that a name leads to, and the length of the shortest way there. */
export interface Origin {
  key: Key;
  typeOnly: boolean;
  distance: number;
}

export interface Found {
  key: Key;
  typeOnly: boolean;
  /** The second binding, when the name is ambiguous. */
  rival: Key | undefined;
}

interface Visit {
  namespace: Namespace;
  typeOnly: boolean;
  distance: number;
}

/** All that a namespace and its stars declare. */
interface Table extends Limits {
  declarers: Map<string, Visit[]>;
}

export class Linker {
  private readonly tables = new Map<Namespace, Table>();

  /** `blame` is named when a chain is too deep. */
  constructor(private readonly blame: Location) {}

  /** Every name that may be there. `find` has the last word on each. */
  namesOf(namespace: Namespace): Iterable<string> {
    return this.tableOf(namespace).declarers.keys();
  }

  limitsOf(namespace: Namespace): Limits {
    return this.tableOf(namespace);
  }

  leadsTo(namespace: Namespace, other: Namespace): boolean {
    return this.reach(namespace, () => false).some((visit) => visit.namespace === other);
  }

  find(namespace: Namespace, name: string): Found | undefined {
    const declarers = this.declarersOf(namespace, name);
    const [only] = declarers;
    if (!only) return undefined;
    const entry = declarers.length === 1 ? only.namespace.own.get(name) : undefined;
    const key = entry && keyWithoutLinking(entry);
    if (key && entry.kind !== 'hidden') return { key, typeOnly: only.typeOnly || entry.typeOnly, rival: undefined };

    const [first, second] = distinct(this.originsOf(namespace, name));
    return first && { key: first.key, typeOnly: first.typeOnly, rival: second?.key };
  }

  /** Nearest first. One binding may appear more than once. */
  originsOf(namespace: Namespace, name: string): Origin[] {
    const origins: Origin[] = [];
    const shortest = new Map<Entry, { type: number; value: number }>();
    const queue = [{ namespace, name, typeOnly: false, distance: 0 }];
    for (const step of queue) {
      for (const declarer of this.declarersOf(step.namespace, step.name)) {
        const entry = declarer.namespace.own.get(step.name);
        if (!entry || entry.kind === 'hidden') continue;
        const typeOnly = step.typeOnly || declarer.typeOnly || entry.typeOnly;
        const distance = this.checked(step.distance + declarer.distance);
        const best = memo(shortest, entry, () => ({ type: Infinity, value: Infinity }));
        if (distance >= best[typeOnly ? 'type' : 'value']) continue;
        best[typeOnly ? 'type' : 'value'] = distance;

        if (entry.kind === 'binding') origins.push({ key: entry.key, typeOnly, distance });
        else if (this.declarersOf(entry.target(), entry.name).length > 0) {
          queue.push({ namespace: entry.target(), name: entry.name, typeOnly, distance: distance + 1 });
        } else if (entry.standIn) origins.push({ key: entry.standIn, typeOnly, distance });
      }
    }
    return origins.sort((a, b) => a.distance - b.distance);
  }

  /** The namespaces whose own entry for a name is in view of this one. */
  private declarersOf(namespace: Namespace, name: string): readonly Visit[] {
    if (namespace.own.has(name)) return [{ namespace, typeOnly: false, distance: 0 }];
    if (name === 'default') {
      const [star] = namespace.isView ? namespace.stars() : [];
      return star ? this.declarersOf(star.namespace, name) : [];
    }
    const declarers = this.tableOf(namespace).declarers.get(name) ?? [];
    const canShadow = declarers.length > 1 && declarers.some((visit) => visit.namespace.stars().length > 0);
    if (!canShadow) return declarers;
    const declares = (other: Namespace): boolean => other.own.has(name);
    return this.reach(namespace, declares).filter((visit) => declares(visit.namespace));
  }

  private tableOf(namespace: Namespace): Table {
    return memo(this.tables, namespace, () => {
      const table: Table = { declarers: new Map() };
      for (const visit of this.reach(namespace, () => false)) {
        for (const name of visit.namespace.own.keys()) append(table.declarers, name, visit);
        if (visit.typeOnly) continue;
        table.gap ??= visit.namespace.gap;
        table.opening ??= visit.namespace.opening;
      }
      return table;
    });
  }

  /** The namespaces behind the stars, by the shortest way that carries values, or failing that types. */
  private reach(start: Namespace, stopsAt: (namespace: Namespace) => boolean): Visit[] {
    const visits = new Map<Namespace, Visit>();
    const queues = { value: [{ namespace: start, typeOnly: false, distance: 0 }], type: [] as Visit[] };
    for (const queue of [queues.value, queues.type]) {
      for (const visit of queue) {
        if (visits.has(visit.namespace)) continue;
        visits.set(visit.namespace, visit);
        if (stopsAt(visit.namespace)) continue;
        for (const star of visit.namespace.stars()) {
          const typeOnly = visit.typeOnly || star.typeOnly;
          const distance = this.checked(visit.distance + (visit.namespace.isView ? 0 : 1));
          queues[typeOnly ? 'type' : 'value'].push({ namespace: star.namespace, typeOnly, distance });
        }
      }
    }
    return [...visits.values()];
  }

  private checked(distance: number): number {
    if (distance > MOST_DEPTH) throw new Refusal(overLimit(this.blame, '5,000 re-exports in a chain'));
    return distance;
  }
}

function keyWithoutLinking(entry: Entry): Key | undefined {
  if (entry.kind === 'binding') return entry.key;
  return entry.kind === 'forward' && entry.isValue ? entry.standIn : undefined;
}

/** The first origin of each binding. Where there is a value, types don't count: they are gone at run time. */
export function distinct<T extends Origin>(origins: readonly T[]): T[] {
  const values = origins.filter(({ typeOnly }) => !typeOnly);
  const byIdentity = new Map<unknown, T>();
  for (const origin of values.length > 0 ? values : origins) memo(byIdentity, origin.key.identity, () => origin);
  return [...byIdentity.values()];
}
