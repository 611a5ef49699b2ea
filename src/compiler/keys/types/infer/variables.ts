// The type of a name is its annotation, or else the type of what is assigned to it:
//   for (const user of users)   -> User, where `users` is a User[]
import type * as t from '@babel/types';
import { filterKeys } from '../../../collections';
import { childrenAt, isCall, isFunction, parametersOf, wrapped } from '../../../syntax/nodes';
import { builtInDeclaration, iterated } from '../../built-ins/types';
import type { Site } from '../../model/domain';
import { staticKey } from '../../model/values';
import { variableOf } from '../../values/assignments';
import { bindingOfName, declarationsOf } from '../declarations';
import { membersOfType } from '../members';
import {
  merge,
  parameterType,
  returnType,
  typeAt,
  typeUnder,
  unite,
  UNREAD,
  type Inference,
  type Members,
} from '../type-model';
import { common, signaturesAt } from './signatures';

export function typeOfName(site: Site<t.Identifier>, inference: Inference): Members {
  const found = bindingOfName(site);
  if (!found) return typeFromMacro(site, inference) ?? typeOfBuiltIn(site, inference) ?? typeOfExport(site, inference);
  const { binding, frame } = found;
  if (binding.kind === 'import') return typeOfExport(site, inference);
  const listed = binding.kind === 'use' ? binding.declarations[0] : undefined;
  if (listed) return typeFromMacro({ node: listed, frame }, inference) ?? typeOfExport(site, inference);
  return merge(
    binding.declarations.flatMap((node) =>
      namesValue({ node, frame }) ? typeOfTarget({ node, frame }, inference) : [],
    ),
  );
}

function typeOfBuiltIn(site: Site<t.Identifier>, inference: Inference): Members | undefined {
  const declared = builtInDeclaration(site.node.name, 'value', site);
  return declared && typeOfTarget(declared, inference);
}

const namesValue = ({ node, frame }: Site): boolean =>
  !/^TS(Interface|TypeAlias|Module)Declaration$/.test(frame.syntax.parentOf(node)?.type ?? '');

/** For an imported name, or a member of a namespace. */
export function typeOfExport(site: Site, inference: Inference): Members {
  return merge(
    declarationsOf(site).flatMap(({ node, frame }) => {
      const id = node.type === 'ObjectProperty' ? node.value : childrenAt(node, 'id')[0];
      return id && namesValue({ node: id, frame }) ? typeOfTarget({ node: id, frame }, inference) : [];
    }),
  );
}

/** Undefined unless a macro takes the name from an object. */
function typeFromMacro(site: Site, inference: Inference): Members | undefined {
  const read = site.frame.unit.macros.keyBehind(site.node);
  if (!read) return undefined;
  const source = inference.typeOf({ node: read.source, frame: site.frame });
  return source.isMap ? UNREAD : typeUnder(source, read.key);
}

/** `site` is a declared name, or a pattern. */
function typeOfTarget(site: Site, inference: Inference): Members {
  const { node, frame } = site;
  const { syntax } = frame;
  const [written] = childrenAt(node, 'typeAnnotation');
  if (written) return membersOfType(typeAt({ node: written, frame }, inference));
  const bound = typeFromMacro(site, inference);
  if (bound) return bound;
  const parent = syntax.parentOf(node);
  if (!parent) return UNREAD;
  const outer = (pattern: t.Node | undefined): Members =>
    pattern ? typeOfTarget({ node: pattern, frame }, inference) : UNREAD;

  if (isFunction(parent) || parent.type === 'TSDeclareFunction') {
    if ('id' in parent && parent.id === node)
      return { ...UNREAD, signatures: [typeAt({ node: parent, frame }, inference)] };
    const index = parametersOf(parent).indexOf(node);
    const { signatures = [] } = expectedType({ node: parent, frame }, inference);
    return common(signatures.map((signature) => membersOfType(parameterType(signature, index))));
  }
  switch (parent.type) {
    case 'VariableDeclarator': {
      const binding = node.type === 'Identifier' ? syntax.bindingAt(node) : undefined;
      if (binding && variableOf(frame.script, binding).assignments.length > 1) return UNREAD;
      if (parent.init) return inference.typeOf({ node: parent.init, frame });
      const loop = syntax.grandparentOf(parent);
      return loop?.type === 'ForOfStatement' ? iterated(inference.typeOf({ node: loop.right, frame })) : UNREAD;
    }
    case 'AssignmentPattern':
      return outer(parent);
    case 'ObjectProperty': {
      const key = staticKey(parent);
      return key === undefined ? UNREAD : typeUnder(outer(syntax.parentOf(parent)), key);
    }
    case 'ArrayPattern':
      return typeUnder(outer(parent), String(parent.elements.findIndex((element) => element === node)));
    case 'RestElement': {
      const pattern = syntax.parentOf(parent);
      if (pattern?.type !== 'ObjectPattern') return childrenAt(parent, 'typeAnnotation')[0] ? outer(parent) : UNREAD;
      const taken = pattern.properties.map((part) => (part.type === 'ObjectProperty' ? staticKey(part) : ''));
      const whole = outer(pattern);
      const keys = filterKeys(whole.keys, (name) => !taken.includes(name) && whole.keys.get(name)?.kind !== 'method');
      return { keys, isMap: false, isWhole: whole.isWhole && !taken.includes(undefined) };
    }
    default:
      return UNREAD;
  }
}

/** The contextual type of a function, which types its parameters: in `users.map((user) => ...)`, `user` is a User. */
function expectedType({ node, frame }: Site, inference: Inference): Members {
  const { syntax } = frame;
  const parent = syntax.parentOf(node);
  const written = (holder: t.Node): Members | undefined => {
    const type = returnType(typeAt({ node: holder, frame }, inference));
    return type && membersOfType(type);
  };
  const outer = (holder: t.Node | undefined): Members =>
    holder ? expectedType({ node: holder, frame }, inference) : UNREAD;
  const under = (member: t.ObjectMember, object: t.Node | undefined): Members =>
    typeUnder(outer(object), staticKey(member) ?? '');
  if (!parent) return UNREAD;
  if (node.type === 'ObjectMethod') return under(node, parent);
  if (wrapped(parent)) return written(parent) ?? outer(parent);
  if (parent.type === 'ClassProperty') return written(parent) ?? UNREAD;
  if (parent.type === 'VariableDeclarator') return written(parent.id) ?? UNREAD;
  if (parent.type === 'ObjectProperty') return under(parent, syntax.parentOf(parent));
  if (isCall(parent) && parent.callee !== node) {
    const index = parent.arguments.findIndex((argument) => argument === node);
    const signatures = signaturesAt({ node: parent, frame }, inference);
    return unite(signatures.map((signature) => membersOfType(parameterType(signature, index))));
  }
  if (parent.type !== 'ReturnStatement' && parent.type !== 'ArrowFunctionExpression') return UNREAD;
  const fn = syntax.functionOf(node);
  const declared = written(fn);
  if (declared) return declared;
  const { signatures = [] } = outer(fn);
  return unite(signatures.map(returnType).map(membersOfType));
}
