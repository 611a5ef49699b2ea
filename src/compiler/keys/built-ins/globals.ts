// The platform's own objects, such as `Math` and `node:path`. Their keys come from the running Node, which runs none of
// the user's code. What their functions do to an object's keys is in BUILT_INS.
import nodeConsole from 'node:console';
import type * as t from '@babel/types';
import { lazy, memo, sideTable } from '../../collections';
import { stringOf } from '../../syntax/nodes';
import type { BuiltIn, Definition, Frame, KeyKind, Layout, Site, Value } from '../model/domain';
import { constantOf, newObject, requiredAt, unknown, unknownAt } from '../model/values';
import { track, trackFrom } from '../writes/track';
import { fromPairs, OBJECT_BUILT_INS } from './object';

/** The globals that the analysis knows. Any other has an unknown value. */
const GLOBALS: Record<string, object> = {
  Array,
  console: nodeConsole,
  Error,
  JSON,
  Map,
  Math,
  Number,
  Object,
  Reflect,
  Symbol,
};

/** The objects that people add keys to, so that a file's own writes to them are worth following. */
const EXTENSIBLE = new Set(['console', 'JSON', 'Math', 'Reflect']);

/** The functions that change no key of an argument, and don't keep it. */
const ONLY_READS =
  /^(Math|Number|console|JSON)\.|^(Array\.isArray|Error\.captureStackTrace|Reflect\.(has|ownKeys))$|^(Object|Reflect)\.(get|is|prototype\.[a-z])/;

const symbol: BuiltIn = { result: () => constantOf({ file: 'Symbol' }, Symbol()) };

/** By the function's path from its global. One that isn't here, or in ONLY_READS, lets its arguments escape. */
const BUILT_INS: Record<string, BuiltIn> = {
  ...OBJECT_BUILT_INS,
  Map: fromPairs('map'),
  Symbol: symbol,
  'Symbol.for': symbol,
  require: {
    result(site) {
      const specifier = stringOf(site.node.arguments[0]);
      return specifier === undefined ? unknownAt(site, 'call') : track(requiredAt(site, specifier), site);
    },
  },
};

/** A function of one of Node's modules may keep its arguments, but adds no keys to them. */
const KEEPS_ARGUMENTS: BuiltIn = {
  onArgument(visitor, use) {
    visitor.escape(use, 'shared');
  },
};

const globalValues = sideTable<string, Value>();

export function globalValue({ node: { name }, frame }: Site<t.Identifier>): Value | undefined {
  if (name !== 'require' && !Object.hasOwn(GLOBALS, name)) return undefined;
  return memo(globalValues(frame.unit), name, () => {
    const value = builtInValue(name, GLOBALS[name] ?? (() => undefined));
    if (!EXTENSIBLE.has(name)) return value;
    const { syntax } = frame;
    const reads = syntax
      .freeReferences(name)
      .filter(({ role }) => role === 'read')
      .map(({ node }) => node);
    return trackFrom(value, { node: syntax.program, frame: outermost(frame) }, reads);
  });
}

const outermost = (frame: Frame): Frame => (frame.call ? outermost(frame.call.closure) : frame);

/** `path` is the global's name or the module's specifier, with the keys that led from there. */
export function builtInValue(path: string, real: unknown): Value {
  const location = { file: path };
  if (typeof real === 'symbol') return constantOf(location, real);
  if (typeof real !== 'function' && (typeof real !== 'object' || real === null))
    return unknown({ reason: 'expression', location });

  const isModule = path.startsWith('node:');
  const layout = (): Layout => {
    const keys = new Map<string, Definition[]>();
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(real))) {
      if (typeof real === 'function' && /^(name|length|arguments|caller)$/.test(name)) continue;
      // A getter may load more of Node, or warn, so only a module's are run, and only when asked for.
      const value = lazy(() => builtInValue(`${path}.${name}`, isModule ? Reflect.get(real, name) : descriptor.value));
      keys.set(name, [{ kind: kindOfKey(path, name, descriptor), location, value }]);
    }
    // What is nested, such as `process.env`, belongs to this machine.
    const isFixed =
      !path.includes('.') || path === 'Object.prototype' || /\.(promises|posix|win32|strict|types)$/.test(path);
    return isFixed ? { keys } : { keys: new Map(), gap: { reason: 'expression', location } };
  };
  if (typeof real !== 'function') return [newObject('object', location, lazy(layout))];
  return [newObject('function', location, lazy(layout), { builtIn: builtInFor(path, isModule) })];
}

function kindOfKey(path: string, name: string, { enumerable }: PropertyDescriptor): KeyKind {
  if (name === 'prototype') return 'hidden';
  if (enumerable) return 'field';
  return path.startsWith('node:') || path === 'console' ? 'hidden' : 'accessor';
}

function builtInFor(path: string, isModule: boolean): BuiltIn | undefined {
  if (isModule) return path.endsWith('._extend') ? OBJECT_BUILT_INS['Object.assign'] : KEEPS_ARGUMENTS;
  return BUILT_INS[path] ?? (ONLY_READS.test(path) ? {} : undefined);
}
