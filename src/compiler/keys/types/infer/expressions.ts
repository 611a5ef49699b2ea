// The type of an expression, as far as a few of TypeScript's own rules give it:
//   (await load<User>('/me')).home   -> the type of `home` in User
// Whatever they don't reach is UNREAD, which is always safe: the source is then read by its value, or its names are
// assumed.
import type * as t from '@babel/types';
import { filterKeys } from '../../../collections';
import { isTypeScriptFile } from '../../../syntax/file-names';
import {
  assertedType,
  calleeName,
  isCall,
  isConstAssertion,
  isFunction,
  isMember,
  isStatic,
  memberName,
  unwrap,
  wrapped,
} from '../../../syntax/nodes';
import type { Syntax } from '../../../syntax/syntax';
import { precedes } from '../../../syntax/timing';
import { awaited, containerOf, isBuiltIn, iterated } from '../../built-ins/types';
import { nested } from '../../model/budget';
import type { Site } from '../../model/domain';
import { staticKey } from '../../model/values';
import { membersOfType } from '../members';
import {
  EMPTY,
  inside,
  returnType,
  thisParameterOf,
  typeAt,
  typeUnder,
  unite,
  UNREAD,
  type Inference,
  type Members,
  type TypedKey,
  type TypeSite,
} from '../type-model';
import { keyOfMember } from './classes';
import { resultOfCall } from './signatures';
import { readInferring } from './type-operators';
import { typeOfExport, typeOfName } from './variables';

/** A source's type, with only the keys that the user's types give. */
export function inferType(site: Site): Members {
  const type = new Inferrer().typeOf(site);
  const keys = filterKeys(type.keys, (name) => !isBuiltIn(type, name));
  return { ...type, keys, isWhole: type.isWhole && !mayBeNarrowed(site.frame.syntax, site.node) };
}

class Inferrer implements Inference {
  private readonly types = new Map<t.Node, Members>();

  typeOf(site: Site): Members {
    const known = this.types.get(site.node);
    if (known) return known;
    this.types.set(site.node, UNREAD);
    const type = nested(
      () => this.compute(site),
      () => UNREAD,
    );
    site.frame.unit.budget.spendOnKeys(type.keys.size, 'type');
    this.types.set(site.node, type);
    return type;
  }

  read(type: TypeSite): Members | undefined {
    return readInferring(type, this);
  }

  private compute(site: Site): Members {
    const { node, frame } = site;
    frame.unit.budget.spend(site);
    const here = typeAt(site, this);
    const typeOf = (inner: t.Node): Members => this.typeOf({ node: inner, frame });
    const inner = wrapped(node);
    if (inner) {
      const cast = isConstAssertion(node) ? undefined : assertedType(node);
      return cast ? membersOfType(inside(here, cast)) : typeOf(inner);
    }
    if (isFunction(node)) return { ...UNREAD, signatures: [here] };
    if (isCall(node)) return resultOfCall({ node, frame }, this);

    switch (node.type) {
      case 'NullLiteral':
        return EMPTY;
      case 'Identifier':
        return node.name === 'undefined' ? EMPTY : typeOfName({ node, frame }, this);
      case 'ThisExpression':
        return this.typeOfThis(here);
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.typeOfMember(site, node.object, memberName(node.property, node.computed));
      case 'TSQualifiedName':
        return this.typeOfMember(site, node.left, node.right.name);
      case 'NewExpression': {
        const reference = { ...node, type: 'TSTypeReference', typeName: node.callee } as unknown as t.Node;
        return membersOfType(inside(here, reference));
      }
      case 'AwaitExpression':
        return awaited(typeOf(node.argument));
      case 'ConditionalExpression':
        return unite([node.consequent, node.alternate].map(typeOf));
      case 'LogicalExpression':
        return node.operator === '&&' ? typeOf(node.right) : unite([node.left, node.right].map(typeOf));
      case 'ObjectExpression':
        return this.typeOfObject(here, node);
      case 'ArrayExpression': {
        const items = node.elements.filter((item) => item !== null);
        const itemType = (item: t.Node): Members =>
          item.type === 'SpreadElement' ? iterated(typeOf(item.argument)) : typeOf(item);
        return containerOf('Array', site, this, () => (items.length > 0 ? unite(items.map(itemType)) : EMPTY));
      }
      default:
        return UNREAD;
    }
  }

  /** `key` is undefined when it is computed. */
  private typeOfMember(site: Site, object: t.Node, key: string | undefined): Members {
    const holder = this.typeOf({ node: object, frame: site.frame });
    if (key === undefined) return holder.indexed?.() ?? UNREAD;
    return holder.keys.has(key) || holder.indexed ? typeUnder(holder, key) : typeOfExport(site, this);
  }

  private typeOfThis(type: TypeSite): Members {
    const { syntax } = type.frame;
    const owner = syntax.thisOwnerOf(type.node);
    const parameter = thisParameterOf(owner);
    if (parameter) return membersOfType(returnType(inside(type, parameter)));
    const body = syntax.parentOf(owner);
    const holder = body?.type === 'ClassBody' && !isStatic(owner) ? syntax.parentOf(body) : undefined;
    return holder ? membersOfType(inside(type, holder)) : UNREAD;
  }

  private typeOfObject(type: TypeSite, { properties }: t.ObjectExpression): Members {
    const keys = new Map<string, TypedKey>();
    // JavaScript may add keys to a literal later.
    let isWhole = isTypeScriptFile(type.frame.script.file);
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.typeOf(inside(type, property.argument));
        for (const [name, key] of spread.keys) if (key.kind !== 'method') keys.set(name, key);
        isWhole &&= spread.isWhole;
      } else {
        const name = staticKey(property);
        if (name === undefined) isWhole = false;
        else keys.set(name, keyOfMember(inside(type, property), this));
      }
    }
    return { keys, isMap: false, isWhole };
  }
}

const TESTS = /^(IfStatement|WhileStatement|ConditionalExpression|LogicalExpression|UnaryExpression)$/;

/** Whether an earlier type guard may give a variable, or a member of it, more keys: `if (isCircle(shape))`. */
function mayBeNarrowed(syntax: Syntax, expression: t.Node): boolean {
  const node = unwrap(expression);
  if (isMember(node)) return mayBeNarrowed(syntax, node.object);
  const binding = node.type === 'Identifier' ? syntax.bindingAt(node) : undefined;
  const uses = syntax.referencesTo(binding).map((reference) => reference.node);
  return uses.some((use) => precedes(use, node) && isTested(syntax, use));
}

function isTested(syntax: Syntax, node: t.Node): boolean {
  const parent = syntax.parentOf(syntax.withWrappers(node));
  if (isMember(parent)) return isTested(syntax, parent);
  if (parent?.type === 'BinaryExpression') return parent.operator === 'instanceof' || parent.operator === 'in';
  return (
    isCall(parent) &&
    (TESTS.test(syntax.parentOf(parent)?.type ?? '') || /^(assert|(is|has)[A-Z])/.test(calleeName(parent)))
  );
}
