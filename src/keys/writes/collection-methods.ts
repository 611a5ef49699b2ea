// The methods of Maps and arrays, as what they do to a followed thing.
import {
  calleeName,
  isCall,
  isFunction,
  isMember,
  literalKey,
  parametersOf,
  unwrap,
  type Call,
  type Member,
} from '../../syntax/nodes';
import { enter, UNKNOWN_ARGUMENTS } from '../model/frames';
import type { Lead } from '../model/domain';
import { definitionAt, gapAt, into, soleConstant, valueAt } from '../model/values';
import type { Recorder } from './recorder';

const ONLY_READS =
  /^(has|keys|values|entries|includes|indexOf|join|slice|concat|at|flat|toSorted|toReversed|toString|reduce)$/;
const VISITS_EACH = /^(forEach|map|flatMap|filter|find|findIndex|some|every)$/;

/** `lead` is the call. Says whether the thing is a collection. */
export function useCollection(recorder: Recorder, lead: Lead, member: Member, call: Call): boolean {
  const { kind } = recorder.thing;
  if (kind !== 'map' && kind !== 'array') return false;
  const method = literalKey(member.property, member.computed) ?? '';
  const [first, second] = call.arguments;
  const keyOf = (): unknown => first && soleConstant(valueAt(first, lead.frame));

  if (kind === 'map' && method === 'get') {
    recorder.readAny((key) =>
      keyOf() === key ? [lead] : keyOf() === undefined ? [{ ...lead, certainty: 'guess' }] : [],
    );
  } else if (kind === 'map' && method === 'set' && second) {
    recorder.follow(lead);
    recorder.later(lead, () => {
      const key = keyOf();
      if (typeof key === 'string') recorder.write(lead, key, definitionAt(lead, second));
      else recorder.doubt(lead, gapAt(lead, 'computed-write'));
    });
  } else if (ONLY_READS.test(method) || VISITS_EACH.test(method)) {
    recorder.escape({ ...lead, isCopy: true }, false);
    if (first && VISITS_EACH.test(method)) recorder.readAny(() => firstParameterOf(unwrap(first), lead));
  } else {
    recorder.doubt(lead, gapAt(lead, method === 'delete' || method === 'clear' ? 'deletion' : 'computed-write'));
  }
  return true;
}

/** The patterns that take in each item of the list at `lead`, when a loop or a method visits it on the spot. */
export function visitorsOf(lead: Lead): Lead[] {
  const { syntax } = lead.frame.unit.script;
  const parent = syntax.parentOf(syntax.withWrappers(lead.node));
  if (parent?.type === 'ForOfStatement') {
    const target = parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0]?.id : parent.left;
    return target ? [into(lead, target, 'branch')] : [];
  }
  const call = isMember(parent) ? syntax.parentOf(parent) : undefined;
  const [callback] = isCall(call) && VISITS_EACH.test(calleeName(call) ?? '') ? call.arguments : [];
  return callback ? firstParameterOf(unwrap(callback), lead) : [];
}

function firstParameterOf(callback: Lead['node'], lead: Lead): Lead[] {
  const fns = isFunction(callback)
    ? [{ node: callback, frame: lead.frame }]
    : valueAt(callback, lead.frame).flatMap(({ fn }) => fn ?? []);
  return fns.flatMap((fn) => {
    const [parameter] = parametersOf(fn.node);
    const frame = parameter && enter(fn, lead, UNKNOWN_ARGUMENTS);
    return frame ? { ...into(lead, parameter, 'branch'), frame } : [];
  });
}
