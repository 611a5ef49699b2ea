// Pairs the nodes of a user's file with those of its expansion.
import type * as ts from 'typescript';
import type { MacroCall } from '../../../compiler/calls/call';
import { append } from '../../../compiler/collections';
import type { Span } from '../../../compiler/emit/text/pieces';
import type { VirtualFile } from '../../../typescript/virtual/virtual-file';

export class Counterparts {
  /** From a node of the user's file to the node of the same kind in the expansion. `original` is the reverse. */
  readonly expanded = new Map<ts.Node, ts.Node>();
  readonly original = new Map<ts.Node, ts.Node>();
  /** Each macro call, with the expression that replaces it, if any. */
  readonly calls = new Map<ts.Node, ts.Node | undefined>();
  /** The expansion's nodes by where they end in the user's text, outermost first. */
  private readonly byEnd = new Map<number, ts.Node[]>();

  constructor(
    private readonly typescript: typeof ts,
    original: ts.SourceFile,
    expanded: ts.SourceFile,
    private readonly virtual: VirtualFile,
  ) {
    for (const node of descendantsOf(expanded)) append(this.byEnd, this.originOf(node).end, node);
    const calls = new Map(virtual.plan.script.calls.map((call) => [call.node.end, call]));

    this.pair(original, expanded);
    for (const node of descendantsOf(original)) {
      const call = typescript.isCallExpression(node) ? calls.get(node.end) : undefined;
      if (call) this.calls.set(node, this.replacementOf(node, call));
      else this.pair(node, this.counterpartOf(node));
    }
  }

  private pair(original: ts.Node, expanded: ts.Node | undefined): void {
    if (!expanded) return;
    this.expanded.set(original, expanded);
    this.original.set(expanded, original);
  }

  /** Inside a call, only copied text counts. `useAll(o)` becomes `const { a } = o`, where `a` also maps back to `o`. */
  private counterpartOf(node: ts.Node): ts.Node | undefined {
    const isInCall = this.typescript.findAncestor(node, (outer) => this.calls.has(outer)) !== undefined;
    return this.endingWith(node).find(
      ({ kind, end }) => kind === node.kind && (!isInCall || this.virtual.positions.pieceAt(end - 1)?.kind === 'copy'),
    );
  }

  /**
   * The expression that takes a call's place in the expansion:
   *   const { a } = use(o, 'a')        ->   o
   *   const { b } = use(o, 'a as b')   ->   undefined, since the pattern is rewritten
   *   use(o, 'a');                     ->   undefined
   *   keysOf(o)                        ->   the array of keys
   */
  private replacementOf(node: ts.Node, { statement, declared }: MacroCall): ts.Node | undefined {
    if (!declared) return statement ? undefined : this.endingWith(node)[0];
    const name = this.typescript.findAncestor(node, this.typescript.isVariableDeclaration)?.name;
    const declaration = name && this.expanded.get(name)?.parent;
    return declaration && descendantsOf(declaration).find((inner) => this.comesFrom(inner, node));
  }

  /** The start may differ, as from `keysOf(o).length` to `o.__dir__().length`. */
  private endingWith(node: ts.Node): ts.Node[] {
    return this.byEnd.get(node.end)?.filter((other) => this.comesFrom(other, node)) ?? [];
  }

  private comesFrom(expanded: ts.Node, original: ts.Node): boolean {
    const { start, end } = this.originOf(expanded);
    return original.getStart() <= start && end <= original.end;
  }

  private originOf(node: ts.Node): Span {
    return this.virtual.positions.toOriginal({ start: node.getStart(), end: node.end });
  }
}

/** Parents come before their children. */
function descendantsOf(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  root.forEachChild(visit);
  return nodes;
}
