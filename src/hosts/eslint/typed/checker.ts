import type * as ts from 'typescript';
import { isRecord } from '../../../compiler/collections';
import type { ExpandedProgram } from './program';

type Methods = Record<string, (...args: unknown[]) => unknown>;

const isNode = (value: unknown): value is ts.Node => isRecord(value) && 'getSourceFile' in value;

/**
 * Makes `checker` answer from the expanded program. It is patched in place, since rules already hold it, and
 * permanently, so that no rule mixes the types of two checkers.
 */
export function redirectChecker(checker: ts.TypeChecker, expanded: () => ExpandedProgram): void {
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
