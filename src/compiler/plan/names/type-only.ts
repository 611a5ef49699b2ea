// A type is gone at run time, so a file's own `import type { X }` or `export type X` hides no star's value of that
// name:
//   import type { Box } from './box.js';  useAll('./box.js');  new Box();   -> import { Box } from './box.js'
import type * as t from '@babel/types';
import { orUndefined } from '../../diagnostics/problem';
import { importSpecifierOf } from '../../keys/values/assignments';
import { importOf, recordOf } from '../../syntax/exports';
import { nameOf } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scope';
import type { Context } from '../context';
import type { PlannedBinding } from '../plan';
import type { Candidate } from './candidates';

function isBindingOf(context: Context, from: ReturnType<typeof importOf>, { key }: Candidate): boolean {
  const module = orUndefined(() => context.modules.load(from.specifier, { file: context.script.file }, 'import'));
  if (!module || from.name === undefined) return false;
  const found = context.linker.find(module.namespace(), from.name);
  return found !== undefined && found.key.identity === key.identity;
}

/** The specifier of an import that brings in the very binding that the candidate is. */
export function sameImport(context: Context, binding: Binding, candidate: Candidate): t.Node | undefined {
  if (binding.kind !== 'import' || candidate.view.root.kind !== 'module') return undefined;
  const { syntax } = context.script;
  const specifier = importSpecifierOf(syntax, binding);
  return specifier && isBindingOf(context, importOf(syntax, specifier), candidate) ? specifier : undefined;
}

/** The export of a value whose name the file also exports as a type. */
export function besideOwnType(context: Context, candidate: Candidate, binding: PlannedBinding): PlannedBinding {
  const { syntax } = context.script;
  const topLevel = syntax.scopeOf(syntax.program);
  const specifier = syntax.program.body
    .flatMap((statement): t.Node[] => (statement.type === 'ExportNamedDeclaration' ? statement.specifiers : []))
    .find((node) => 'exported' in node && nameOf(node.exported) === candidate.name);
  // An interface or an alias merges with a value, unless that is a type too.
  if (!specifier && !topLevel.own(candidate.name, 'value') && !binding.typeForm()) return binding;

  const { from, local } = recordOf(context.script).exports.get(candidate.name) ?? {};
  if (!specifier || !from || binding.access !== 'link' || !isBindingOf(context, from, candidate))
    return { ...binding, typeMismatch: 'conflict' };
  const imported = local === undefined ? undefined : topLevel.own(local, 'type');
  const unused =
    imported && syntax.referencesTo(imported).length === 1 ? sameImport(context, imported, candidate) : undefined;
  return { ...binding, replaces: unused ? [specifier, unused] : [specifier] };
}
