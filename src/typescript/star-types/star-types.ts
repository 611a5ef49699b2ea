// The questions that a type checker is asked about a file's stars, and its answers, for any version of TypeScript.
import type { Span } from '../../compiler/emit/text/pieces';
import { wait, type Answer, type Task } from '../task';

/** Where a source is in an expansion. */
export interface SourceSpan extends Span {
  isSpecifier: boolean;
}

/** A star that may have more keys than its plan knows of. */
export interface StarQuery {
  /** `undefined` if the star's keys are not the properties of an expression. */
  source: SourceSpan | undefined;
  /** The names that the plan assumes to be keys of the source. */
  assumed: string[];
  /** The names that the star's block takes from elsewhere. Each gets a warning if it is also a key. */
  others: string[];
}

export interface StarTypeInfo {
  /** The public properties of the source's type. */
  keys: string[];
  /** The assumed names that the type certainly lacks. Empty for a type with no properties, such as `any`. */
  lacking: string[];
  /** The assumed names that are also globals. */
  globals: string[];
}

/** Whether the answers agree with the plan, so that there is nothing more to report. */
export const confirms = ({ keys, lacking, globals }: StarTypeInfo, { others }: StarQuery): boolean =>
  lacking.length + globals.length === 0 && !others.some((name) => keys.includes(name));

/** An offset in the text that TypeScript has for a file, which is the expansion if the file uses the macro. */
export interface Place {
  file: string;
  start: number;
}

export interface Node {
  pos: number;
  end: number;
  name?: Node | undefined;
  forEachChild(visit: (child: Node) => Node | undefined): Node | undefined;
  getStart(): number;
  getSourceFile(): { fileName: string; text: string };
}

type Type = object;

export interface Member {
  name: string;
}

/** The part of a type checker that is the same in every version. */
export interface Checker {
  getTypeAtLocation(node: Node): Answer<Type | undefined>;
  getNonNullableType(type: Type): Answer<Type | undefined>;
  getApparentType(type: Type): Answer<Type | undefined>;
  getPropertiesOfType(type: Type): Answer<readonly Member[]>;
  getPropertyOfType(type: Type, name: string): Answer<Member | undefined>;
  getIndexInfosOfType(type: Type): Answer<readonly unknown[]>;
  getSymbolAtLocation(node: Node): Answer<Member | undefined>;
  getExportsOfModule(module: Member): Answer<readonly Member[]>;
}

/** The questions that each version is asked in its own way. */
interface Version {
  sourceFile(): Answer<Node | undefined>;
  isGlobal(name: string): Answer<boolean>;
  isPrivate(member: Member, query: StarQuery): Answer<boolean>;
  /** `keys` are the type's public properties. */
  hasProperty(type: Type, name: string, keys: string[]): Answer<boolean>;
  declarationsOf(member: Member): Answer<Place[]>;
}

/** Asks about the types of the sources in one file. */
export class SourceTypes {
  constructor(
    private readonly checker: Checker,
    private readonly version: Version,
  ) {}

  *starTypes(queries: StarQuery[]): Task<StarTypeInfo[]> {
    const answers: StarTypeInfo[] = [];
    for (const query of queries) answers.push(yield* this.answer(query));
    return answers;
  }

  /** The properties of an expression, or the exports of the module that a specifier names. */
  *keysOf(source: SourceSpan): Task<string[]> {
    return namesOf(yield* this.membersOf(source));
  }

  *declarationsOf(source: SourceSpan, key: string): Task<Place[]> {
    const member = (yield* this.membersOf(source)).find(({ name }) => name === key);
    return member ? yield* wait(this.version.declarationsOf(member)) : [];
  }

  private *answer(query: StarQuery): Task<StarTypeInfo> {
    const { checker, version } = this;
    const type = query.source && (yield* this.typeOf(query.source));
    const members = type ? yield* wait(checker.getPropertiesOfType(type)) : [];
    const visible: Member[] = [];
    for (const member of members) {
      const isPrivate = yield* wait(version.isPrivate(member, query));
      if (!isPrivate) visible.push(member);
    }

    const isClosed = type && members.length > 0 && (yield* wait(checker.getIndexInfosOfType(type))).length === 0;
    const info: StarTypeInfo = { keys: namesOf(visible), lacking: [], globals: [] };
    for (const name of query.assumed) {
      if (isClosed && !(yield* wait(version.hasProperty(type, name, info.keys)))) info.lacking.push(name);
      if (yield* wait(version.isGlobal(name))) info.globals.push(name);
    }
    return info;
  }

  private *membersOf(source: SourceSpan): Task<readonly Member[]> {
    const { checker } = this;
    if (source.isSpecifier) {
      const specifier = yield* this.nodeOf(source);
      const module = specifier && (yield* wait(checker.getSymbolAtLocation(specifier)));
      return module ? yield* wait(checker.getExportsOfModule(module)) : [];
    }
    const type = yield* this.typeOf(source);
    return type ? yield* wait(checker.getPropertiesOfType(type)) : [];
  }

  private *typeOf(source: SourceSpan): Task<Type | undefined> {
    const { checker } = this;
    const node = yield* this.nodeOf(source);
    const written = node && (yield* wait(checker.getTypeAtLocation(node)));
    const defined = written && (yield* wait(checker.getNonNullableType(written)));
    return defined && (yield* wait(checker.getApparentType(defined)));
  }

  private *nodeOf(source: SourceSpan): Task<Node | undefined> {
    const root = yield* wait(this.version.sourceFile());
    return root && nodeAround(root, source);
  }
}

/** Leaves out symbol keys and `#private` members, which TypeScript lists under internal names. */
const namesOf = (members: readonly Member[]): string[] =>
  members.map(({ name }) => name).filter((name) => !/^(__[@#]|#)/.test(name));

/** The innermost node around a span. */
function nodeAround(root: Node, span: Span): Node {
  const child = root.forEachChild((node) => (node.pos <= span.start && span.end <= node.end ? node : undefined));
  return child ? nodeAround(child, span) : root;
}
