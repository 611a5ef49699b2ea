// The keys that a written type names. A part that can't be read adds none, and the type is then not whole:
//   Pick<User, 'id'> & { on: boolean }   -> `id` and `on`
import type * as t from '@babel/types';
import { append, filterKeys, lazy, LazyMap, memo, overlay, sideTable } from '../../collections';
import { childAt, childrenAt, isStatic, stringOf } from '../../syntax/nodes';
import { nested } from '../model/budget';
import type { Frame, KeyKind, Site, Value } from '../model/domain';
import { resultOf, UNKNOWN_ARGUMENTS } from '../model/frames';
import { definitionAt, staticKey, unknownAt, valueAt, withType } from '../model/values';
import { isMap, shapeOf } from '../shape';
import { keysOfClass } from './classes';
import { bindingOfName, declarationsOf, importedFrom, membersOf } from './declarations';
import {
  applied,
  argumentsOf,
  childUnder,
  inPart,
  inside,
  lazyType,
  merge,
  mergeKeys,
  returnType,
  unite,
  UNREAD,
  withArguments,
  type Members,
  type TypeArgument,
  type TypedKey,
  type TypeSite,
} from './type-model';

export const membersOfType = (type: TypeArgument | undefined): Members => new TypeReader().read(type);

class TypeReader {
  /** Each declaration without type parameters is read once. While that lasts, a reference to itself adds no keys. */
  private readonly plain = new Map<t.Node, Members>();

  read(type: TypeArgument | undefined): Members {
    if (!type) return UNREAD;
    if (typeof type === 'function') return type();
    const members = this.readOnce(type);
    type.frame.unit.budget.spendOnKeys(members.keys.size, 'type');
    return members;
  }

  private readOnce(type: TypeSite): Members {
    const { node } = type;
    const isPlain = node.type.endsWith('Declaration') && !childAt(node, 'typeParameters');
    const known = isPlain ? this.plain.get(node) : undefined;
    if (known) return known;
    if (isPlain) this.plain.set(node, UNREAD);
    const members = nested(
      () => {
        type.frame.unit.budget.spend(type);
        return type.inference?.read(type) ?? this.compute(type);
      },
      () => UNREAD,
    );
    if (isPlain) this.plain.set(node, members);
    return members;
  }

  private compute(type: TypeSite): Members {
    const { node } = type;
    const read = (inner: t.Node): Members => this.read(inside(type, inner));

    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSTypeAliasDeclaration':
        return read(node.typeAnnotation);
      case 'TSTypeLiteral':
        return signaturesOf(type, () => node.members);
      case 'TSInterfaceDeclaration':
        return merge([...(node.extends ?? []).map(read), signaturesOf(type, () => node.body.body)]);
      case 'TSIntersectionType':
        return merge(node.types.map(read));
      case 'TSUnionType':
        return unite(node.types.filter((part) => !/^TS(Null|Undefined)Keyword$/.test(part.type)).map(read));
      case 'TSConditionalType':
        return inPart(merge([read(node.trueType), read(node.falseType)]));
      case 'TSFunctionType':
        return { ...UNREAD, signatures: [type] };
      case 'TSLiteralType': {
        const string = stringOf(node.literal);
        return { ...UNREAD, isWhole: true, strings: string === undefined ? undefined : [string] };
      }
      case 'TSTypeOperator': {
        if (node.operator !== 'keyof') return UNREAD;
        const { keys, isWhole } = read(node.typeAnnotation);
        return { ...UNREAD, isWhole, strings: [...keys.keys()] };
      }
      case 'TSIndexedAccessType': {
        const { keys } = read(node.objectType);
        const { strings = [] } = read(node.indexType);
        return unite(strings.map((key) => membersOfValue(keys.get(key)?.value() ?? [])));
      }
      case 'TSMappedType': {
        // Babel 7 keeps the constraint on a type parameter.
        const [constraint] = childrenAt(childrenAt(node, 'typeParameter')[0] ?? node, 'constraint');
        if (node.nameType || !constraint) return UNREAD;
        return keyed(type, read(constraint), node.typeAnnotation);
      }
      case 'TSTypeQuery':
        return membersOfValue(queried({ node: node.exprName, frame: type.frame }));
      case 'TSTypeParameter':
        return this.read(type.arguments.get(node) ?? (node.constraint ? inside(type, node.constraint) : undefined));
      case 'ClassDeclaration':
        return membersOfClass(type, node);
      case 'TSImportType':
        return this.instantiate(type, importedBy(node, type.frame));
      default: {
        const name = childUnder(node, 'typeName', 'expression');
        return name ? this.reference(type, name) : UNREAD;
      }
    }
  }

  private reference(type: TypeSite, name: t.Node): Members {
    const isGlobal = name.type === 'Identifier' && !type.frame.syntax.bindingAt(name);
    return (
      (isGlobal ? this.utility(type, name.name) : undefined) ??
      this.instantiate(type, declarationsOf({ node: name, frame: type.frame }))
    );
  }

  private instantiate(type: TypeSite, declarations: Site[]): Members {
    const parts = declarations
      .filter(({ node }) => /^(TS(Interface|TypeAlias)Declaration|TSTypeParameter|ClassDeclaration)$/.test(node.type))
      .map((declaration) => {
        const instance = applied(declaration, type);
        const members = this.read(instance);
        const isGeneric = instance.arguments.size > 0 && declaration.node.type !== 'TSTypeParameter';
        return isGeneric ? withArguments(members, instance.arguments) : members;
      });
    return parts.length === 1 && parts[0] ? parts[0] : merge(parts);
  }

  private utility(type: TypeSite, name: string): Members | undefined {
    const [first, second] = argumentsOf(type);
    switch (name) {
      case 'Readonly':
      case 'Partial':
      case 'Required':
      case 'NonNullable':
        return this.read(first);
      case 'Pick':
      case 'Omit': {
        const object = this.read(first);
        const names = this.read(second);
        const keys = filterKeys(object.keys, (key) => names.strings?.includes(key) === (name === 'Pick'));
        const listed = keyed(type, names, undefined);
        return name === 'Pick'
          ? { ...listed, keys: overlay(listed.keys, keys) }
          : { keys, isMap: false, isWhole: object.isWhole && listed.isWhole };
      }
      case 'Record':
        return keyed(type, this.read(first), second?.node);
      case 'ReturnType':
        return first?.node.type === 'TSTypeQuery'
          ? membersOfValue(resultsOf(queried({ node: first.node.exprName, frame: first.frame })))
          : UNREAD;
      case 'const':
        return UNREAD;
      case 'Map':
      case 'ReadonlyMap':
        return { ...keyed(type, this.read(first), second?.node), isMap: true };
      default:
        return undefined;
    }
  }
}

function membersOfClass(type: TypeSite, node: t.ClassDeclaration): Members {
  // The value has all the members, but only the annotations know the class's type arguments.
  const typed = (): t.Node[] =>
    node.body.body
      .filter((member) => !isStatic(member) && (member.type === 'ClassProperty' || isGetter(member)))
      .filter((member) => returnType(inside(type, member)));
  const instance = valueAt(node.body, type.frame);
  const keys = keysOfClass({ node, frame: type.frame }, instance);
  return merge([{ keys, isMap: isMap(instance), isWhole: false }, signaturesOf(type, typed)]);
}

/** The declarations behind `import('./ui.js').Props`. */
function importedBy(node: t.TSImportType, frame: Frame): Site[] {
  const source = childUnder(node, 'source', 'argument');
  const specifier = stringOf(source?.type === 'TSLiteralType' ? source.literal : source) ?? '';
  const name = node.qualifier?.type === 'Identifier' ? node.qualifier.name : '';
  return importedFrom(specifier, undefined, frame).flatMap((module) => membersOf(module, name));
}

/** `members` is only read when it is asked for, since a recursive type is only as deep as the code goes. */
export function typedKey(site: Site, members: () => Members, kind?: KeyKind): TypedKey {
  const type = lazyType(members);
  return {
    ...definitionAt(
      site,
      lazy(() => withType(unknownAt(site, 'property'), type)),
      kind,
    ),
    type,
  };
}

/** `Record<'a' | 'b', T>` -> the keys `a` and `b`. `Record<string, T>` -> an index signature. */
function keyed(type: TypeSite, { strings, isWhole }: Members, annotation: t.Node | null | undefined): Members {
  const members = (): Members => (annotation ? membersOfType(inside(type, annotation)) : UNREAD);
  if (!strings) return { ...UNREAD, indexed: lazyType(members) };
  return { keys: new Map(strings.map((name) => [name, typedKey(type, members)])), isMap: false, isWhole };
}

/** A type may have hundreds of members, of which a file asks for a few. So they are indexed once, for every plan. */
const indexes = sideTable<t.Node, { named: Map<string, t.Node[]>; nameless: t.Node[] }>();

function signaturesOf(type: TypeSite, members: () => t.Node[]): Members {
  const { named, nameless } = memo(indexes(type.frame.syntax), type.node, () => {
    const index = { named: new Map<string, t.Node[]>(), nameless: [] as t.Node[] };
    for (const member of members()) {
      const name = 'key' in member ? staticKey(member) : undefined;
      if (name === undefined) index.nameless.push(member);
      else append(index.named, name, member);
    }
    return index;
  });
  const keys = new LazyMap([named], (name) =>
    mergeKeys((named.get(name) ?? []).map((member) => keyOfSignature(inside(type, member)))),
  );
  const read: Members = { keys, isMap: false, isWhole: true };
  for (const member of nameless) {
    const site = inside(type, member);
    // `[Symbol.iterator]` is no name, but `[KEY]` may be one.
    read.isWhole &&= 'key' in member && member.key.type === 'MemberExpression';
    if (member.type === 'TSIndexSignature') read.indexed = lazyType(() => membersOfType(returnType(site)));
    if (member.type === 'TSCallSignatureDeclaration') read.signatures = [...(read.signatures ?? []), site];
  }
  return read;
}

function keyOfSignature(site: TypeSite): TypedKey {
  const { node } = site;
  const written = (): Members => membersOfType(returnType(site));
  if (node.type !== 'TSMethodSignature') return typedKey(site, written, isGetter(node) ? 'accessor' : 'field');
  const key = typedKey(site, () => ({ ...UNREAD, signatures: [site] }));
  return node.kind === 'get' ? { ...key, type: lazyType(written) } : key;
}

const isGetter = (member: t.Node): boolean => member.type === 'ClassMethod' && member.kind === 'get';

const membersOfValue = (value: Value): Members => ({
  keys: shapeOf(value).keys,
  isMap: isMap(value),
  isWhole: false,
});

function resultsOf(callee: Value): Value {
  return callee.flatMap(({ fn }) => (fn ? resultOf(fn, fn, UNKNOWN_ARGUMENTS) : []));
}

/** The value that `typeof name` refers to. */
function queried({ node, frame }: Site): Value {
  const found = node.type === 'Identifier' ? bindingOfName({ node, frame }) : undefined;
  const declared = found?.binding.declarations[0];
  if (declared && found.frame !== frame) return valueAt(declared, found.frame);
  return valueAt(node, frame);
}
