// From a name in a type to the declarations behind it, through imports and namespaces:
//   import type { UI } from './ui.js';  UI.Props   -> the `interface Props` in the `namespace UI` of ui.ts
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { addNew } from '../../collections';
import { declaredBy, hasExportList, importOf, recordOf } from '../../syntax/exports';
import { isDeclarationFile } from '../../syntax/file-names';
import { nameOf } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scope';
import { nested } from '../model/budget';
import type { Frame, ModuleExport, Site } from '../model/domain';
import { staticKey } from '../model/values';

/** The exports that have been looked up, so that modules which import each other's types come to an end. */
type Seen = Set<string>;

/** A module's namespace is given as its Program node. */
export function declarationsOf({ node, frame }: Site, seen: Seen = new Set()): Site[] {
  if (node.type === 'TSQualifiedName' || node.type === 'MemberExpression') {
    const isQualified = node.type === 'TSQualifiedName';
    const holder = isQualified ? node.left : node.object;
    const name = isQualified ? node.right.name : staticKey(node);
    return declarationsOf({ node: holder, frame }, seen).flatMap((outer) => membersOf(outer, name ?? '', seen));
  }
  if (node.type !== 'Identifier') return [];
  const found = bindingOfName({ node, frame });
  if (found && found.binding.kind !== 'use') return declarationsIn(found.binding, found.frame, seen);
  const { unit, syntax } = frame;
  for (const { specifier, keyOf } of unit.macros.modulesFor(syntax.scopeOf(node))) {
    const key = keyOf(node.name);
    const declarations = key === undefined ? [] : importedFrom(specifier, key, frame, seen);
    if (declarations.length > 0) return declarations;
  }
  return syntax.parentOf(node)?.type === 'TSQualifiedName' ? globalNamespace({ node, frame }) : [];
}

/** `React.FC` with no import -> the package `react`, if its types say `export as namespace React`. */
function globalNamespace(site: Site<t.Identifier>): Site[] {
  const { name } = site.node;
  return importedFrom(name.toLowerCase(), undefined, site.frame).filter(({ node }) =>
    (node as t.Program).body.some(
      (statement) => statement.type === 'TSNamespaceExportDeclaration' && statement.id.name === name,
    ),
  );
}

/** Looks in the file as it was written too, since TypeScript's plugin may have dropped an import of a type. */
export function bindingOfName({ node, frame }: Site<t.Identifier>): { binding: Binding; frame: Frame } | undefined {
  const binding = frame.syntax.bindingAt(node);
  if (binding) return { binding, frame };
  const written = frame.unit.asWritten(node.name);
  const dropped = written && topLevel(written, node.name);
  return dropped && { binding: dropped, frame: written };
}

function ownIn({ syntax }: Frame, block: t.Node, name: string): Binding | undefined {
  const scope = syntax.scopeOf(block);
  return scope.own(name, 'type') ?? scope.own(name, 'value');
}

const topLevel = (frame: Frame, name: string): Binding | undefined => ownIn(frame, frame.syntax.program, name);

function declarationsIn(binding: Binding | undefined, frame: Frame, seen: Seen): Site[] {
  const { syntax } = frame;
  return (binding?.declarations ?? []).flatMap((id): Site[] => {
    const node = id.type === 'TSTypeParameter' ? id : syntax.parentOf(id);
    if (!node?.type.startsWith('Import')) return node ? [{ node, frame }] : [];
    const { specifier, name } = importOf(syntax, node);
    return importedFrom(specifier, name, frame, seen);
  });
}

/** The file that holds the types of a module that `importer` names. */
export const typesOf = (specifier: string, { unit }: Frame): Frame | undefined =>
  unit.modules.typesOf(specifier, unit.script);

const exportersOf = ({ unit }: Frame, name: string): ModuleExport[] => unit.modules.typeExportersOf(unit.script, name);

export function importedFrom(specifier: string, name: string | undefined, importer: Frame, seen?: Seen): Site[] {
  const frame = typesOf(specifier, importer);
  if (!frame) return [];
  const module = { node: frame.syntax.program, frame };
  const found = name === undefined ? [] : membersOf(module, name, seen);
  // The default import of a module that has none is the module.
  return found.length === 0 && (name ?? 'default') === 'default' ? [module] : found;
}

export function membersOf({ node, frame }: Site, name: string, seen: Seen = new Set()): Site[] {
  if (node.type === 'TSModuleDeclaration') return declarationsIn(ownIn(frame, node.body ?? node, name), frame, seen);
  return node.type === 'Program'
    ? nested(
        () => exportedBy(frame, name, seen),
        () => [],
      )
    : [];
}

function exportedBy(start: Frame, wanted: string, seen: Seen): Site[] {
  const queue = exportersOf(start, wanted);
  let unexported: Site[] = [];
  for (const { frame, name } of queue) {
    const { script } = frame;
    if (!addNew(seen, `${script.file ?? ''}\0${name}`)) continue;
    const site = { node: script.syntax.program, frame };
    const own = ownExport(site, name, seen);
    if (own?.length) return own;
    if (own) continue;
    for (const { specifier, keyOf } of frame.unit.macros.modulesFor(undefined)) {
      const key = keyOf(name);
      if (key === undefined) continue;
      const types = typesOf(specifier, frame);
      if (types) queue.push(...exportersOf(types, key));
    }
    const local = unexported.length === 0 && exportsAllItDeclares(script) ? topLevel(frame, name) : undefined;
    if (local && local.kind !== 'import') unexported = declarationsIn(local, frame, seen);
  }
  return unexported;
}

/** A declaration file with no `export { ... }` exports even what has no `export` before it. */
const exportsAllItDeclares = ({ file, syntax }: Script): boolean =>
  isDeclarationFile(file) && !hasExportList(syntax.program.body);

/** The declarations behind `export = React`. Undefined for a file that has no such statement. */
function assignedExportsOf(frame: Frame, seen?: Seen): Site[] | undefined {
  const assignment = frame.syntax.program.body.find((statement) => statement.type === 'TSExportAssignment');
  return assignment && declarationsOf({ node: assignment.expression, frame }, seen);
}

/** Undefined when the name is left to the module's stars. */
function ownExport({ node, frame }: Site<t.Program>, name: string, seen: Seen): Site[] | undefined {
  const assigned = assignedExportsOf(frame, seen);
  if (assigned) return assigned.flatMap((outer) => membersOf(outer, name, seen));
  const entry = recordOf(frame.script).exports.get(name);
  if (entry?.from) return importedFrom(entry.from.specifier, entry.from.name, frame, seen);
  if (entry?.local !== undefined) return declarationsIn(topLevel(frame, entry.local), frame, seen);
  if (name !== 'default') return undefined;
  const declaration = node.body.find((statement) => statement.type === 'ExportDefaultDeclaration')?.declaration;
  return declaration ? declarationsOf({ node: declaration, frame }, seen) : [];
}

/** Every name that a file of types may export, through its stars too, but not through `except`. */
export function exportedNames(start: Frame, except: Frame): Set<string> {
  const names = new Set<string>();
  const frames = new Set([start]);
  for (const frame of frames) {
    const { exports, stars } = recordOf(frame.script);
    for (const name of exports.keys()) names.add(name);
    for (const { specifier } of [...stars, ...frame.unit.macros.modulesFor(undefined)]) {
      const next = typesOf(specifier, frame);
      if (next && next !== except) frames.add(next);
    }
    for (const { node } of assignedExportsOf(frame) ?? []) {
      if (node.type !== 'TSModuleDeclaration') continue;
      for (const name of namesInNamespace(node)) names.add(name);
    }
  }
  names.delete('default');
  return names;
}

function namesInNamespace({ body }: t.TSModuleDeclaration): string[] {
  const statements: t.Node[] = body?.type === 'TSModuleBlock' ? body.body : [];
  const hasList = hasExportList(statements);
  return statements.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration')
      return hasList || statement.type === 'TSImportEqualsDeclaration' ? [] : declaredBy(statement).map(nameOf);
    return [...declaredBy(statement.declaration), ...statement.specifiers.map(({ exported }) => exported)].map(nameOf);
  });
}
