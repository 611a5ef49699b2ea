// The value of a call.
import type * as t from '@babel/types';
import { calleeName, isCall, isMember, stringOf, unwrap, type Call } from '../../syntax/nodes';
import { instanceOf } from './classes';
import { track } from '../writes/track';
import { invocationAt } from '../model/frames';
import type { Site, Thing, Value } from '../model/domain';
import { resultOf } from './returns';
import { propertyOf } from '../shape';
import { summarisedResult } from './summaries';
import { annotated } from '../types/annotations';
import { outOfStepsAt, soleConstant, union, unknownAt, valueAt } from '../model/values';

export function valueOfCall(site: Site<Call | t.NewExpression>, isAwaited = false): Value {
  const { node, frame } = site;
  const known = fromMap(site) ?? (isCall(node) ? summarisedResult({ node, frame }) : undefined);
  if (known) return known;
  const { callee, arguments: args } = invocationAt(site);

  const resultFrom = (thing: Thing): Value => {
    const { native, fn } = thing;
    if (outOfStepsAt(thing)) return [{ ...thing, declared: undefined }];
    if (native?.result) return native.result(site);
    if (node.type === 'NewExpression') return track(instanceOf(thing, site, args), site);
    if (!fn || fn.node.generator || (fn.node.async && !isAwaited)) return unknownAt(site, 'call');
    return annotated(track(resultOf(fn, site, args), site), fn, isAwaited);
  };
  return union(callee.map(resultFrom));
}

export function awaited(site: Site): Value {
  const { frame } = site;
  const node = unwrap(site.node);
  const imported =
    node.type === 'ImportExpression'
      ? node.source
      : isCall(node) && node.callee.type === 'Import'
        ? node.arguments[0]
        : undefined;
  const specifier = stringOf(imported);
  if (specifier !== undefined) return track(frame.unit.imported(specifier, undefined, site), site);

  const value = isCall(node) ? valueOfCall({ node, frame }, true) : valueAt(site.node, frame);
  return value.some((thing) => thing.layout().keys.has('then')) ? unknownAt(site, 'call') : value;
}

function fromMap(site: Site<Call | t.NewExpression>): Value | undefined {
  const { node, frame } = site;
  const callee = unwrap(node.callee);
  const method = calleeName(node);
  if (!isMember(callee) || (method !== 'get' && method !== 'set')) return undefined;
  const map = valueAt(callee.object, frame);
  if (!map.every((thing) => thing.kind === 'map' || outOfStepsAt(thing))) return undefined;
  if (method === 'set') return map;
  const key = node.arguments[0] && soleConstant(valueAt(node.arguments[0], frame));
  return typeof key === 'string' ? propertyOf(map, key, site) : unknownAt(site, 'computed-key');
}
