// Makes and combines abstract objects and values, and asks a unit for those of its expressions and imports.
import type * as t from '@babel/types';
import { lazy, overlay } from '../../collections';
import type { Gap, GapReason } from '../../diagnostics/gaps';
import type { Location } from '../../diagnostics/problem';
import { literalKey } from '../../syntax/nodes';
import type {
  AbstractObject,
  Constant,
  DeclaredType,
  Definition,
  Effects,
  Frame,
  Imprecision,
  KeyKind,
  Layout,
  Site,
  Value,
} from './domain';

export const locate = ({ node, frame }: Site): Location => ({
  file: frame.script.file,
  line: node.loc?.start.line,
});

export const gapAt = (site: Site, reason: GapReason): Gap => ({ reason, location: locate(site) });

export const valueAt = (node: t.Node, frame: Frame): Value => frame.unit.interpreter.evaluate({ node, frame });

export const NO_KEYS: Layout['keys'] = new Map();

type Kind = AbstractObject['kind'];
type Traits = Partial<AbstractObject>;

export function newObject(kind: Kind, location: Location, layout: () => Layout, traits?: Traits): AbstractObject {
  return { kind, location, layout, walks: [], ...traits };
}

/** An object whose layout is worked out when it is first asked for. */
export function objectAt(site: Site, kind: Kind, layout: () => Layout, traits?: Traits): AbstractObject {
  const circular = (): Layout => ({ keys: NO_KEYS, gap: gapAt(site, 'circular') });
  return newObject(kind, locate(site), lazy(layout, circular), traits);
}

export const unknown = (gap: Gap): Value => [newObject('unknown', gap.location, () => ({ keys: NO_KEYS, gap }))];

export const unknownAt = (site: Site, reason: GapReason): Value => unknown(gapAt(site, reason));

/** The gap of an object that is only unknown because the budget ran out. */
export function outOfStepsAt(object: AbstractObject): Gap | undefined {
  const gap = object.kind === 'unknown' ? object.layout().gap : undefined;
  return gap?.reason === 'out-of-steps' ? gap : undefined;
}

export function constantOf(location: Location, constant: Constant): Value {
  const layout = (): Layout => {
    const gap: Gap = { reason: 'expression', location };
    return typeof constant === 'string' ? { keys: NO_KEYS, gap } : { keys: NO_KEYS, escapedAt: gap };
  };
  return [newObject('constant', location, layout, { constant })];
}

export const constantAt = (site: Site, constant: Constant): Value => constantOf(locate(site), constant);

export function definitionAt(site: Site, value: t.Node | (() => Value), kind: KeyKind = 'field'): Definition {
  const location = locate(site);
  if (typeof value === 'function') return { kind, location, value };
  return { kind, location, node: value, value: () => valueAt(value, site.frame) };
}

/** Bounds a union. Branches that double at each step get here long before they fill the heap. */
const MAX_OBJECTS = 500;

export function union(values: Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const objects = [...new Set(values.flat())];
  const [first] = objects;
  const isTooMany = objects.length > MAX_OBJECTS && objects.some(({ kind }) => kind !== 'constant');
  return first && isTooMany ? unknown({ reason: 'too-deep', location: first.location }) : objects;
}

export function markUnordered(value: Value, unorderedAt: Gap | undefined): Value {
  return unorderedAt ? value.map((object) => ({ ...object, unorderedAt })) : value;
}

/** The same objects, with a gap or an escape added where they have none. */
export function withImprecision(value: Value, limits: (object: AbstractObject) => Imprecision): Value {
  return value.map((object) => {
    const layout = (): Layout => {
      const own = object.layout();
      const added = limits(object);
      return { keys: own.keys, gap: own.gap ?? added.gap, escapedAt: own.escapedAt ?? added.escapedAt };
    };
    return object.kind === 'constant' ? object : { ...object, layout: lazy(layout, () => object.layout()) };
  });
}

/** The same objects, once other code has them. It can add no key to one that is closed. */
export const markEscaped = (value: Value, escapedAt: Gap): Value =>
  withImprecision(value, ({ closed }) => (closed ? {} : { escapedAt }));

/** A value as a property read sees it. A Map's keys are its entries, which `map.key` doesn't read, so it is unknown. */
export function withoutEntries(value: Value): Value {
  if (!value.some(({ kind }) => kind === 'map')) return value;
  return value.flatMap((object) =>
    object.kind === 'map' ? unknown({ reason: 'entries', location: object.location }) : object,
  );
}

/** Runs each of an object's walks, unless it has run already. */
export const effectsOf = ({ walks }: AbstractObject): Effects[] => walks.map((walk) => walk());

/** Equal for two abstract objects that the same code made in the same frame, since they share their first walk. */
export const allocationOf = ({ walks }: AbstractObject): unknown => walks[0];

export const isNullish = ({ kind, constant }: AbstractObject): boolean =>
  kind === 'constant' && (constant === null || constant === undefined);

/** The constant that a value always is. Undefined for any other value. */
export const soleConstant = ([object, ...others]: Value): Constant =>
  others.length === 0 ? object?.constant : undefined;

export const NO_TYPE: DeclaredType = { keys: new Map(), isMap: false };

/** The same objects, with a type's keys added to those that earlier types gave. */
export function withType(value: Value, type: () => DeclaredType): Value {
  return value.map((object) => {
    const earlier = object.declared;
    const merged = (): DeclaredType => {
      const own = type();
      const other = earlier?.();
      if (!other) return own;
      return { keys: overlay(other.keys, own.keys), isMap: own.isMap || other.isMap };
    };
    return { ...object, declared: lazy(merged, () => NO_TYPE) };
  });
}

/** A member expression, or a member of an object, a pattern, a class or a type. */
type Keyed = ({ key: t.Node } | { property: t.Node }) & { computed?: boolean | null };

const keyNodeOf = (node: Keyed): t.Node => ('key' in node ? node.key : node.property);

/** The `a` of `o.a`, `o['a']` and `{ a: 1 }`. Undefined when the key has to be evaluated. */
export const staticKey = (node: Keyed): string | undefined => literalKey(keyNodeOf(node), node.computed);

/**
 * The strings that a key may be: `[flag ? 'a' : 'b']` -> `a` and `b`. There are none for a symbol or a private name.
 * Undefined when they are not known.
 */
export function keyNames(node: Keyed, frame: Frame): string[] | undefined {
  const key = keyNodeOf(node);
  if (key.type === 'PrivateName') return [];
  if (key.type === 'Identifier' && !node.computed) return [key.name];
  return computedKeyNames(key, frame);
}

export function computedKeyNames(key: t.Node, frame: Frame): string[] | undefined {
  const literal = literalKey(key, true);
  if (literal !== undefined) return [literal];
  const value = valueAt(key, frame);
  if (!value.every(({ constant, unorderedAt }) => constant !== undefined && !unorderedAt)) return undefined;
  const names = value.filter(({ constant }) => typeof constant !== 'symbol').map(({ constant }) => String(constant));
  return [...new Set(names)];
}

/** The value that another file exports as `name`, or without one its whole namespace. */
export function importedAt(site: Site, specifier: string, name?: string): Value {
  const { budget, modules } = site.frame.unit;
  budget.checkImport();
  return modules.importedValue(specifier, name, locate(site));
}

export function requiredAt(site: Site, specifier: string): Value {
  const { syntax, unit } = site.frame;
  const isTried = (outer: t.Node, child: t.Node): boolean => outer.type === 'TryStatement' && outer.block === child;
  const isOptional = syntax.enclosing(site.node, isTried) !== undefined;
  return unit.modules.requiredValue(specifier, locate(site), isOptional);
}
