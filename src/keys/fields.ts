// A method can't know which others have run, so a field of its `this` holds whatever any of them stores there:
//   class Ruler { element = null; attach(element) { this.element = element; } }   -> null, or that parameter
import type * as t from '@babel/types';
import { append, lazy } from '../collections';
import { calleeName, isCall, isMember, literalKey } from '../syntax/nodes';
import type { Syntax } from '../syntax/syntax';
import type { Site, Value } from './model';
import { shapeOf } from './shape';
import { asObject, union, unknownAt, valueAt } from './value';
import { bindingFor, fillerOf, isLogicalAssignment, variableOf } from './variables';

/** `methods` are the functions and field initialisers whose `this` is the value. */
export function withStores(value: Value, methods: () => Site[]): Value {
  const stores = lazy(() => storesIn(methods()));
  const stored = (key: string): Value =>
    union([
      ...(stores().byKey.get(key) ?? []).map((store) => store()),
      ...stores().copied.map(
        ({ node, frame }) =>
          shapeOf(asObject(valueAt(node, frame)), undefined)
            .keys.get(key)
            ?.value() ?? [],
      ),
    ]);
  return value.map((thing) => ({ ...thing, stored }));
}

interface Stores {
  byKey: Map<string, (() => Value)[]>;
  /** The sources of `Object.assign(this, ...)`. */
  copied: Site[];
}

function storesIn(methods: Site[]): Stores {
  const stores: Stores = { byKey: new Map(), copied: [] };
  for (const method of methods) {
    const { frame } = method;
    const { syntax } = frame.unit.script;
    for (const self of selvesIn(method)) {
      const parent = syntax.parentOf(self);
      if (isCall(parent) && calleeName(parent) === 'assign' && parent.arguments[0] === self)
        stores.copied.push(...parent.arguments.slice(1).map((node) => ({ node, frame })));
      const key = isMember(parent) && parent.object === self ? literalKey(parent.property, parent.computed) : undefined;
      const store =
        parent && key !== undefined ? storeAt(syntax, { node: syntax.withWrappers(parent), frame }) : undefined;
      if (store && key !== undefined) append(stores.byKey, key, store);
    }
  }
  return stores;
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

/** Missing when the member is only read. */
function storeAt(syntax: Syntax, site: Site): (() => Value) | undefined {
  const filler = fillerOf(syntax, site.node);
  if (!filler || !/^(AssignmentExpression|For(In|Of)Statement)$/.test(filler.type) || !('left' in filler))
    return undefined;
  if (!syntax.contains(filler.left, site.node)) return undefined;
  const isPlain =
    filler.type === 'AssignmentExpression' &&
    filler.left === site.node &&
    (filler.operator === '=' || isLogicalAssignment(filler));
  return () => (isPlain ? valueAt(filler.right, site.frame) : unknownAt(site, 'expression'));
}
