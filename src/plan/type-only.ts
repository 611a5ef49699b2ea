// A type is gone at run time, so a file's own `import type { X }` or `export type X` hides no star's value of that name.
import type * as t from '@babel/types';
import { attempt, Refusal } from '../diagnostics/problem';
import { importOf, recordOf } from '../syntax/exports';
import { nameOf } from '../syntax/nodes';
import type { Binding } from '../syntax/scope';
import type { Context } from './context';
import type { Offer } from './offers';

function isBindingOf({ graph, linker, script }: Context, from: ReturnType<typeof importOf>, { key }: Offer): boolean {
  const module = attempt(() => graph.load(from.specifier, { file: script.file }, 'import'));
  const found =
    module instanceof Refusal || from.name === undefined ? undefined : linker.find(module.namespace(), from.name);
  return found !== undefined && found.key.identity === key.identity;
}

/** The specifier of an import that brings in the very binding that is offered. */
export function sameImport(context: Context, { kind, declarations: [id] }: Binding, offer: Offer): t.Node | undefined {
  const { syntax } = context.script;
  const specifier = kind === 'import' && id && offer.supply.carrier.kind === 'module' ? syntax.parentOf(id) : undefined;
  return specifier?.type.startsWith('Import') && isBindingOf(context, importOf(syntax, specifier), offer)
    ? specifier
    : undefined;
}

/** The specifier by which the file exports a type under an offer's name, and whether that is the same binding. */
export function typeSpecifierFor(context: Context, offer: Offer): { node: t.Node; isSame: boolean } | undefined {
  const node = context.script.syntax.program.body
    .flatMap((statement): t.ExportNamedDeclaration['specifiers'] =>
      statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [],
    )
    .find(({ exported }) => nameOf(exported) === offer.name);
  const from = recordOf(context.script).exports.get(offer.name)?.from;
  return node && { node, isSame: from !== undefined && isBindingOf(context, from, offer) };
}
