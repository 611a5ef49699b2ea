// The keys that a type names. A part that can't be read adds none, which is safe: a type is never the whole list.
import type * as t from '@babel/types';
import { lazy } from '../../collections';
import { childAt, childrenAt, literalKey, stringOf } from '../../syntax/nodes';
import { nested } from '../depth';
import { UNKNOWN_ARGUMENTS } from '../frames';
import type { Declared, Definition, Site, Value } from '../model';
import { resultOf } from '../results';
import { isMap, shapeOf } from '../shape';
import { definitionAt, unknownAt, valueAt } from '../value';
import { NOTHING, withType } from './declared';
import { bindingOfName, declarationsOf, importedFrom, membersOf } from './names';

const MOST_STEPS = 20_000;

export interface TypeSite extends Site {
  /** What each type parameter in view stands for. */
  arguments: ReadonlyMap<t.Node, TypeSite>;
}

export interface Members extends Declared {
  /** The call signature, for a type that has one. */
  signature?: TypeSite | undefined;
  /** For a union of string literals. */
  strings?: string[] | undefined;
}

export const inside = (type: TypeSite, node: t.Node): TypeSite => ({ ...type, node });

export const membersOfType = (type: TypeSite): Members => new TypeReader().read(type);

class TypeReader {
  private steps = 0;
  /** A declaration with no type parameters is the same wherever it is named, and adds nothing from inside itself. */
  private readonly plain = new Map<t.Node, Members>();

  read(type: TypeSite): Members {
    if ((this.steps += 1) > MOST_STEPS) return NOTHING;
    const { node } = type;
    const isPlain = node.type.endsWith('Declaration') && !childAt(node, 'typeParameters');
    const known = isPlain ? this.plain.get(node) : undefined;
    if (known) return known;
    if (isPlain) this.plain.set(node, NOTHING);
    const members = nested(
      () => this.compute(type),
      () => NOTHING,
    );
    if (isPlain) this.plain.set(node, members);
    return members;
  }

  private compute(type: TypeSite): Members {
    const { node } = type;
    const each = (nodes: t.Node[]): Members[] => nodes.map((inner) => this.read(inside(type, inner)));

    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSTypeAliasDeclaration':
        return this.read(inside(type, node.typeAnnotation));
      case 'TSTypeLiteral':
        return signaturesOf(type, node.members);
      case 'TSInterfaceDeclaration':
        return merge([...each(node.extends ?? []), signaturesOf(type, node.body.body)]);
      case 'TSIntersectionType':
        return merge(each(node.types));
      case 'TSUnionType':
        return unite(each(node.types.filter((part) => !/^TS(Null|Undefined)Keyword$/.test(part.type))));
      case 'TSConditionalType':
        return merge(each([node.trueType, node.falseType]));
      case 'TSFunctionType':
        return { ...NOTHING, signature: type };
      case 'TSLiteralType': {
        const string = stringOf(node.literal);
        return { ...NOTHING, strings: string === undefined ? undefined : [string] };
      }
      case 'TSTypeOperator':
        return node.operator === 'keyof'
          ? { ...NOTHING, strings: [...this.read(inside(type, node.typeAnnotation)).keys.keys()] }
          : NOTHING;
      case 'TSIndexedAccessType': {
        const [object, index] = each([node.objectType, node.indexType]);
        return unite((index?.strings ?? []).map((key) => membersOfValue(object?.keys.get(key)?.value() ?? [])));
      }
      case 'TSMappedType': {
        // Babel 7 keeps the constraint on a type parameter.
        const [constraint] = childrenAt(childrenAt(node, 'typeParameter')[0] ?? node, 'constraint');
        return node.nameType || !constraint
          ? NOTHING
          : keyed(type, this.read(inside(type, constraint)).strings, node.typeAnnotation);
      }
      case 'TSTypeQuery':
        return membersOfValue(queried({ node: node.exprName, frame: type.frame }));
      case 'TSTypeParameter': {
        const given = type.arguments.get(node) ?? (node.constraint && inside(type, node.constraint));
        return given ? this.read(given) : NOTHING;
      }
      case 'ClassDeclaration': {
        // The value has all the members, but only the annotations know the class's type arguments.
        const typed = node.body.body.filter(
          (member) => member.type === 'ClassProperty' && !member.static && member.typeAnnotation,
        );
        return merge([membersOfValue(valueAt(node.body, type.frame)), signaturesOf(type, typed)]);
      }
      case 'TSImportType': {
        const [source] = [...childrenAt(node, 'source'), ...childrenAt(node, 'argument')];
        const modules = importedFrom(
          stringOf(source?.type === 'TSLiteralType' ? source.literal : source) ?? '',
          undefined,
          type,
        );
        const name = node.qualifier?.type === 'Identifier' ? node.qualifier.name : '';
        return this.instantiate(
          type,
          modules.flatMap((module) => membersOf(module, name)),
        );
      }
      default: {
        const [name] = [...childrenAt(node, 'typeName'), ...childrenAt(node, 'expression')];
        return name ? this.reference(type, name) : NOTHING;
      }
    }
  }

  private reference(type: TypeSite, name: t.Node): Members {
    const isGlobal = name.type === 'Identifier' && !type.frame.unit.script.syntax.bindingAt(name);
    return (
      (isGlobal ? this.utility(type, name.name) : undefined) ??
      this.instantiate(type, declarationsOf({ node: name, frame: type.frame }))
    );
  }

  private instantiate(type: TypeSite, declarations: Site[]): Members {
    const parts = declarations.map((declaration) =>
      /^(TS(Interface|TypeAlias)Declaration|TSTypeParameter|ClassDeclaration)$/.test(declaration.node.type)
        ? this.read(applied(declaration, type))
        : NOTHING,
    );
    return parts.length === 1 && parts[0] ? parts[0] : merge(parts);
  }

  private utility(type: TypeSite, name: string): Members | undefined {
    const [first, second] = argumentsOf(type);
    const read = (argument: TypeSite | undefined): Members => (argument ? this.read(argument) : NOTHING);
    switch (name) {
      case 'Readonly':
      case 'Partial':
      case 'Required':
      case 'NonNullable':
        return read(first);
      case 'Pick':
      case 'Omit': {
        const { strings } = read(second);
        const kept = [...read(first).keys].filter(([key]) => strings?.includes(key) === (name === 'Pick'));
        return merge([keyed(type, name === 'Pick' ? strings : [], undefined), { keys: new Map(kept), isMap: false }]);
      }
      case 'Record':
        return keyed(type, read(first).strings, second?.node);
      case 'ReturnType':
        return first?.node.type === 'TSTypeQuery'
          ? membersOfValue(resultsOf(queried({ node: first.node.exprName, frame: first.frame })))
          : NOTHING;
      case 'const':
        return NOTHING;
      case 'Map':
      case 'ReadonlyMap':
        return { ...keyed(type, read(first).strings, second?.node), isMap: true };
      default:
        return undefined;
    }
  }
}

/** A declaration, with its type parameters standing for the type arguments of `use`. */
export function applied({ node, frame }: Site, use: TypeSite): TypeSite {
  const given = argumentsOf(use);
  const bound = new Map(node.type === 'TSTypeParameter' ? use.arguments : []);
  const declared = { node, frame, arguments: bound };
  const parameters = childrenAt(node, 'typeParameters').flatMap((list) =>
    childrenAt(list, 'params'),
  ) as t.TSTypeParameter[];
  for (const [index, parameter] of parameters.entries()) {
    const argument = given[index] ?? (parameter.default && inside(declared, parameter.default));
    if (argument) bound.set(parameter, argument);
  }
  return declared;
}

export function argumentsOf(type: TypeSite): TypeSite[] {
  const list = (childAt(type.node, 'typeArguments') ?? childAt(type.node, 'typeParameters')) as t.Node | undefined;
  return (list ? childrenAt(list, 'params') : []).map((argument) => inside(type, argument));
}

function typedKey(type: TypeSite, place: t.Node, annotation: t.Node | null | undefined): Definition {
  const site = { node: place, frame: type.frame };
  // Each key starts afresh, since a recursive type is only read as deep as the code asks.
  const members = (): Members => (annotation ? membersOfType(inside(type, annotation)) : NOTHING);
  return definitionAt(
    site,
    lazy(() => withType(unknownAt(site, 'property'), members)),
  );
}

function keyed(type: TypeSite, names: string[] | undefined, annotation: t.Node | null | undefined): Members {
  return { keys: new Map(names?.map((name) => [name, typedKey(type, type.node, annotation)])), isMap: false };
}

function signaturesOf(type: TypeSite, members: t.Node[]): Members {
  const keys = new Map<string, Definition>();
  for (const member of members) {
    const name = 'key' in member ? literalKey(member.key, 'computed' in member && member.computed) : undefined;
    if (name !== undefined)
      keys.set(
        name,
        typedKey(
          type,
          member,
          member.type === 'TSMethodSignature' ? undefined : childrenAt(member, 'typeAnnotation')[0],
        ),
      );
  }
  const signature = members.find((member) => member.type === 'TSCallSignatureDeclaration');
  return { keys, isMap: false, signature: signature && inside(type, signature) };
}

function merge(parts: Members[]): Members {
  return {
    keys: new Map(parts.flatMap(({ keys }) => [...keys])),
    isMap: parts.some((part) => part.isMap),
    signature: parts.find(({ signature }) => signature)?.signature,
  };
}

function unite(parts: Members[]): Members {
  const strings = parts.every((part) => part.strings) ? parts.flatMap((part) => part.strings ?? []) : undefined;
  return { ...merge(parts), isMap: parts.length > 0 && parts.every((part) => part.isMap), strings };
}

const membersOfValue = (value: Value): Members => ({ keys: shapeOf(value, undefined).keys, isMap: isMap(value) });

const resultsOf = (callee: Value): Value => callee.flatMap(({ fn }) => (fn ? resultOf(fn, fn, UNKNOWN_ARGUMENTS) : []));

/** The value that `typeof name` speaks of. */
function queried({ node, frame }: Site): Value {
  const found = node.type === 'Identifier' ? bindingOfName({ node, frame }) : undefined;
  const [declared] = found && found.frame !== frame ? found.binding.declarations : [];
  return found && declared ? valueAt(declared, found.frame) : valueAt(node, frame);
}
