// An ES module's record as a namespace, with its re-exports tied to the modules they name.
import { lazy, mapLazily } from '../../collections';
import { attempt, CompileError, type Location } from '../../diagnostics/problem';
import { nested } from '../../keys/model/budget';
import type { Definition, Frame, Layout, Value } from '../../keys/model/domain';
import { newObject, unknown, valueAt, withImprecision } from '../../keys/model/values';
import { variableOf } from '../../keys/values/assignments';
import { valueOfBinding } from '../../keys/values/bindings';
import { importOf, recordOf, type ExportEntry, type ModuleRecord } from '../../syntax/exports';
import { isTypeScriptFile } from '../../syntax/file-names';
import type { Linker } from './linker';
import { gapOfError, unknownNamespace } from './module';
import { NO_STARS, type Entry, type Namespace, type Star } from './namespace';

/** What a module needs of the graph around it. */
interface ModuleContext {
  file: string | undefined;
  frame(): Frame;
  /** Never throws: a module that can't be loaded gives a namespace with a gap. */
  dependency(specifier: string, line: number | undefined): Namespace;
  /** An id for the module that a specifier names, which is the same for all specifiers of that module. */
  identify(specifier: string): string;
  /** The identity of the binding that another module exports under a name. */
  identityOf(specifier: string, name: string): unknown;
  importedValue(specifier: string, name: string | undefined, location: Location): Value;
  /** The sources of the module's `exportAll` calls, if it has any. */
  macroStars: (() => Star[]) | undefined;
}

export function esNamespace(record: ModuleRecord, context: ModuleContext): Namespace {
  const own = mapLazily(record.exports, (entry, name) => entryOf(name, entry, context));
  if (record.stars.length === 0 && !context.macroStars) return { own, stars: NO_STARS };
  return {
    own,
    stars: lazy(
      () => [
        ...record.stars.map(({ specifier, typeOnly, line }) => ({
          namespace: context.dependency(specifier, line),
          typeOnly,
        })),
        ...(context.macroStars?.() ?? []),
      ],
      () => [
        { namespace: unknownNamespace({ reason: 'circular', location: { file: context.file } }), typeOnly: false },
      ],
    ),
  };
}

/** What `import * as` gives. */
export function namespaceObject(namespace: Namespace, linker: Linker, file: string | undefined): Value {
  const layout = (): Layout => {
    const keys = new Map<string, Definition[]>();
    for (const name of linker.namesOf(namespace)) {
      const found = linker.find(namespace, name);
      if (found && !found.conflict && !found.typeOnly) keys.set(name, [found.key]);
    }
    return { keys, gap: linker.imprecisionOf(namespace).gap };
  };
  return [newObject('object', { file }, lazy(layout), { closed: true })];
}

/**
 * The namespace entry for one export.
 *   export const a = 1          -> a binding
 *   export * as a from './m'    -> a binding, identical to any other namespace of that module
 *   export { b as a } from 'm'  -> a forward to `b` of that module
 */
function entryOf(
  name: string,
  { local, from, line, typeOnly, isNamespace }: ExportEntry,
  context: ModuleContext,
): Entry {
  const { file } = context;
  const location = { file, line };
  const value = lazy(
    () =>
      nested(
        () => exportedValue(name, location, context),
        (reason) => unknown({ reason, location }),
      ),
    () => unknown({ reason: 'circular', location }),
  );
  if (!from) {
    const identity = identityIn(file, local ?? '*default*');
    const copyOf = local === undefined ? (): unknown => namedByDefault(context) : undefined;
    return { kind: 'binding', typeOnly, isNamespace, key: { kind: 'field', location, value, identity, copyOf } };
  }

  const key = {
    kind: 'field' as const,
    location,
    value,
    get identity() {
      return `${context.identify(from.specifier)}\0\0${from.name ?? '*namespace*'}`;
    },
  };
  if (from.name === undefined) return { kind: 'binding', typeOnly, key };
  const isValue = file !== undefined && !isTypeScriptFile(file);
  return {
    kind: 'forward',
    target: lazy(() => context.dependency(from.specifier, line)),
    name: from.name,
    typeOnly,
    fallback: key,
    isValue,
  };
}

const identityIn = (file: string | undefined, local: string): string => `${file ?? ''}\0${local}`;

/** The identity of `Button` in `export default Button`, unless the variable is reassigned. */
function namedByDefault(context: ModuleContext): unknown {
  const frame = attempt(() => context.frame());
  if (frame instanceof CompileError) return undefined;
  const { script } = frame.unit;
  const named = script.syntax.program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  const binding = named?.type === 'Identifier' ? script.syntax.bindingAt(named) : undefined;
  const [only, ...others] = binding ? variableOf(script, binding).assignments : [];
  if (!binding || !only || others.length > 0) return undefined;

  const declaration = script.syntax.parentOf(only.target);
  const from = declaration?.type === 'ImportSpecifier' ? importOf(script.syntax, declaration) : undefined;
  return from?.name === undefined
    ? identityIn(context.file, binding.name)
    : context.identityOf(from.specifier, from.name);
}

/** The value of an export. This parses the file, even if its names came from the lexer. */
function exportedValue(name: string, location: Location, context: ModuleContext): Value {
  const frame = attempt(() => context.frame());
  if (frame instanceof CompileError) return unknown(gapOfError(location, frame));
  const { syntax } = frame.unit.script;
  const { local, from } = recordOf(frame.unit.script).exports.get(name) ?? {};
  if (from && local === undefined) return context.importedValue(from.specifier, from.name, location);
  if (local === undefined) {
    const statement = syntax.program.body.find((node) => node.type === 'ExportDefaultDeclaration');
    if (statement)
      return withImprecision(valueAt(statement.declaration, frame), ({ closed }) =>
        closed ? {} : { escapedAt: { reason: 'shared', location } },
      );
  }
  const binding = syntax.scopeOf(syntax.program).own(local ?? '', 'value');
  return binding ? valueOfBinding(binding, frame, undefined) : unknown({ reason: 'expression', location });
}
