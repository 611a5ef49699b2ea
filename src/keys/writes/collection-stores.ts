// The calls that put a followed thing into a collection.
import type * as t from '@babel/types';
import { calleeName, isCall, isMember, unwrap, type Call } from '../../syntax/nodes';
import type { AbstractObject, Use, Value } from '../model/domain';
import { valueAt } from '../model/values';
import { keyNames } from '../values/key-names';
import { storeIn } from './members';
import type { EffectRecorder } from './recorder';

/** `map.set(key, thing)` and `list.push(thing)` */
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
  } else if (/^(push|unshift)$/.test(calleeName(call) ?? '')) {
    storeIn(
      recorder,
      use,
      () => holders('array'),
      use.node,
      () => undefined,
    );
  }
}

/** `new Map([[key, thing]])` and `Object.fromEntries([[key, thing]])` */
export function storeAsEntry(recorder: EffectRecorder, use: Use, pair: t.ArrayExpression): void {
  const { syntax } = use.frame.unit.script;
  const [key, stored] = pair.elements;
  const call = syntax.parentOf(syntax.parentOf(pair) ?? pair);
  if (
    !key ||
    stored !== use.node ||
    !(isCall(call) || call?.type === 'NewExpression') ||
    !/^(Map|fromEntries)$/.test(calleeName(call) ?? '')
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
