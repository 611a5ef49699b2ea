// What a method does to a walked Map or array.
import type * as t from '@babel/types';
import {
  calleeName,
  isCall,
  isFunction,
  isMember,
  parametersOf,
  unwrap,
  type Call,
  type Member,
} from '../../syntax/nodes';
import type { Use } from '../model/domain';
import { enter, UNKNOWN_ARGUMENTS } from '../model/frames';
import { into } from '../model/uses';
import { definitionAt, gapAt, soleConstant, staticKey, valueAt } from '../model/values';
import type { EffectRecorder } from './recorder';

const ONLY_READS =
  /^(has|keys|values|entries|includes|indexOf|join|slice|concat|at|flat|toSorted|toReversed|toString|reduce)$/;
const VISITS_EACH = /^(forEach|map|flatMap|filter|find|findIndex|some|every)$/;

/**
 * `use` is the call. False when the object is no collection.
 *   map.set('a', 1)   -> a write of `a`        list.forEach((x) => ...)   -> `x` reads each item
 *   map.has('a')      -> no change             list.push(x)               -> an unknown write
 */
export function callCollectionMethod(recorder: EffectRecorder, use: Use, member: Member, call: Call): boolean {
  const { kind } = recorder.object;
  if (kind !== 'map' && kind !== 'array') return false;
  const method = staticKey(member) ?? '';
  const [first, second] = call.arguments;
  const keyOf = (): unknown => first && soleConstant(valueAt(first, use.frame));

  if (kind === 'map' && method === 'get') {
    recorder.readAny((key) => {
      if (keyOf() === key) return [use];
      return keyOf() === undefined ? [{ ...use, certainty: 'guess' }] : [];
    });
  } else if (kind === 'map' && method === 'set' && second) {
    recorder.follow(use);
    recorder.later(use, () => {
      const key = keyOf();
      if (typeof key === 'string') recorder.write(use, key, definitionAt(use, second));
      else recorder.writeUnknown(use, gapAt(use, 'computed-write'));
    });
  } else if (ONLY_READS.test(method) || VISITS_EACH.test(method)) {
    recorder.escape({ ...use, isCopy: true }, 'shared');
    if (first && VISITS_EACH.test(method)) recorder.readAny(() => firstParameterOf(unwrap(first), use));
  } else {
    recorder.writeUnknown(use, gapAt(use, method === 'delete' || method === 'clear' ? 'deletion' : 'computed-write'));
  }
  return true;
}

/** The patterns that get each item of a list: the `x` of `for (const x of list)` or `list.map((x) => ...)`. */
export function itemPatternsOf(use: Use): Use[] {
  const { syntax } = use.frame;
  const parent = syntax.parentOf(syntax.withWrappers(use.node));
  if (parent?.type === 'ForOfStatement') {
    const target = parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0]?.id : parent.left;
    return target ? [into(use, target, 'branch')] : [];
  }
  const call = isMember(parent) ? syntax.parentOf(parent) : undefined;
  if (!isCall(call) || !VISITS_EACH.test(calleeName(call))) return [];
  const [callback] = call.arguments;
  return callback ? firstParameterOf(unwrap(callback), use) : [];
}

function firstParameterOf(callback: t.Node, use: Use): Use[] {
  const fns = isFunction(callback)
    ? [{ node: callback, frame: use.frame }]
    : valueAt(callback, use.frame).flatMap(({ fn }) => fn ?? []);
  return fns.flatMap((fn) => {
    const [parameter] = parametersOf(fn.node);
    const frame = parameter && enter(fn, use, UNKNOWN_ARGUMENTS);
    return frame ? { ...into(use, parameter, 'branch'), frame } : [];
  });
}
