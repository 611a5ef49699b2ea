import { lazy } from '../../collections';
import type { DeclaredType, Value } from '../model/domain';

export const NO_TYPE: DeclaredType = { keys: new Map(), isMap: false };

/** The same objects, with a type's keys added to those that earlier types gave. */
export function withType(value: Value, type: () => DeclaredType): Value {
  return value.map((object) => {
    const earlier = object.declared;
    const merged = (): DeclaredType => {
      const [own, other] = [type(), earlier?.()];
      if (!other) return own;
      return { keys: new Map([...other.keys, ...own.keys]), isMap: own.isMap || other.isMap };
    };
    return { ...object, declared: lazy(merged, () => NO_TYPE) };
  });
}
