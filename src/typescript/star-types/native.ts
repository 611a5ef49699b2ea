// Asks TypeScript 7 about the types of sources. It works with both the synchronous and the asynchronous API.
import {
  namesOf,
  nameStartOf,
  nodeAround,
  type FileOffset,
  type SourceSpan,
  type StarQuery,
  type StarTypeInfo,
} from './star-types';

/** `SymbolFlags.Value` */
const VALUE_SYMBOL = 111551;
/** `ModifierFlags.NonPublicAccessibilityModifier` */
const PRIVATE_OR_PROTECTED = 6;

type Answer<T> = T | Promise<T>;

interface Node {
  pos: number;
  end: number;
  name?: Node;
  modifierFlags?: number;
  forEachChild(visit: (child: Node) => Node | undefined): Node | undefined;
  getStart(): number;
  getSourceFile(): { fileName: string; text: string };
}

type Type = object;

interface TypeSymbol {
  name: string;
  declarations: readonly { resolve(): Answer<Node | undefined> }[];
}

/** The part of the project API that is used here, which 7.0 and 7.1 share. */
export interface NativeProject {
  program: { getSourceFile(file: string): Answer<Node | undefined> };
  checker: {
    getTypeAtLocation(node: Node): Answer<Type | undefined>;
    getNonNullableType(type: Type): Answer<Type | undefined>;
    getApparentType(type: Type): Answer<Type | undefined>;
    getPropertiesOfType(type: Type): Answer<readonly TypeSymbol[]>;
    getPropertyOfType(type: Type, name: string): Answer<TypeSymbol | undefined>;
    getIndexInfosOfType(type: Type): Answer<readonly unknown[]>;
    getSymbolAtLocation(node: Node): Answer<TypeSymbol | undefined>;
    getExportsOfModule(module: TypeSymbol): Answer<readonly TypeSymbol[]>;
    resolveName(name: string, meaning: number): Answer<TypeSymbol | undefined>;
  };
}

export class NativeTypes {
  constructor(
    private readonly project: NativeProject,
    private readonly file: string,
  ) {}

  async starTypes(queries: StarQuery[]): Promise<StarTypeInfo[]> {
    const starTypes: StarTypeInfo[] = [];
    for (const query of queries) starTypes.push(await this.starTypesOf(query));
    return starTypes;
  }

  /** The properties of an expression, or the exports of the module that a specifier names. */
  async keysOf(source: SourceSpan): Promise<string[]> {
    return namesOf(await this.membersOf(source));
  }

  async declarationsOf(source: SourceSpan, key: string): Promise<FileOffset[]> {
    const { declarations = [] } = (await this.membersOf(source)).find(({ name }) => name === key) ?? {};
    const nodes = await Promise.all(declarations.map(async (handle) => handle.resolve()));
    return nodes.flatMap((node) => (node ? nameStartOf(node) : []));
  }

  private async starTypesOf({ source, assumed, others }: StarQuery): Promise<StarTypeInfo> {
    const { checker } = this.project;
    const type = source && (await this.typeOf(source));
    const members = type ? await checker.getPropertiesOfType(type) : [];
    // Resolving a declaration fetches its whole file, so only the members that could cause a warning are resolved.
    const hidden = new Set<TypeSymbol>();
    for (const member of members.filter(({ name }) => others.includes(name)))
      if (((await member.declarations[0]?.resolve())?.modifierFlags ?? 0) & PRIVATE_OR_PROTECTED) hidden.add(member);
    const keys = namesOf(members.filter((member) => !hidden.has(member)));
    const lacks = async (name: string): Promise<boolean> =>
      type !== undefined &&
      members.length > 0 &&
      !keys.includes(name) &&
      (await checker.getIndexInfosOfType(type)).length === 0 &&
      !(await checker.getPropertyOfType(type, name));

    const starTypes: StarTypeInfo = { keys, lacking: [], globals: [] };
    for (const name of assumed) {
      if (await lacks(name)) starTypes.lacking.push(name);
      if (await checker.resolveName(name, VALUE_SYMBOL)) starTypes.globals.push(name);
    }
    return starTypes;
  }

  private async membersOf(source: SourceSpan): Promise<readonly TypeSymbol[]> {
    const { checker } = this.project;
    const specifier = source.isSpecifier ? await this.nodeOf(source) : undefined;
    if (specifier) {
      const module = await checker.getSymbolAtLocation(specifier);
      return module ? checker.getExportsOfModule(module) : [];
    }
    const type = await this.typeOf(source);
    return type ? checker.getPropertiesOfType(type) : [];
  }

  private async typeOf(source: SourceSpan): Promise<Type | undefined> {
    const { checker } = this.project;
    const node = await this.nodeOf(source);
    const written = node && (await checker.getTypeAtLocation(node));
    const defined = written && (await checker.getNonNullableType(written));
    return defined && checker.getApparentType(defined);
  }

  private async nodeOf(source: SourceSpan): Promise<Node | undefined> {
    const root = await this.project.program.getSourceFile(this.file);
    return root && nodeAround(root, source);
  }
}
