import { lazy } from '../../collections';
import type { Declared, Value } from '../model/domain';

export const NOTHING: Declared = { keys: new Map(), isMap: false };

/** The same things, with what a type says of them added to what earlier types did. */
export function withType(value: Value, type: () => Declared): Value {
  return value.map((thing) => {
    const earlier = thing.declared;
    const merged = (): Declared => {
      const [own, other] = [type(), earlier?.()];
      if (!other) return own;
      return { keys: new Map([...other.keys, ...own.keys]), isMap: own.isMap || other.isMap };
    };
    return { ...thing, declared: lazy(merged, () => NOTHING) };
  });
}
