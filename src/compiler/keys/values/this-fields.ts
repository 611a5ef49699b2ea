// A method can't know which others have run, so a field of its `this` holds whatever any of them stores there:
//   class Ruler { element = null; attach(element) { this.element = element; } }   -> null, or that parameter
import type * as t from '@babel/types';
import { lazy } from '../../collections';
import { calleeName, isCall, isFunction, isMember, unwrap } from '../../syntax/nodes';
import type { Site, Value } from '../model/domain';
import { enter, UNKNOWN_ARGUMENTS } from '../model/frames';
import { staticKey, union, unknownAt, valueAt, withoutEntries } from '../model/values';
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
  const { syntax } = frame;
  const user = syntax.parentOf(syntax.withWrappers(node));
  let copy: t.Node | undefined;
  if (user?.type === 'SpreadElement') copy = syntax.parentOf(user);
  else if (isCall(user) && calleeName(user) === 'assign') copy = user;
  const store = copy && syntax.parentOf(syntax.withWrappers(copy));
  const target = store?.type === 'AssignmentExpression' ? unwrap(store.left) : undefined;
  return isMember(target) && target.object.type === 'ThisExpression' && staticKey(target) === key;
}

/** What one assignment or `Object.assign` puts under a key. */
type Store = (key: string) => Value;

function storesIn(method: Site): Store[] {
  const { node, frame } = method;
  const { syntax } = frame;
  // The method gets a frame of its own, so that an object which it builds is complete when another method reads it.
  const run = lazy(() => (isFunction(node) ? enter({ node, frame }, method, UNKNOWN_ARGUMENTS) : undefined) ?? frame);

  return selvesIn(method).flatMap((self): Store[] => {
    const parent = syntax.parentOf(self);
    if (isCall(parent) && calleeName(parent) === 'assign' && parent.arguments[0] === self) {
      const shapes = parent.arguments.slice(1).map((source) =>
        lazy(
          () => shapeOf(withoutEntries(valueAt(source, run()))),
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
    return [(key) => (key === staticKey(parent) ? value() : [])];
  });
}

/** Each `this` of a method, and each read of a variable that it is put in. */
export function selvesIn({ node, frame }: Site): t.Node[] {
  const { script, syntax } = frame;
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
