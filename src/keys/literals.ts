import type * as t from '@babel/types';
import { isFunction, literalKey, wrapped } from '../syntax/nodes';
import { keyNames } from './key-names';
import { shapeOf, type Shape } from './shape';
import { definitionAt, gapAt, NO_KEYS, thingAt, unknown, unknownAt, valueAt } from './value';
import type { Definition, Layout, Site, Thing, Value } from './value';
import type { Gap } from '../diagnostics/gaps';

/** Builds the keys of an object from parts, each of which overrides those before it. */
export class LayoutBuilder implements Layout {
  readonly keys = new Map<string, Definition[]>();
  gap: Gap | undefined;
  opening: Gap | undefined;

  define(name: string, definition: Definition, isSure = true): void {
    this.keys.set(name, isSure ? [definition] : [...(this.keys.get(name) ?? []), definition]);
  }

  /** Keys that are not known may override any that are. */
  doubt(gap: Gap): void {
    this.gap ??= gap;
    for (const definitions of this.keys.values())
      definitions.push({ kind: 'field', location: gap.location, value: () => unknown(gap) });
  }

  /** Copies what a spread would. */
  spread(value: Value, at: Site, except: readonly string[] = []): void {
    const shape = shapeOf(value, at);
    if (shape.gap) this.doubt(shape.gap);
    this.opening ??= shape.opening;
    for (const [name, definition] of copiedFrom(shape)) {
      if (!except.includes(name)) this.define(name, definition, value.length === 1);
    }
  }
}

/** New definitions for a shape's own enumerable keys. */
export function copiedFrom({ keys }: Shape): [string, Definition][] {
  return [...keys]
    .filter(([, { kind }]) => kind === 'field')
    .map(([name, key]) => [name, { kind: 'field', location: key.location, value: () => key.value() }]);
}

export function objectLiteral(site: Site<t.ObjectExpression>): Thing {
  return thingAt(site, 'object', () => layoutOf(site), { closed: isConstAsserted(site) });
}

function layoutOf({ node, frame }: Site<t.ObjectExpression>): Layout {
  const layout = new LayoutBuilder();
  for (const property of node.properties) {
    const site = { node: property, frame };
    if (property.type === 'SpreadElement') {
      layout.spread(valueAt(property.argument, frame), site);
    } else if (setsPrototype(property)) {
      if (property.value.type !== 'NullLiteral') layout.gap ??= gapAt(site, 'prototype');
    } else {
      const names = keyNames(property.key, property.computed, frame);
      if (!names) layout.doubt(gapAt(site, 'computed-key'));
      const isAccessor = property.type === 'ObjectMethod' && property.kind !== 'method';
      // Merely reading such a key runs code that holds the object.
      if (isAccessor && frame.unit.script.syntax.thisUses.has(property)) layout.opening ??= gapAt(site, 'shared');
      const value = isAccessor
        ? () => unknownAt(site, 'property')
        : property.type === 'ObjectMethod'
          ? property
          : property.value;
      for (const name of names ?? []) layout.define(name, definitionAt(site, value), names?.length === 1);
    }
  }
  return layout;
}

function setsPrototype(property: t.ObjectMember): property is t.ObjectProperty & { shorthand: false } {
  return (
    property.type === 'ObjectProperty' &&
    !property.computed &&
    !property.shorthand &&
    literalKey(property.key, false) === '__proto__'
  );
}

/** `as const` reaches the literals nested in the one that it is written on. */
function isConstAsserted({ node, frame }: Site): boolean {
  const isAssertion = (outer: t.Node): boolean =>
    (outer.type === 'TSAsExpression' || outer.type === 'TSTypeAssertion') &&
    outer.typeAnnotation.type === 'TSTypeReference' &&
    literalKey(outer.typeAnnotation.typeName, false) === 'const';
  const nests = (outer: t.Node): boolean =>
    wrapped(outer) !== undefined || /^(Object(Expression|Property)|ArrayExpression)$/.test(outer.type);
  const stop = frame.unit.script.syntax.enclosing(node, (outer) => isAssertion(outer) || !nests(outer));
  return stop !== undefined && isAssertion(stop);
}

/** An array holds values that can be followed, but its methods change its keys, so those are never called known. */
export function arrayLiteral(site: Site<t.ArrayExpression>): Thing {
  return thingAt(site, 'array', () => {
    const { elements } = site.node;
    const counted = elements.some((element) => element?.type === 'SpreadElement') ? [] : elements;
    const keys = counted.flatMap((element, index) =>
      element ? [[String(index), [definitionAt(site, element)]] as const] : [],
    );
    return { keys: new Map(keys), gap: gapAt(site, 'expression') };
  });
}

export function functionLiteral({ node, frame }: Site): Thing {
  // `name`, `length` and what functions inherit are there too, so a name that isn't listed is no fault.
  const layout = { keys: NO_KEYS, opening: gapAt({ node, frame }, 'expression') };
  return thingAt({ node, frame }, 'function', () => layout, isFunction(node) ? { fn: { node, frame } } : {});
}
