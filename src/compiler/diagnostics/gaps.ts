import { text, type Location, type Problem, type Text } from './problem';

const from = (origin: string): string => `The keys come from ${origin}`;
const dependOn = (cause: string): string => `The keys depend on ${cause}`;

/** Each is a sentence of an `unknown-keys` error. Those that take a name get it from `Gap.name`. */
const REASONS = {
  expression: from('a value that is only known at run time'),
  parameter: (name?: string) => `${parameter(name)} with no type annotation`,
  'typed-parameter': (name?: string) => `${parameter(name)}, whose type may not show every key`,
  global: (name = '') => from(`\`${name}\`, a name that this file does not declare`),
  call: from('a call whose result is not known'),
  property: from('a property whose value is not known'),
  'private-member': from('a #private member'),
  'computed-key': dependOn('a computed key'),
  'computed-write': dependOn('a write to a computed key'),
  'unsure-write': dependOn('a write that may or may not have run by then'),
  unset: from('a value that is empty until other code sets it'),
  deletion: 'A key is deleted',
  prototype: dependOn('a changed prototype'),
  shared: 'Other code gets the object, and may add keys',
  leak: "Code that can't be read gets the exports, and may add to them",
  'base-class': from('a base class whose keys are not known'),
  'constructor-result': from('a constructor that may return another object'),
  entries: from('entries that are only known at run time'),
  'dynamic-all': from('an `__all__` that is not an array of string literals'),
  'dynamic-dir': from('a `__dir__`, whose list is only known at run time'),
  interop: from('the default import of a compiled module, on which tools disagree'),
  circular: from('a value that depends on itself'),
  'too-deep': dependOn('code too deep or too branched to follow'),
  'out-of-steps': 'The analysis reached the limit on how much code is followed',
  'foreign-file': from('a file that is not JavaScript or TypeScript'),
  'broken-module': from('a module that could not be read'),
};

const parameter = (name: string | undefined): string =>
  name === undefined ? from('a parameter') : `\`${name}\` is a parameter`;

export type GapReason = keyof typeof REASONS;

/** Why some of a value's keys are not known, and the code that is the reason. */
export interface Gap {
  reason: GapReason;
  location: Location;
  /** The parameter or the global that the reason speaks of. */
  name?: string | undefined;
  /** What to report in place of `unknown-keys`, when the gap is an error of its own, such as a missing module. */
  cause?: Problem;
}

/** The installed package that a file belongs to. */
export const packageOf = ({ file = '' }: Location): string | undefined =>
  /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file.replaceAll('\\', '/'))?.[1];

/** A line of a package's build is no help to the package's user, so only the package is named. */
export function describeGap({ reason, location, name }: Gap): Text {
  const sentence = REASONS[reason];
  const installed = packageOf(location);
  const place = installed === undefined ? location : `in the package ${installed}`;
  return text`${typeof sentence === 'string' ? sentence : sentence(name)} (${place}).`;
}
