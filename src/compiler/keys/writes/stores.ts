// A walked object that is put into another object or a collection. The walk goes on wherever that is read:
//   const h = { o };  h.o.a = 1;   or   map.set('k', o);  map.get('k').a = 1;   -> a write of `a` to `o`
import type * as t from '@babel/types';
import { calleeName, isCall, isMember, unwrap } from '../../syntax/nodes';
import type { AbstractObject, CallOrNew, Escape, Frame, Use, Value } from '../model/domain';
import { weaker } from '../model/uses';
import { allocationOf, computedKeyNames, effectsOf, gapAt, keyNames, valueAt } from '../model/values';
import { readersSeeing } from './reaching';
import type { EffectRecorder } from './recorder';

/** Where an object is put. Its parts are evaluated only when the walk gets to it. */
interface Slot {
  holder: () => Value;
  /** Undefined when they are not known. */
  keys: () => string[] | undefined;
}

/** `stored` is the expression that is put in the slot. */
export function storeIn(recorder: EffectRecorder, use: Use, slot: Slot, stored = use.node): void {
  recorder.later(use, () => {
    const keys = slot.keys();
    if (!keys) recorder.escape(use, 'lost');
    const holders = slot.holder();
    recorder.checkWasRead(holders);
    for (const object of asReturned(holders, use.frame, recorder.origin.frame)) {
      if (object.walks.length === 0) recorder.escape(use, 'shared');
      for (const effects of effectsOf(object)) {
        recorder.gap ??= effects.gap;
        if (effects.escapes.length > 0) recorder.escape(use, 'shared');
        if (effects.escapes.some(leavesSharedFrame)) recorder.writeUnknown(use, gapAt(use, 'out-of-steps'));
        if (effects.origin.frame.unit !== use.frame.unit) continue;
        const readers = (keys ?? effects.keysRead()).flatMap((key) =>
          readersSeeing(object, effects, key, ({ node }) => node === stored),
        );
        for (const reader of readers) {
          const certainty = keys ? weaker(use.certainty, reader.certainty) : 'guess';
          recorder.follow({ ...reader, isCopy: use.isCopy, certainty });
        }
      }
    }
  });
}

/** `{ key: o }` */
export function storeInObject(recorder: EffectRecorder, use: Use, property: t.ObjectProperty): void {
  const literal = use.frame.syntax.parentOf(property);
  if (!literal || property.value !== use.node) return;
  storeIn(recorder, use, {
    holder: () => valueAt(literal, use.frame),
    keys: () => keyNames(property, use.frame),
  });
}

/** `[o]` */
export function storeInArray(recorder: EffectRecorder, use: Use, array: t.ArrayExpression): void {
  storeAsEntry(recorder, use, array);
  storeIn(recorder, use, {
    holder: () => valueAt(array, use.frame),
    keys: () => [String(array.elements.indexOf(use.node as t.Expression))],
  });
}

/** `map.set(key, o)` and `list.push(o)` */
export function storeInCollection(recorder: EffectRecorder, use: Use, call: CallOrNew): void {
  const callee = unwrap(call.callee);
  if (!isMember(callee)) return;
  const [key, stored] = call.arguments;
  const holders = (kind: AbstractObject['kind']): Value =>
    valueAt(callee.object, use.frame).filter((object) => object.kind === kind);
  if (calleeName(call) === 'set' && key && stored === use.node) {
    storeIn(recorder, use, {
      holder: () => holders('map'),
      keys: () => computedKeyNames(key, use.frame),
    });
  } else if (/^(push|unshift)$/.test(calleeName(call))) {
    storeIn(recorder, use, {
      holder: () => holders('array'),
      keys: () => undefined,
    });
  }
}

/** `new Map([[key, o]])` and `Object.fromEntries([[key, o]])` */
function storeAsEntry(recorder: EffectRecorder, use: Use, pair: t.ArrayExpression): void {
  const [key, stored] = pair.elements;
  if (!key || stored !== use.node) return;
  const call = use.frame.syntax.grandparentOf(pair);
  if (!isCall(call) && call?.type !== 'NewExpression') return;
  if (!/^(Map|fromEntries)$/.test(calleeName(call))) return;
  storeIn(recorder, use, {
    holder: () => valueAt(call, use.frame),
    keys: () => computedKeyNames(key, use.frame),
  });
}

/** A holder that is returned from a shared frame can't be followed to the callers that may read it. */
function leavesSharedFrame({ site: { node, frame } }: Escape): boolean {
  const parent = frame.call?.sharedBy && frame.syntax.parentOf(node);
  return parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression';
}

/**
 * Replaces a holder that this call returns by its value in the caller, where it has more readers:
 *   const wrap = (o) => ({ o });  wrap(o).o.a = 1;   -> a write of `a` to `o`
 */
function asReturned(holders: Value, { call }: Frame, origin: Frame): Value {
  if (holders.length === 0 || !call || call.sharedBy || call === origin.call) return holders;
  const made = new Set(holders.map(allocationOf));
  const returned = valueAt(call.site.node, call.site.frame).filter((object) => made.has(allocationOf(object)));
  const gone = new Set(returned.map(allocationOf));
  return [
    ...holders.filter((object) => !gone.has(allocationOf(object))),
    ...asReturned(returned, call.site.frame, origin),
  ];
}
