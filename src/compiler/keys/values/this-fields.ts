// A method can't know which others have run, so a field of its `this` holds whatever any of them stores there:
//   class Ruler { element = null; attach(element) { this.element = element; } }   -> null, or that parameter
import type * as t from '@babel/types';
import { flatMap, lazy } from '../../collections';
import { calleeName, isCall, isFunction, isMember, literalKey, unwrap } from '../../syntax/nodes';
import type { Site, Value } from '../model/domain';
import { enter, UNKNOWN_ARGUMENTS } from '../model/frames';
import { union, unknownAt, valueAt, withoutEntries } from '../model/values';
import { shapeOf } from '../shape';
import { bindingFor, isLogicalAssignment, variableOf, writerOf } from './assignments';

/** `methods` are the functions and field initialisers whose `this` is the value. */
export function withStores(value: Value, methods: () => Site[]): Value {
  const stores = lazy(() => methods().flatMap(storesIn));
  const stored = (key: string, at: Site | undefined): Value =>
    at && isCopiedBack(at, key) ? [] : union(stores().map((store) => store(key)));
  return value.map((object) => ({ ...object, stored }));
}

/** Whether a read is the spread in `this.state = { ...this.state, a }`, which adds nothing to the other stores. */
function isCopiedBack({ node, frame }: Site, key: string): boolean {
  const { syntax } = frame.unit.script;
  const user = syntax.parentOf(syntax.withWrappers(node));
  const copy =
    user?.type === 'SpreadElement'
      ? syntax.parentOf(user)
      : isCall(user) && calleeName(user) === 'assign'
        ? user
        : undefined;
  const store = copy && syntax.parentOf(syntax.withWrappers(copy));
  const target = store?.type === 'AssignmentExpression' ? unwrap(store.left) : undefined;
  return (
    isMember(target) && target.object.type === 'ThisExpression' && literalKey(target.property, target.computed) === key
  );
}

/** What one assignment or `Object.assign` puts under a key. */
type Store = (key: string) => Value;

function storesIn(method: Site): Store[] {
  const { node, frame } = method;
  const { syntax } = frame.unit.script;
  // The method gets a frame of its own, so that an object which it builds is complete when another method reads it.
  const run = lazy(() => (isFunction(node) ? enter({ node, frame }, method, UNKNOWN_ARGUMENTS) : undefined) ?? frame);

  return selvesIn(method).flatMap((self): Store[] => {
    const parent = syntax.parentOf(self);
    if (isCall(parent) && calleeName(parent) === 'assign' && parent.arguments[0] === self) {
      const shapes = parent.arguments.slice(1).map((source) =>
        lazy(
          () => shapeOf(withoutEntries(valueAt(source, run())), undefined),
          () => undefined,
        ),
      );
      return shapes.map((shape) => (key) => shape()?.keys.get(key)?.value() ?? []);
    }
    if (!isMember(parent) || parent.object !== self) return [];
    const target = syntax.withWrappers(parent);
    const assigner = writerOf(syntax, parent);
    if (!assigner) return [];

    const isAssignment = assigner.type === 'AssignmentExpression';
    const isPlain =
      isAssignment && assigner.left === target && (assigner.operator === '=' || isLogicalAssignment(assigner));
    const value = (): Value =>
      isPlain ? valueAt(assigner.right, run()) : unknownAt({ node: target, frame }, 'expression');
    return [(key) => (key === literalKey(parent.property, parent.computed) ? value() : [])];
  });
}

/**
 * The keys that a method writes to its `this`. `undefined` stands for a computed one, or any that `fill(this);` adds.
 */
export function keysWrittenIn(method: Site): (string | undefined)[] {
  const { syntax } = method.frame.unit.script;
  return flatMap(selvesIn(method), (self) => {
    const parent = syntax.parentOf(self);
    if (isCall(parent) && self.type !== 'Super') {
      const isForEffect = !isMember(unwrap(parent.callee)) && syntax.parentOf(parent)?.type === 'ExpressionStatement';
      const mayWrite = isForEffect || /^(assign|define\w+|set)$/.test(calleeName(parent));
      return mayWrite ? [undefined] : [];
    }
    if (!isMember(parent) || parent.property.type === 'PrivateName') return [];
    return parent.object === self && writerOf(syntax, parent) ? [literalKey(parent.property, parent.computed)] : [];
  });
}

/** Each `this` of a method, and each read of a variable that it is put in. */
function selvesIn({ node, frame }: Site): t.Node[] {
  const { script } = frame.unit;
  const { syntax } = script;
  return (syntax.thisUses.get(node) ?? []).flatMap((use) => {
    const self = syntax.withWrappers(use);
    const parent = syntax.parentOf(self);
    const alias =
      parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier'
        ? bindingFor(script, parent.id)
        : undefined;
    return alias ? variableOf(script, alias).reads.map((read) => syntax.withWrappers(read)) : self;
  });
}
