// Makes ESLint visit the synthetic nodes of property-reads.ts at the end of a call. The tree keeps its shape for rules
// that walk it themselves.
import type { SourceCode } from 'eslint';
import { READ_TYPE, type PropertyReads } from './property-reads';

export type VisitorKeys = Record<string, readonly string[] | undefined>;

interface Step {
  target: unknown;
  phase?: number;
  args?: unknown[] | undefined;
}

const [ENTER, EXIT] = [1, 2];

/**
 * For ESLint 9 and later, which list the steps of a traversal before they create the rules, and run them afterwards.
 */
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

/**
 * For ESLint 8's parser: adds the nodes as children of their calls. Returns visitor keys that lead to them and stop
 * there.
 */
export function addChildren(keys: VisitorKeys, reads: PropertyReads): VisitorKeys {
  if (reads.size === 0) return keys;
  for (const [call, nodes] of reads) Object.defineProperty(call, 'propertyReads', { value: nodes });
  return { ...keys, CallExpression: [...(keys.CallExpression ?? []), 'propertyReads'], [READ_TYPE]: [] };
}
