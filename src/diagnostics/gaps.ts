import { text, type Location, type Problem, type Text } from './problem';

const REASONS = {
  expression: 'a value that is only known at run time',
  parameter: 'a parameter',
  global: 'a name that this file does not declare',
  call: 'a call whose result is not known',
  property: 'a property whose value is not known',
  'private-member': 'a #private member',
  'computed-key': 'a computed key',
  'computed-write': 'a write to a computed key',
  'unsure-write': 'a write that may or may not have run by then',
  unset: 'a value that is empty until other code sets it',
  deletion: 'a key that is deleted',
  prototype: 'a changed prototype',
  shared: 'a place where other code gets the object',
  leak: 'a place where code that cannot be read gets the exports',
  'base-class': 'a base class whose keys are not known',
  'constructor-result': 'a constructor that may return another object',
  entries: 'entries that are only known at run time',
  'dynamic-all': 'an `__all__` that is not an array of string literals',
  'dynamic-dir': 'a `__dir__`, whose list is only known at run time',
  interop: 'the default import of a compiled module, on which hosts disagree',
  circular: 'a value that depends on itself',
  'too-deep': 'code too deep or too branched to follow',
  'out-of-steps': 'the limit on how much code is followed',
  'foreign-file': 'a file that is not JavaScript or TypeScript',
  'broken-module': 'a module that could not be read',
} as const;

export type GapReason = keyof typeof REASONS;

/** The place where knowledge of a value's keys ends. */
export interface Gap {
  reason: GapReason;
  location: Location;
  /** What to report in place of `unknown-keys`, when the gap is a fault of its own. */
  cause?: Problem;
}

/** The installed package that a file belongs to. */
export const packageOf = ({ file = '' }: Location): string | undefined =>
  /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file.replaceAll('\\', '/'))?.[1];

/** A line of a package's build is no help to the package's user, so only the package is named. */
export function describeGap({ reason, location }: Gap): Text {
  const name = packageOf(location);
  return text`${name === undefined ? location : `the package ${name}`}, at ${REASONS[reason]}`;
}
