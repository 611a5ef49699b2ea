// Gives rules the types of the expanded project. They still walk the user's tree, so positions and fixes hold.
import type * as ts from 'typescript';
import { isRecord, memo } from '../../../compiler/collections';
import { mayUseMacro } from '../../../compiler/package';
import { loadedModules } from '../../loaded-modules';
import type { Counterparts } from './counterparts';
import type * as Program from './program';

interface NodeMaps {
  esTreeNodeToTSNodeMap: WeakMap<object, ts.Node>;
  tsNodeToESTreeNodeMap: WeakMap<ts.Node, object>;
}

/** What typescript-eslint's parser hands to rules. It has a program only where typed linting is set up. */
export type Services = (NodeMaps & { program?: ts.Program | null }) | undefined;

/** Sends a program's type queries to its expanded copy. */
class Redirection {
  private expanded: Program.ExpandedProgram | undefined;
  private readonly linted = new Set<ts.SourceFile>();

  constructor(
    private readonly typescript: typeof ts,
    private readonly original: ts.Program,
  ) {
    redirectChecker(original.getTypeChecker(), () => this.program());
  }

  /** Built when a rule first asks for a type. */
  program(): Program.ExpandedProgram {
    const { ExpandedProgram } = require('./program') as typeof Program;
    this.expanded ??= new ExpandedProgram(this.typescript, this.original);
    return this.expanded;
  }

  /** Linting a file again starts a new run, and anything that a macro call reads may have changed by then. */
  lint(file: ts.SourceFile): void {
    if (this.linted.has(file)) {
      this.linted.clear();
      if (this.expanded?.isStale()) this.expanded = undefined;
    }
    this.linted.add(file);
  }
}

const redirections = new WeakMap<ts.Program, Redirection | undefined>();
const macroFiles = new WeakMap<ts.SourceFile, boolean>();

const isMacroFile = (file: ts.SourceFile): boolean =>
  memo(macroFiles, file, () => !file.isDeclarationFile && mayUseMacro(file.text));

/** Applies to every file of a project that uses the macro, since a plain file's types may come from a macro file. */
export function redirectTypes(services: Services, ast: object): void {
  const program = services?.program;
  const file = program && (services.esTreeNodeToTSNodeMap.get(ast) as ts.SourceFile | undefined);
  if (!file) return;
  const redirection = memo(redirections, program, () => {
    const typescript = program.getSourceFiles().some(isMacroFile) ? compilerOf(file) : undefined;
    return typescript && new Redirection(typescript, program);
  });
  if (!redirection) return;
  redirection.lint(file);
  if (isMacroFile(file)) redirectNodeMaps(services, () => redirection.program().counterpartsIn(file));
}

/**
 * The copy of TypeScript that parsed a file. A project may have several, and they can't read each other's trees.
 * `undefined` for a parser that doesn't use TypeScript's JavaScript API.
 */
function compilerOf(file: ts.SourceFile): typeof ts | undefined {
  const compilers = loadedModules(/[\\/]lib[\\/](typescript|tsserverlibrary)\.js$/) as Partial<typeof ts>[];
  return compilers.find(
    (each): each is typeof ts => each.createSourceFile?.('', '', file.languageVersion).constructor === file.constructor,
  );
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

const isNode = (value: unknown): value is ts.Node => isRecord(value) && 'getSourceFile' in value;

/**
 * Makes `checker` answer from the expanded program. It is patched in place, since rules already hold it, and
 * permanently, so that no rule mixes the types of two checkers.
 */
function redirectChecker(checker: ts.TypeChecker, expanded: () => Program.ExpandedProgram): void {
  // A node with no counterpart, such as a macro's name, is passed on as it is.
  const translated = (value: unknown): unknown =>
    (isNode(value) && expanded().counterpartsIn(value.getSourceFile())?.expanded.get(value)) || value;

  const methods = checker as unknown as Methods;
  for (const [name, method] of Object.entries(methods)) {
    if (typeof method === 'function')
      methods[name] = (...args) => (expanded().checker as unknown as Methods)[name]?.(...args.map(translated));
  }

  const typeAt = checker.getTypeAtLocation.bind(checker);
  checker.getTypeAtLocation = (node) => {
    const calls = isNode(node) ? expanded().counterpartsIn(node.getSourceFile())?.calls : undefined;
    if (!calls?.has(node)) return typeAt(node);
    // A call that became declarations has no value, and no rule reports a value of type `never`.
    const replacement = calls.get(node);
    return replacement ? typeAt(replacement) : checker.getNeverType();
  };
}

/**
 * The checker returns declarations from the expansion. Rules look those up in the parser's maps, and compare them with
 * their own nodes. So a declaration maps to its counterpart in the expansion, while other nodes keep the user's text
 * and positions.
 */
function redirectNodeMaps(
  { esTreeNodeToTSNodeMap: toTypeScript, tsNodeToESTreeNodeMap: toESTree }: NodeMaps,
  counterparts: () => Counterparts | undefined,
): void {
  const tsNodeOf = toTypeScript.get.bind(toTypeScript);
  const esTreeNodeOf = toESTree.get.bind(toESTree);
  toTypeScript.get = (node) => {
    const own = tsNodeOf(node);
    return (own && isDeclaration(own) && counterparts()?.expanded.get(own)) || own;
  };
  toESTree.get = (node) => esTreeNodeOf(node) ?? esTreeNodeOf(counterparts()?.original.get(node) ?? node);
  toESTree.has = (node) => toESTree.get(node) !== undefined;
}

const isDeclaration = (node: ts.Node): boolean =>
  node !== node.getSourceFile() && 'symbol' in node && Boolean(node.symbol);
