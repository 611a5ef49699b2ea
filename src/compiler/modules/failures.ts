// Ways to go on after a compile error, since a broken module is only reported if its names turn out to be needed.
import type { Gap } from '../diagnostics/gaps';
import { attempt, CompileError, type Location } from '../diagnostics/problem';
import type { Value } from '../keys/model/domain';
import { unknown } from '../keys/model/values';

/** The result of a step, or `undefined` if a compile error ends it. */
export function orUndefined<T>(step: () => T): T | undefined {
  const result = attempt(step);
  return result instanceof CompileError ? undefined : result;
}

/** The value that a step gives, or an unknown one that remembers the step's error. */
export function orUnknown(location: Location, step: () => Value): Value {
  const value = attempt(step);
  return value instanceof CompileError ? unknown(gapOfError(location, value)) : value;
}

/** The gap for a module that failed to load. */
export const gapOfError = (location: Location, { problem }: CompileError): Gap => ({
  reason: 'broken-module',
  location,
  cause: problem,
});
