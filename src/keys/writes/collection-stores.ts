// The calls that put a followed thing into a collection.
import type * as t from '@babel/types';
import { calleeName, isCall, isMember, unwrap, type Call } from '../../syntax/nodes';
import { keyNames } from '../values/key-names';
import type { Lead, Thing, Value } from '../model/domain';
import { valueAt } from '../model/values';
import { storeIn } from './members';
import type { Recorder } from './recorder';

/** `map.set(key, thing)` and `list.push(thing)` */
export function storeInCollection(recorder: Recorder, lead: Lead, call: Call | t.NewExpression): void {
  const callee = unwrap(call.callee);
  if (!isMember(callee)) return;
  const [key, stored] = call.arguments;
  const holders = (kind: Thing['kind']): Value =>
    valueAt(callee.object, lead.frame).filter((thing) => thing.kind === kind);
  if (calleeName(call) === 'set' && key && stored === lead.node) {
    storeIn(
      recorder,
      lead,
      () => holders('map'),
      stored,
      () => keyNames(key, true, lead.frame),
    );
  } else if (/^(push|unshift)$/.test(calleeName(call) ?? '')) {
    storeIn(
      recorder,
      lead,
      () => holders('array'),
      lead.node,
      () => undefined,
    );
  }
}

/** `new Map([[key, thing]])` and `Object.fromEntries([[key, thing]])` */
export function storeAsEntry(recorder: Recorder, lead: Lead, pair: t.ArrayExpression): void {
  const { syntax } = lead.frame.unit.script;
  const [key, stored] = pair.elements;
  const call = syntax.parentOf(syntax.parentOf(pair) ?? pair);
  if (
    !key ||
    stored !== lead.node ||
    !(isCall(call) || call?.type === 'NewExpression') ||
    !/^(Map|fromEntries)$/.test(calleeName(call) ?? '')
  )
    return;
  storeIn(
    recorder,
    lead,
    () => valueAt(call, lead.frame),
    stored,
    () => keyNames(key, true, lead.frame),
  );
}
