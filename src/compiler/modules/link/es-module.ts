// An ES module, made from its record, with its re-exports tied to the modules they name.
import type * as t from '@babel/types';
import { lazy, mapLazily } from '../../collections';
import type { GapReason } from '../../diagnostics/gaps';
import { attempt, CompileError, orUndefined, type Location } from '../../diagnostics/problem';
import { nested } from '../../keys/model/budget';
import type { Definition, Frame, Layout, Value } from '../../keys/model/domain';
import { markEscaped, newObject, unknown, valueAt } from '../../keys/model/values';
import { variableOf } from '../../keys/values/assignments';
import { valueOfBinding } from '../../keys/values/bindings';
import { importOf, recordOf, type ExportEntry, type ModuleRecord } from '../../syntax/exports';
import { isTypeScriptFile } from '../../syntax/file-names';
import type { Syntax } from '../../syntax/syntax';
import type { Linker } from './linker';
import { gapOfError, type Module } from './module';
import { NO_STARS, unknownNamespace, type Entry, type Namespace, type Star } from './namespace';

/** What a module needs of the graph around it. */
export interface Dependencies {
  linker: Linker;
  /** What `export ... from` sees. Never throws: a module that can't be loaded gives a namespace with a gap. */
  namespaceOf(specifier: string, importer: Location): Namespace;
  locate(specifier: string, importer: Location, purpose: 'import'): string | undefined;
  importedValue(specifier: string, name: string | undefined, importer: Location): Value;
}

interface ModuleContext {
  file: string | undefined;
  frame(): Frame;
  /** The sources of the module's `exportAll` calls, if it has any. */
  macroStars: (() => Star[]) | undefined;
  graph: Dependencies;
}

export function esModule(record: ModuleRecord, context: ModuleContext): Module {
  const { file, graph } = context;
  const own = mapLazily(record.exports, (entry, name) => entryOf(name, entry, context));
  const namespace = { own, stars: starsOf(record, context) };
  const value = lazy(() => namespaceObject(namespace, graph.linker, file));
  return { file, format: 'module', namespace: () => namespace, value };
}

function starsOf(record: ModuleRecord, { file, graph, macroStars }: ModuleContext): Namespace['stars'] {
  if (record.stars.length === 0 && !macroStars) return NO_STARS;
  const load = ({ specifier, typeOnly, line }: ModuleRecord['stars'][number]): Star => ({
    namespace: graph.namespaceOf(specifier, { file, line }),
    typeOnly,
  });
  return lazy(
    () => [...record.stars.map(load), ...(macroStars?.() ?? [])],
    () => [{ namespace: unknownNamespace({ reason: 'circular', location: { file } }), typeOnly: false }],
  );
}

/** What `import * as` gives. */
function namespaceObject(namespace: Namespace, linker: Linker, file: string | undefined): Value {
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
function entryOf(name: string, entry: ExportEntry, context: ModuleContext): Entry {
  const { local, from, line, typeOnly, isNamespace } = entry;
  const { file, graph } = context;
  const location = { file, line };
  const giveUp = (reason: GapReason): Value => unknown({ reason, location });
  const value = lazy(
    () => nested(() => exportedValue(name, location, context), giveUp),
    () => giveUp('circular'),
  );
  if (!from) {
    const identity = identityIn(file, local ?? '*default*');
    const copyOf = local === undefined ? (): unknown => namedByDefault(context) : undefined;
    const key = { kind: 'field' as const, location, value, identity, copyOf };
    return { kind: 'binding', typeOnly, isNamespace, key };
  }

  const key = {
    kind: 'field' as const,
    location,
    value,
    get identity() {
      const module = graph.locate(from.specifier, { file }, 'import') ?? from.specifier;
      return `${module}\0\0${from.name ?? '*namespace*'}`;
    },
  };
  if (from.name === undefined) return { kind: 'binding', typeOnly, key };
  const isValue = file !== undefined && !isTypeScriptFile(file);
  const target = lazy(() => graph.namespaceOf(from.specifier, location));
  return { kind: 'forward', target, name: from.name, typeOnly, fallback: key, isValue };
}

const identityIn = (file: string | undefined, local: string): string => `${file ?? ''}\0${local}`;

const defaultExportOf = ({ program }: Syntax): t.Node | undefined =>
  program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;

/** The identity of `Button` in `export default Button`, unless the variable is reassigned. */
function namedByDefault(context: ModuleContext): unknown {
  const { file, graph } = context;
  const script = orUndefined(() => context.frame())?.script;
  if (!script) return undefined;
  const named = defaultExportOf(script.syntax);
  const binding = named?.type === 'Identifier' ? script.syntax.bindingAt(named) : undefined;
  if (!binding) return undefined;
  const [only, ...others] = variableOf(script, binding).assignments;
  if (!only || others.length > 0) return undefined;

  const declaration = script.syntax.parentOf(only.target);
  const from = declaration?.type === 'ImportSpecifier' ? importOf(script.syntax, declaration) : undefined;
  if (from?.name === undefined) return identityIn(file, binding.name);
  return graph.linker.find(graph.namespaceOf(from.specifier, { file }), from.name)?.key.identity;
}

/** The value of an export. This parses the file, even if its names came from the lexer. */
function exportedValue(name: string, location: Location, context: ModuleContext): Value {
  const frame = attempt(() => context.frame());
  if (frame instanceof CompileError) return unknown(gapOfError(location, frame));
  const { syntax } = frame;
  const { local, from } = recordOf(frame.script).exports.get(name) ?? {};
  if (from && local === undefined) return context.graph.importedValue(from.specifier, from.name, location);
  const expression = local === undefined ? defaultExportOf(syntax) : undefined;
  if (expression) return markEscaped(valueAt(expression, frame), { reason: 'shared', location });
  const binding = syntax.scopeOf(syntax.program).own(local ?? '', 'value');
  return binding ? valueOfBinding(binding, frame) : unknown({ reason: 'expression', location });
}
