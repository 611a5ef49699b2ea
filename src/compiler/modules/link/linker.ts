// ECMAScript's GetExportedNames and ResolveExport. The specification recurses; the same answers come from asking
// which bindings a name can reach, and that takes a queue and no stack.
import { append, memo } from '../../collections';
import type { Imprecision } from '../../keys/model/domain';
import type { Key } from '../../keys/shape';
import { checkDepth } from '../limits';
import { hidesValues, NO_STARS, type Entry, type Namespace } from './namespace';

/** A longer chain may be a cycle, which only the full search detects. */
const MAX_FAST_PATH_STEPS = 8;

/** A binding that a name resolves to, and the length of the shortest chain of re-exports to it. */
export interface Origin {
  key: Key;
  typeOnly: boolean;
  distance: number;
}

export interface Found {
  key: Key;
  typeOnly: boolean;
  /** The second binding, when the name is ambiguous. */
  conflict: Key | undefined;
}

/** A namespace that stars lead to. */
interface Visit {
  namespace: Namespace;
  typeOnly: boolean;
  /** The namespace is behind a type of the wanted name, which shadows any other type. */
  valueOnly?: boolean;
  distance: number;
}

/** All that a namespace and its stars declare. */
interface Table extends Imprecision {
  declarers: Map<string, Visit[]>;
}

const stepOutOf = ({ isSelection }: Namespace): number => (isSelection ? 0 : 1);

export class Linker {
  private readonly tables = new Map<Namespace, Table>();

  /** The error for too long a chain names `entryFile`. */
  constructor(private readonly entryFile: string | undefined) {}

  /** Every name that the namespace may have. Only `find` can tell whether it does. */
  namesOf(namespace: Namespace): Iterable<string> {
    return (namespace.stars === NO_STARS ? namespace.own : this.tableOf(namespace).declarers).keys();
  }

  imprecisionOf(namespace: Namespace): Imprecision {
    return namespace.stars === NO_STARS ? namespace : this.tableOf(namespace);
  }

  /** The one namespace, this or one behind its stars, that declares a name which carries a value. */
  soleDeclarerOf(namespace: Namespace, name: string): Namespace | undefined {
    const [only, other] = this.declarersOf(namespace, name);
    return other || only?.typeOnly ? undefined : only?.namespace;
  }

  leadsTo(namespace: Namespace, other: Namespace): boolean {
    return this.reach(namespace).some((visit) => visit.namespace === other);
  }

  /**
   * Resolves a name to its binding.
   *   export * from 'x'; export const a = 1   -> the module's own `a`
   *   export * from 'x'; export * from 'y'    -> a conflict, if `a` is a different binding in each
   */
  find(namespace: Namespace, name: string): Found | undefined {
    // Fast path: most names resolve through one short chain, and need no search.
    let from = namespace;
    let wanted = name;
    let typeOnly = false;
    let fallback: Key | undefined;
    for (let steps = 0; steps < MAX_FAST_PATH_STEPS; steps += 1) {
      let entry = from.own.get(wanted);
      if (!hidesValues(entry)) {
        const declarers = this.declarersOf(from, wanted);
        const only = declarers[0];
        if (!only) return fallback && { key: fallback, typeOnly, conflict: undefined };
        if (declarers.length > 1) break;
        entry = only.namespace.own.get(wanted);
        typeOnly ||= only.typeOnly;
      }
      if (!entry || entry.kind === 'hidden') return undefined;
      typeOnly ||= entry.typeOnly;
      if (entry.kind === 'binding') return { key: entry.key, typeOnly, conflict: undefined };
      fallback = entry.fallback;
      if (steps === 0 && entry.isValue && fallback) return { key: fallback, typeOnly, conflict: undefined };
      from = entry.target();
      wanted = entry.name;
    }

    const [first, second] = distinct(this.originsOf(namespace, name));
    return first && { key: first.key, typeOnly: first.typeOnly, conflict: second?.key };
  }

  /** Every binding that a name can resolve to, nearest first. One binding may appear more than once. */
  originsOf(namespace: Namespace, name: string): Origin[] {
    const origins: Origin[] = [];
    const shortest = new Map<Entry, { type: number; value: number }>();
    const queue = [{ namespace, name, typeOnly: false, valueOnly: false, distance: 0 }];
    for (const step of queue) {
      for (const declarer of this.declarersOf(step.namespace, step.name)) {
        const entry = declarer.namespace.own.get(step.name);
        if (!entry || entry.kind === 'hidden') continue;
        const typeOnly = step.typeOnly || declarer.typeOnly || entry.typeOnly;
        const valueOnly = step.valueOnly || (declarer.valueOnly ?? false);
        if (typeOnly && valueOnly) continue;
        const distance = this.checked(step.distance + declarer.distance);
        const best = memo(shortest, entry, () => ({ type: Infinity, value: Infinity }));
        const meaning = typeOnly ? 'type' : 'value';
        if (distance >= best[meaning]) continue;
        best[meaning] = distance;

        if (entry.kind === 'binding') {
          origins.push({ key: entry.key, typeOnly, distance });
        } else if (this.declarersOf(entry.target(), entry.name).length > 0) {
          const further = distance + stepOutOf(declarer.namespace);
          queue.push({
            namespace: entry.target(),
            name: entry.name,
            typeOnly,
            valueOnly,
            distance: further,
          });
        } else if (entry.fallback) origins.push({ key: entry.fallback, typeOnly, distance });
      }
    }
    return origins.sort((a, b) => a.distance - b.distance);
  }

  /** This namespace or those behind its stars that have an own entry for a name, apart from any that are shadowed. */
  private declarersOf(namespace: Namespace, name: string): readonly Visit[] {
    const own = namespace.own.get(name);
    const isLast = namespace.stars === NO_STARS || hidesValues(own) || (own && name === 'default');
    if (isLast) return own ? [{ namespace, typeOnly: false, distance: 0 }] : [];
    // `export *` never passes `default` on, but `omit` does.
    if (name === 'default') {
      const star = namespace.isSelection ? namespace.stars()[0] : undefined;
      return star ? this.declarersOf(star.namespace, name) : [];
    }
    const declarers = this.tableOf(namespace).declarers.get(name) ?? [];
    const canShadow = declarers.length > 1 && declarers.some((visit) => visit.namespace.stars().length > 0);
    if (!canShadow) return declarers;
    const nearest = (declares: (other: Namespace) => boolean): Visit[] =>
      this.reach(namespace, declares).filter((visit) => declares(visit.namespace));
    const visits = nearest((other) => other.own.has(name));
    if (visits.every((visit) => hidesValues(visit.namespace.own.get(name)))) return visits;

    // A type shadows other types of its name, but not a value behind a further star.
    const behindTypes = nearest((other) => hidesValues(other.own.get(name))).filter(
      (visit) => !visit.typeOnly && !visits.some((other) => other.namespace === visit.namespace),
    );
    return [...visits, ...behindTypes.map((visit) => ({ ...visit, valueOnly: true }))];
  }

  private tableOf(namespace: Namespace): Table {
    return memo(this.tables, namespace, () => {
      const table: Table = { declarers: new Map() };
      for (const visit of this.reach(namespace)) {
        for (const name of visit.namespace.own.keys()) append(table.declarers, name, visit);
        if (visit.typeOnly) continue;
        table.gap ??= visit.namespace.gap;
        table.escapedAt ??= visit.namespace.escapedAt;
      }
      return table;
    });
  }

  /** The namespaces behind the stars, each by its shortest chain that carries values or, failing that, only types. */
  private reach(start: Namespace, stopsAt?: (namespace: Namespace) => boolean): Visit[] {
    const visits = new Map<Namespace, Visit>();
    const queues = { value: [{ namespace: start, typeOnly: false, distance: 0 }], type: [] as Visit[] };
    for (const queue of [queues.value, queues.type]) {
      for (const visit of queue) {
        if (visits.has(visit.namespace)) continue;
        visits.set(visit.namespace, visit);
        if (stopsAt?.(visit.namespace)) continue;
        for (const star of visit.namespace.stars()) {
          const typeOnly = visit.typeOnly || star.typeOnly;
          const distance = this.checked(visit.distance + stepOutOf(visit.namespace));
          queues[typeOnly ? 'type' : 'value'].push({ namespace: star.namespace, typeOnly, distance });
        }
      }
    }
    return [...visits.values()];
  }

  private checked(distance: number): number {
    checkDepth(distance, this.entryFile);
    return distance;
  }
}

/** The first origin of each binding. Where there is a value, types don't count: they are gone at run time. */
export function distinct<T extends Origin>(origins: readonly T[]): T[] {
  const values = origins.filter(({ typeOnly }) => !typeOnly);
  const counted = values.length > 0 ? values : origins;
  const byIdentity = new Map<unknown, T>();
  for (const origin of counted) memo(byIdentity, origin.key.identity, () => origin);
  return [...byIdentity.values()];
}
