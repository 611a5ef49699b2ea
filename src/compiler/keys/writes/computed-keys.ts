// `target[key] = ...` where the key is a constant, an argument, or each key of a loop over something known. Every
// compiler's `export *` comes down to such a loop:
//   for (const key in { a, b }) o[key] = 1;   -> writes of `a` and `b`
import type * as t from '@babel/types';
import type { Gap } from '../../diagnostics/gaps';
import { calleeName, isCall, isFunction, isMember, parametersOf, unwrap } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scope';
import { callMadeBy, mentionsOf } from '../../syntax/timing';
import type {
  AbstractObject,
  ComputedWrite,
  Effects,
  Frame,
  KeyKind,
  Site,
  Use,
  UseVisitor,
  Value,
} from '../model/domain';
import { enter } from '../model/frames';
import { onward } from '../model/uses';
import { allocationOf, computedKeyNames, effectsOf, gapAt, valueAt } from '../model/values';
import { memberOf, stringsOf } from '../shape';
import { assignerOf, variableOf } from '../values/assignments';
import { shapeToCopy } from '../values/literals';
import { passesGuards } from './loop-guards';

interface LoopKeys {
  names: Map<string, KeyKind>;
  gap?: Gap | undefined;
  isOpen?: boolean;
  /** The loop, which is when the writes happen. */
  loop: Site;
}

export function writeComputed(visitor: UseVisitor, use: Use, write: ComputedWrite): void {
  function writeKey(writer: Use, name: string, kind: KeyKind): void {
    const valueOf = (node: t.Node): Value => valueFor(name, node, write.key, use.frame);
    const definition = name === '__proto__' ? undefined : write.define({ site: use, kind, valueOf });
    if (definition) visitor.write(writer, name, definition);
    else visitor.writeUnknown(writer, gapAt(use, 'computed-write'));
  }

  if (isOwnKey(write, use.frame)) return;
  const constants = computedKeyNames(write.key, use.frame);
  if (constants) {
    const writer = onward(use, use.node, constants.length === 1 ? 'sure' : 'branch');
    for (const name of constants) writeKey(writer, name, 'field');
    return;
  }

  const keys = loopKeys(use, write.key, write.target);
  if (keys) {
    const writer = { ...onward(use, keys.loop.node, 'branch'), frame: keys.loop.frame };
    if (keys.gap) visitor.writeUnknown(writer, keys.gap);
    if (keys.isOpen) visitor.escape(writer, 'shared');
    for (const [name, kind] of keys.names) writeKey(writer, name, kind);
    return;
  }

  const runs = runsOf(use);
  if (!runs) visitor.writeUnknown(use, gapAt(use, 'computed-write'));
  for (const frame of runs ?? []) writeComputed(visitor, { ...use, frame }, write);
}

/** `o[keys[i]] = ...`, where `keys` is `Object.keys(o)`, adds no key. */
function isOwnKey({ key, target }: ComputedWrite, frame: Frame): boolean {
  const node = unwrap(key);
  if (!isMember(node) || !node.computed) return false;
  const [list, ...otherLists] = valueAt(node.object, frame);
  const [written] = valueAt(target, frame);
  const isWritten = (object: AbstractObject): boolean => allocationOf(object) === (written && allocationOf(written));
  return otherLists.length === 0 && (list?.listing?.of.every(isWritten) ?? false);
}

function keyBinding(key: t.Node, { script, syntax }: Frame): Binding | undefined {
  const node = unwrap(key);
  const binding = node.type === 'Identifier' ? syntax.bindingAt(node) : undefined;
  return binding && variableOf(script, binding).assignments.length === 1 ? binding : undefined;
}

/** The value of `source[key]` in the iteration for `name` is that of `source.name`. */
function valueFor(name: string, expression: t.Node, key: t.Node, frame: Frame): Value {
  const node = unwrap(expression);
  const binding = keyBinding(key, frame);
  const readsByKey =
    isMember(node) && node.computed && binding !== undefined && keyBinding(node.property, frame) === binding;
  return readsByKey ? memberOf(valueAt(node.object, frame), name) : valueAt(node, frame);
}

/** A frame for each call of the function around a write, when it is only ever called by name. */
function runsOf({ node, frame }: Site): Frame[] | undefined {
  const { syntax } = frame;
  const fn = syntax.functionOf(node);
  if (!isFunction(fn) || frame.call?.callee === fn) return undefined;
  const runs = mentionsOf(syntax, fn).map((mention) => {
    const call = callMadeBy(syntax, mention);
    const isPlain = isCall(call) && unwrap(call.callee) === mention;
    return isPlain ? enter({ node: fn, frame }, { node: call, frame }, call.arguments) : undefined;
  });
  return runs.every((run) => run !== undefined) ? runs : undefined;
}

/** The keys that a loop's variable goes through, less those for which a guard skips the write. */
function loopKeys(site: Site, key: t.Node, target: t.Node | undefined): LoopKeys | undefined {
  const { frame } = site;
  const { script, syntax } = frame;
  const binding = keyBinding(key, frame);
  const declared = binding && variableOf(script, binding).assignments[0]?.target;
  const assigner = declared && assignerOf(syntax, declared);
  if (!binding || !assigner || syntax.parentOf(declared) !== assigner) return undefined;

  const owner = assigner.type === 'VariableDeclarator' ? syntax.grandparentOf(assigner) : assigner;
  const keys = owner && keysGivenBy({ node: owner, frame }, declared);
  if (!keys || !('body' in owner)) return undefined;
  for (const name of keys.names.keys()) {
    const passes = passesGuards(site, owner, { binding, name, target });
    if (passes === undefined) return undefined;
    if (!passes) keys.names.delete(name);
  }
  return keys;
}

/** The keys that a loop, or a function's caller, puts into a variable. */
function keysGivenBy({ node, frame }: Site, variable: t.Node): LoopKeys | undefined {
  if (node.type === 'ForInStatement')
    return keysOfObject(valueAt(node.right, frame), { node: node.right, frame }, false, { node, frame });
  if (node.type === 'ForOfStatement') return keysInList(valueAt(node.right, frame), { node, frame });
  if (!isFunction(node)) return undefined;

  const index = parametersOf(node).indexOf(variable);
  const { call } = frame;
  const argument = call?.callee === node && !call.sharedBy ? call.arguments[index] : undefined;
  if (call && argument) return loopKeys(call.site, argument, undefined);
  const visit = frame.syntax.parentOf(node);
  const callee = isCall(visit) && calleeName(visit) === 'forEach' && index === 0 ? unwrap(visit.callee) : undefined;
  return visit && isMember(callee) ? keysInList(valueAt(callee.object, frame), { node: visit, frame }) : undefined;
}

/** For a list that nothing changes: `['a', 'b']` or `Object.keys({ a, b })` -> `a` and `b`. */
function keysInList(list: Value, loop: Site): LoopKeys | undefined {
  const [only, ...others] = list;
  const isChanged = only && effectsOf(only).some(mayChange);
  if (only?.listing && others.length === 0 && !isChanged)
    return keysOfObject(only.listing.of, only.listing.at, only.listing.withHidden, loop);
  const strings = stringsOf(list);
  return strings && { names: new Map(strings.map((name) => [name, 'field'])), loop };
}

const mayChange = (effects: Effects): boolean =>
  effects.gap !== undefined ||
  [...effects.pending()].length > 0 ||
  effects.writes.size > 0 ||
  effects.unknownWrites.length > 0;

function keysOfObject(value: Value, at: Site, withHidden: boolean, loop: Site): LoopKeys {
  const { keys, gap, escapedAt } = shapeToCopy(value, at);
  const names = new Map<string, KeyKind>();
  for (const [name, { kind }] of keys) {
    if (kind === 'field' || (withHidden && kind === 'hidden')) names.set(name, kind);
  }
  return { names, gap, isOpen: escapedAt !== undefined, loop };
}
