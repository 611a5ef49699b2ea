// Asks TypeScript 4.9 to 6 about the types of sources.
import type * as t from '@babel/types';
import type * as ts from 'typescript';
import { spanOf } from '../../../emit/text/pieces';
import type { InexactStar } from '../../../plan/plan';
import type { View } from '../view';
import { ANY_TYPE, isStringKey, nodeAround, placeOf, type Place, type StarFacts, type TypeFacts } from './facts';

export class ClassicTypes {
  /** The `program` holds the view's code under the name `file`. */
  constructor(
    private readonly typescript: typeof ts,
    private readonly program: ts.Program,
    private readonly file: string,
    private readonly view: View,
  ) {}

  facts(): TypeFacts {
    return new Map(this.view.plan.inexactStars().map((star) => [star, this.factsOf(star)]));
  }

  /** Of an expression, or of the module that a specifier names. */
  keysOf(source: t.Node): string[] {
    return this.membersOf(source)
      .map(({ name }) => name)
      .filter(isStringKey);
  }

  declarationsOf(source: t.Node, key: string): Place[] {
    const { declarations = [] } = this.membersOf(source).find(({ name }) => name === key) ?? {};
    return declarations.map(placeOf);
  }

  private factsOf({ source, assumed }: InexactStar): StarFacts {
    const checker = this.program.getTypeChecker();
    const names = [...assumed.keys()];
    const type = source && this.typeOf(source);
    const isClosed = type && !(type.flags & ANY_TYPE) && checker.getIndexInfosOfType(type).length === 0;
    return {
      keys: source ? this.keysOf(source) : [],
      lacking: isClosed ? names.filter((name) => !checker.getPropertyOfType(type, name)) : [],
      globals: names.filter((name) => checker.resolveName(name, undefined, this.typescript.SymbolFlags.Value, false)),
    };
  }

  private membersOf(source: t.Node): readonly ts.Symbol[] {
    const checker = this.program.getTypeChecker();
    const specifier = source.type === 'StringLiteral' ? this.nodeOf(source) : undefined;
    if (specifier) {
      const module = checker.getSymbolAtLocation(specifier);
      return module ? checker.getExportsOfModule(module) : [];
    }
    const type = this.typeOf(source);
    return type ? checker.getPropertiesOfType(type) : [];
  }

  private typeOf(source: t.Node): ts.Type | undefined {
    const checker = this.program.getTypeChecker();
    const node = this.nodeOf(source);
    return node && checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(node)));
  }

  private nodeOf(source: t.Node): ts.Node | undefined {
    const span = this.view.positions.spanInExpansion(spanOf(source));
    const root = this.program.getSourceFile(this.file);
    return span && root && nodeAround<ts.Node>(root, span);
  }
}
