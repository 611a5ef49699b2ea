// The value of a JSON module.
import { lazy } from '../../collections';
import type { Location } from '../../diagnostics/problem';
import type { Constant, Definition, Layout, Value } from '../model/domain';
import { constantOf, newObject, NO_KEYS } from '../model/values';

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
  const layout = (): Layout => ({ keys: new Map(Object.entries(data).map(([name, item]) => [name, [define(item)]])) });
  return [newObject('object', location, lazy(layout))];
}
