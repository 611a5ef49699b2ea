// The types of a class's members, written or inferred:
//   class Page { user = load<User>(); }   -> `user` has the type that `load` returns
import type * as t from '@babel/types';
import { append, LazyMap, memo, overlay, sideTable } from '../../../collections';
import { isTypeScriptFile } from '../../../syntax/file-names';
import { childrenAt, identifiersIn, isFunction, isStatic, memberName } from '../../../syntax/nodes';
import { membersOfType, typedKey } from '../members';
import {
  heritageOf,
  inside,
  merge,
  mergeKeys,
  returnType,
  UNREAD,
  type Inference,
  type Members,
  type TypedKey,
  type TypeSite,
} from '../type-model';
import { resultOfSignature } from './signatures';

/** The type of a class's instances. */
export function instanceType(type: TypeSite, node: t.Class, inference: Inference): Members {
  const named = memo(indexes(type.frame.syntax), node, () => membersByName(node));
  const keyOf = (member: t.Node): TypedKey => keyOfMember(inside(type, member), inference);
  const keys = new LazyMap([named], (name) => mergeKeys((named.get(name) ?? []).map(keyOf)));
  // JavaScript declares a field by assigning to it.
  const isWhole =
    isTypeScriptFile(type.frame.script.file) && !node.body.body.some((member) => member.type === 'TSIndexSignature');
  const own = { keys, isMap: false, isWhole };
  if (!node.superClass) return own;
  const base = membersOfType(inside(type, heritageOf(node)));
  return { ...merge([base, own]), keys: overlay(base.keys, keys), isMap: false };
}

const indexes = sideTable<t.Node, Map<string, t.Node[]>>();

/** A parameter property is given as its identifier. */
function membersByName(node: t.Class): Map<string, t.Node[]> {
  const named = new Map<string, t.Node[]>();
  for (const member of node.body.body) {
    if (isStatic(member) || !('key' in member) || ('kind' in member && member.kind === 'set')) continue;
    const name = memberName(member.key, 'computed' in member && member.computed);
    if ('kind' in member && member.kind === 'constructor') {
      const properties = member.params.filter((parameter) => parameter.type === 'TSParameterProperty');
      for (const id of properties.flatMap(({ parameter }) => identifiersIn(parameter))) named.set(id.name, [id]);
    } else if (name !== undefined) append(named, name, member);
  }
  return named;
}

/** For a member of a class or of an object literal. */
export function keyOfMember(site: TypeSite, inference: Inference): TypedKey {
  const { node, frame } = site;
  if ('kind' in node && node.kind === 'get') return typedKey(site, () => resultOfSignature(site));
  if (isFunction(node) || node.type === 'TSDeclareMethod')
    return typedKey(site, () => ({ ...UNREAD, signatures: [site] }), node.type === 'ObjectMethod' ? 'field' : 'method');
  const written = returnType(site);
  const [initial] = childrenAt(node, 'value');
  return typedKey(site, () =>
    written || !initial ? membersOfType(written) : inference.typeOf({ node: initial, frame }),
  );
}
