// An ES module's record as a namespace, with its re-exports tied to the modules they name.
import { lazy } from '../collections';
import type { Location } from '../diagnostics/problem';
import { valueOfBinding } from '../keys/bindings';
import { unknown, valueAt, type Frame, type Value } from '../keys/value';
import { isTypeScriptFile } from '../syntax/parse';
import type { Entry, Namespace, Star } from './namespace';
import type { ExportEntry, ModuleRecord } from './record';

/** What a module needs of the graph around it. */
export interface Surroundings {
  file: string | undefined;
  frame(): Frame;
  /** Never refuses: a module that can't be had is a namespace with a gap. */
  dependency(specifier: string, line: number | undefined): Namespace;
  /** The same for all specifiers of one module. */
  identify(specifier: string): string;
  importedValue(specifier: string, name: string | undefined, location: Location): Value;
  /** The sources of the module's `exportAll` calls. */
  macroStars(): Star[];
}

export function esNamespace(record: ModuleRecord, around: Surroundings): Namespace {
  return {
    own: new Map([...record.exports].map(([name, entry]) => [name, entryOf(entry, around)])),
    stars: lazy(
      () => [
        ...record.stars.map(({ specifier, typeOnly, line }) => ({
          namespace: around.dependency(specifier, line),
          typeOnly,
        })),
        ...around.macroStars(),
      ],
      () => [{ namespace: circular(around.file), typeOnly: false }],
    ),
  };
}

function circular(file: string | undefined): Namespace {
  return { own: new Map(), stars: () => [], gap: { reason: 'circular', location: { file } } };
}

function entryOf({ local, from, line, typeOnly }: ExportEntry, around: Surroundings): Entry {
  const { file } = around;
  const location = { file, line };
  const value = lazy(
    () =>
      from && local === undefined
        ? around.importedValue(from.specifier, from.name, location)
        : localValue(around.frame(), local, location),
    () => unknown({ reason: 'circular', location }),
  );
  if (!from)
    return {
      kind: 'binding',
      typeOnly,
      key: { kind: 'field', location, value, identity: `${file ?? ''}\0${local ?? '*default*'}` },
    };

  const key = {
    kind: 'field' as const,
    location,
    value,
    get identity() {
      return `${around.identify(from.specifier)}\0\0${from.name ?? '*namespace*'}`;
    },
  };
  if (from.name === undefined) return { kind: 'binding', typeOnly, key };
  const isValue = file !== undefined && !isTypeScriptFile(file);
  return {
    kind: 'forward',
    target: lazy(() => around.dependency(from.specifier, line)),
    name: from.name,
    typeOnly,
    standIn: key,
    isValue,
  };
}

function localValue(frame: Frame, local: string | undefined, location: Location): Value {
  const { syntax } = frame.unit.script;
  if (local === undefined) {
    const statement = syntax.program.body.find((node) => node.type === 'ExportDefaultDeclaration');
    if (statement) return valueAt(statement.declaration, frame);
  }
  const binding = syntax.scopeOf(syntax.program).own(local ?? '', 'value');
  return binding ? valueOfBinding(binding, frame, undefined) : unknown({ reason: 'expression', location });
}
