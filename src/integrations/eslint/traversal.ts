// Has ESLint visit made-up nodes at the end of a call. The tree keeps its shape for rules that walk it themselves.
import type { SourceCode } from 'eslint';
import { READ_TYPE, type PropertyReads } from './property-reads';

export type VisitorKeys = Record<string, readonly string[] | undefined>;

interface Step {
  target: unknown;
  phase?: number;
  args?: unknown[] | undefined;
}

const [ENTER, EXIT] = [1, 2];

/** By the time that a rule is created, ESLint 9 has listed its steps, though it has taken none. */
export function addSteps(sourceCode: Partial<Pick<SourceCode, 'traverse'>>, reads: PropertyReads): void {
  const steps = reads.size > 0 ? sourceCode.traverse?.() : undefined;
  if (!Array.isArray(steps)) return;
  const nodesAt: ReadonlyMap<unknown, object[]> = reads;
  for (const step of steps.splice(0) as Step[]) {
    for (const target of (step.phase === EXIT && nodesAt.get(step.target)) || [])
      for (const phase of [ENTER, EXIT]) steps.push({ ...step, target, phase, args: [target] });
    steps.push(step);
  }
}

/** A parser can give the nodes as children. Returns the visitor keys that lead to them, and no further. */
export function addChildren(keys: VisitorKeys, reads: PropertyReads): VisitorKeys {
  if (reads.size === 0) return keys;
  for (const [call, nodes] of reads) Object.defineProperty(call, 'propertyReads', { value: nodes });
  return { ...keys, CallExpression: [...(keys.CallExpression ?? []), 'propertyReads'], [READ_TYPE]: [] };
}
