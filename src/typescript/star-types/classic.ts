// Asks TypeScript 4.9 to 6 about the types of sources.
import type * as ts from 'typescript';
import {
  namesOf,
  nameStartOf,
  nodeAround,
  type FileOffset,
  type SourceSpan,
  type StarQuery,
  type StarTypeInfo,
} from './star-types';

export class ClassicTypes {
  constructor(
    private readonly typescript: typeof ts,
    private readonly program: ts.Program,
    private readonly file: string,
  ) {}

  starTypes(queries: StarQuery[]): StarTypeInfo[] {
    return queries.map((query) => this.starTypesOf(query));
  }

  /** The properties of an expression, or the exports of the module that a specifier names. */
  keysOf(source: SourceSpan): string[] {
    return namesOf(this.membersOf(source));
  }

  declarationsOf(source: SourceSpan, key: string): FileOffset[] {
    const { declarations = [] } = this.membersOf(source).find(({ name }) => name === key) ?? {};
    return declarations.map(nameStartOf);
  }

  private starTypesOf({ source, assumed }: StarQuery): StarTypeInfo {
    const { ModifierFlags, SymbolFlags } = this.typescript;
    const checker = this.program.getTypeChecker();
    const type = source && this.typeOf(source);
    const members = type ? checker.getPropertiesOfType(type) : [];
    const isPublic = ({ valueDeclaration: declaration }: ts.Symbol): boolean =>
      !declaration ||
      !(this.typescript.getCombinedModifierFlags(declaration) & ModifierFlags.NonPublicAccessibilityModifier);
    const isClosed = type && members.length > 0 && checker.getIndexInfosOfType(type).length === 0;
    return {
      keys: namesOf(members.filter(isPublic)),
      lacking: isClosed ? assumed.filter((name) => !checker.getPropertyOfType(type, name)) : [],
      globals: assumed.filter((name) => checker.resolveName(name, undefined, SymbolFlags.Value, false)),
    };
  }

  private membersOf(source: SourceSpan): readonly ts.Symbol[] {
    const checker = this.program.getTypeChecker();
    const specifier = source.isSpecifier ? this.nodeOf(source) : undefined;
    if (specifier) {
      const module = checker.getSymbolAtLocation(specifier);
      return module ? checker.getExportsOfModule(module) : [];
    }
    const type = this.typeOf(source);
    return type ? checker.getPropertiesOfType(type) : [];
  }

  private typeOf(source: SourceSpan): ts.Type | undefined {
    const checker = this.program.getTypeChecker();
    const node = this.nodeOf(source);
    return node && checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(node)));
  }

  private nodeOf(source: SourceSpan): ts.Node | undefined {
    const root = this.program.getSourceFile(this.file);
    return root && nodeAround<ts.Node>(root, source);
  }
}
