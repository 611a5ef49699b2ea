// The calls that put a walked object into a collection. The walk goes on wherever the collection is read:
//   map.set('k', o);  map.get('k').a = 1;   -> a write of `a` to `o`
import type * as t from '@babel/types';
import { calleeName, isCall, isMember, unwrap, type Call } from '../../syntax/nodes';
import type { AbstractObject, Use, Value } from '../model/domain';
import { valueAt } from '../model/values';
import { keyNames } from '../values/key-names';
import { storeIn } from './members';
import type { EffectRecorder } from './recorder';

/** `map.set(key, o)` and `list.push(o)` */
export function storeInCollection(recorder: EffectRecorder, use: Use, call: Call | t.NewExpression): void {
  const callee = unwrap(call.callee);
  if (!isMember(callee)) return;
  const [key, stored] = call.arguments;
  const holders = (kind: AbstractObject['kind']): Value =>
    valueAt(callee.object, use.frame).filter((object) => object.kind === kind);
  if (calleeName(call) === 'set' && key && stored === use.node) {
    storeIn(
      recorder,
      use,
      () => holders('map'),
      stored,
      () => keyNames(key, true, use.frame),
    );
  } else if (/^(push|unshift)$/.test(calleeName(call))) {
    storeIn(
      recorder,
      use,
      () => holders('array'),
      use.node,
      () => undefined,
    );
  }
}

/** `new Map([[key, o]])` and `Object.fromEntries([[key, o]])` */
export function storeAsEntry(recorder: EffectRecorder, use: Use, pair: t.ArrayExpression): void {
  const { syntax } = use.frame.unit.script;
  const [key, stored] = pair.elements;
  const call = syntax.grandparentOf(pair);
  if (
    !key ||
    stored !== use.node ||
    !(isCall(call) || call?.type === 'NewExpression') ||
    !/^(Map|fromEntries)$/.test(calleeName(call))
  )
    return;
  storeIn(
    recorder,
    use,
    () => valueAt(call, use.frame),
    stored,
    () => keyNames(key, true, use.frame),
  );
}
