// The value of a call is what its function returns, for that call's arguments:
//   const make = (more) => ({ a: 1, ...more });  make({ b: 2 })   -> an object with `a` and `b`
import type * as t from '@babel/types';
import { calleeName, isCall, isMember, stringOf, unwrap } from '../../syntax/nodes';
import type { AbstractObject, CallOrNew, Site, Value } from '../model/domain';
import { invocationAt, resultOf } from '../model/frames';
import { importedAt, outOfStepsAt, soleConstant, union, unknownAt, valueAt } from '../model/values';
import { propertyOf } from '../shape';
import { annotated } from '../types/annotations';
import { track } from '../writes/track';
import { instanceOf } from './classes';
import { summarisedResult } from './summaries';

export function valueOfCall(site: Site<CallOrNew>, isAwaited = false): Value {
  const { node, frame } = site;
  const known = fromMap(site) ?? (isCall(node) ? summarisedResult({ node, frame }) : undefined);
  if (known) return known;
  const { callee, arguments: args } = invocationAt(site);

  const resultFrom = (object: AbstractObject): Value => {
    const { builtIn, fn } = object;
    if (outOfStepsAt(object)) return [{ ...object, declared: undefined }];
    if (builtIn?.result) return builtIn.result(site);
    if (node.type === 'NewExpression') return track(instanceOf(object, site, args), site);
    if (!fn || fn.node.generator || (fn.node.async && !isAwaited)) return unknownAt(site, 'call');
    return annotated(track(resultOf(fn, site, args), site), fn, isAwaited);
  };
  return union(callee.map(resultFrom));
}

/** `await import('./m.js')` -> the module's namespace. `await load()` -> what the async function returns. */
export function awaited(site: Site): Value {
  const { frame } = site;
  const node = unwrap(site.node);
  const specifier = specifierImportedBy(node);
  if (specifier !== undefined) return track(importedAt(site, specifier), site);

  const value = isCall(node) ? valueOfCall({ node, frame }, true) : valueAt(site.node, frame);
  return value.some((object) => object.layout().keys.has('then')) ? unknownAt(site, 'call') : value;
}

function specifierImportedBy(node: t.Node): string | undefined {
  if (node.type === 'ImportExpression') return stringOf(node.source);
  return isCall(node) && node.callee.type === 'Import' ? stringOf(node.arguments[0]) : undefined;
}

/** `map.get('a')` -> that entry. `map.set(...)` -> the Map. Undefined for any other call. */
function fromMap(site: Site<CallOrNew>): Value | undefined {
  const { node, frame } = site;
  const callee = unwrap(node.callee);
  const method = calleeName(node);
  if (!isMember(callee) || (method !== 'get' && method !== 'set')) return undefined;
  const map = valueAt(callee.object, frame);
  if (!map.every((object) => object.kind === 'map' || outOfStepsAt(object))) return undefined;
  if (method === 'set') return map;
  const key = node.arguments[0] && soleConstant(valueAt(node.arguments[0], frame));
  return typeof key === 'string' ? propertyOf(map, key, site) : unknownAt(site, 'computed-key');
}
