// A loaded module, and the namespace of one that is a single value: CommonJS, JSON or one of Node's own.
import { lazy, mapLazily } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import type { CompileError, Location } from '../../diagnostics/problem';
import type { Value } from '../../keys/model/domain';
import { unknown } from '../../keys/model/values';
import { shapeOf, type Key } from '../../keys/shape';
import { namespaceOfShape, NO_STARS, pickNames, type Namespace } from './namespace';

export interface Module {
  file: string | undefined;
  format: 'module' | 'commonjs' | 'json' | 'builtin' | 'foreign';
  namespace(): Namespace;
  /** What `require` gives. */
  value(): Value;
  /** The names that can be imported by name in every host. Absent when all of them can. */
  importable?(): ReadonlySet<string>;
}

/** The gap for a module that failed to load. */
export const gapOfError = (location: Location, { problem }: CompileError): Gap => ({
  reason: 'broken-module',
  location,
  cause: problem,
});

/** The namespace of a module whose names couldn't be read. */
export const unknownNamespace = (gap: Gap): Namespace => ({ own: new Map(), stars: NO_STARS, gap });

/** A module that is one value, whose keys are its names. */
export function valueModule(file: string, format: Module['format'], compute: () => Value): Module {
  const circular: Gap = { reason: 'circular', location: { file } };
  const value = lazy(compute, () => unknown(circular));
  const namespace = (): Namespace => {
    const { keys, gap, escapedAt } = shapeOf(value(), undefined);
    const asExport = (key: Key): Key => (key.kind === 'accessor' ? { ...key, kind: 'hidden' } : key);
    const exported = mapLazily(keys, asExport);
    // Any module that requires a CommonJS one can add to it.
    return namespaceOfShape({
      keys: exported,
      gap,
      escapedAt: format === 'commonjs' ? { reason: 'shared', location: { file } } : escapedAt,
    });
  };
  return { file, format, value, namespace: lazy(namespace, () => unknownNamespace(circular)) };
}

/** Whether a CommonJS module was compiled from an ES one, which changes what its default import is in most hosts. */
export function isCompiledEsModule(module: Module): boolean {
  return (
    module.format === 'commonjs' &&
    (module.namespace().own.has('__esModule') || Boolean(module.importable?.().has('__esModule')))
  );
}

/**
 * A module's namespace as Node imports it. For CommonJS that is the names that Node's lexer finds, whether or not the
 * module has them.
 */
export function asNodeImportsIt(module: Module): Namespace {
  if (!module.importable) return module.namespace();
  const location = { file: module.file };
  const names = [...module.importable()].map((name) => ({ key: name, name }));
  return pickNames(module.namespace(), names, ({ key }) => ({
    kind: 'field',
    location,
    identity: `${module.file ?? ''}\0${key}`,
    value: () => unknown({ reason: 'property', location }),
  }));
}
