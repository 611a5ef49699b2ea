// Where the type checker of TypeScript 4.9 to 6 (classic) and that of TypeScript 7 (native) differ.
import type * as ts from 'typescript';
import type { Answer } from '../task';
import { SourceTypes, type Checker, type Place, type Member, type Node } from './star-types';

export function classicTypes(typescript: typeof ts, program: ts.Program, file: string): SourceTypes {
  const { ModifierFlags, SymbolFlags } = typescript;
  const checker = program.getTypeChecker();
  return new SourceTypes(checker, {
    sourceFile: () => program.getSourceFile(file),
    isGlobal: (name) => Boolean(checker.resolveName(name, undefined, SymbolFlags.Value, false)),
    isPrivate({ valueDeclaration }: ts.Symbol) {
      const flags = valueDeclaration ? typescript.getCombinedModifierFlags(valueDeclaration) : 0;
      return Boolean(flags & ModifierFlags.NonPublicAccessibilityModifier);
    },
    hasProperty: (type: ts.Type, name) => Boolean(checker.getPropertyOfType(type, name)),
    declarationsOf: ({ declarations = [] }: ts.Symbol) => declarations.map((node) => nameStartOf(node)),
  });
}

/** `SymbolFlags.Value` */
const VALUE_SYMBOL = 111551;
/** `ModifierFlags.NonPublicAccessibilityModifier` */
const PRIVATE_OR_PROTECTED = 6;

/** The part of the project API that is used here, which 7.0 and 7.1 share. It may be synchronous or not. */
export interface NativeProject {
  program: { getSourceFile(file: string): Answer<Node | undefined> };
  checker: Checker & { resolveName(name: string, meaning: number): Answer<Member | undefined> };
}

interface NativeMember extends Member {
  declarations: readonly { resolve(): Answer<(Node & { modifierFlags?: number }) | undefined> }[];
}

/** `pathOf` gives the caller's spelling of a file's name. */
export function nativeTypes({ program, checker }: NativeProject, file: string, pathOf?: PathOf): SourceTypes {
  return new SourceTypes(checker, {
    sourceFile: () => program.getSourceFile(file),
    isGlobal: async (name) => Boolean(await checker.resolveName(name, VALUE_SYMBOL)),
    async isPrivate({ name, declarations }: NativeMember, { others }) {
      // Resolving a declaration fetches its whole file, so only the members that could cause a warning are resolved.
      const declaration = others.includes(name) ? await declarations[0]?.resolve() : undefined;
      return Boolean((declaration?.modifierFlags ?? 0) & PRIVATE_OR_PROTECTED);
    },
    hasProperty: async (type, name, keys) =>
      keys.includes(name) || Boolean(await checker.getPropertyOfType(type, name)),
    async declarationsOf({ declarations }: NativeMember) {
      const nodes = await Promise.all(declarations.map(async (handle) => handle.resolve()));
      return nodes.filter((node) => node !== undefined).map((node) => nameStartOf(node, pathOf));
    },
  });
}

type PathOf = (fileName: string) => string;

/** Where a declaration's name starts. For a quoted name that is inside the quotes, to match TypeScript's references. */
function nameStartOf(declaration: Node, pathOf?: PathOf): Place {
  const { fileName, text } = declaration.getSourceFile();
  const start = (declaration.name ?? declaration).getStart();
  return { file: pathOf?.(fileName) ?? fileName, start: /['"]/.test(text.charAt(start)) ? start + 1 : start };
}
