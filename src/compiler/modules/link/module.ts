// A loaded module, and the namespace of one that is a single value: CommonJS, JSON or one of Node's own.
import { lazy, mapLazily } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { attempt, CompileError, type Location } from '../../diagnostics/problem';
import type { Constant, Definition, Layout, Value } from '../../keys/model/domain';
import { constantOf, newObject, NO_KEYS, unknown } from '../../keys/model/values';
import { shapeOf, type Key } from '../../keys/shape';
import { namespaceOfShape, unknownNamespace, type Namespace } from './namespace';

export interface Module {
  file: string | undefined;
  format: 'module' | 'commonjs' | 'json' | 'builtin' | 'foreign';
  namespace(): Namespace;
  /** What `require` gives. */
  value(): Value;
  /** The names that can be imported by name in every host. Absent when all of them can. */
  importable?(): ReadonlySet<string>;
}

/** A module that is one value, whose keys are its names. */
export function valueModule(file: string, format: Module['format'], compute: () => Value): Module {
  const circular: Gap = { reason: 'circular', location: { file } };
  const value = lazy(compute, () => unknown(circular));
  const namespace = (): Namespace => {
    const { keys, gap, escapedAt } = shapeOf(value());
    const asExport = (key: Key): Key => (key.kind === 'accessor' ? { ...key, kind: 'hidden' } : key);
    const exported = mapLazily(keys, asExport);
    // Any module that requires a CommonJS one can add to it.
    return namespaceOfShape({
      keys: exported,
      gap,
      escapedAt: format === 'commonjs' ? { reason: 'shared', location: { file } } : escapedAt,
    });
  };
  return { file, format, value, namespace: lazy(namespace, () => unknownNamespace(circular)) };
}

export function jsonValue(data: unknown, location: Location): Value {
  if (typeof data !== 'object' || data === null) return constantOf(location, data as Constant);
  if (Array.isArray(data)) {
    const items = (): Value[] => data.map((item) => jsonValue(item, location));
    return [
      newObject('array', location, () => ({ keys: NO_KEYS, gap: { reason: 'expression', location } }), { items }),
    ];
  }
  const define = (item: unknown): Definition => ({
    kind: 'field',
    location,
    value: lazy(() => jsonValue(item, location)),
  });
  const layout = (): Layout => ({
    keys: new Map(Object.entries(data).map(([name, item]) => [name, [define(item)]])),
  });
  return [newObject('object', location, lazy(layout))];
}

/** The value that a step gives, or an unknown one that remembers the step's error. */
export function orUnknown(location: Location, step: () => Value): Value {
  const value = attempt(step);
  return value instanceof CompileError ? unknown(gapOfError(location, value)) : value;
}

/** A module that fails to load leaves a gap, and is only reported if its names turn out to be needed. */
export const gapOfError = (location: Location, { problem }: CompileError): Gap => ({
  reason: 'broken-module',
  location,
  cause: problem,
});
