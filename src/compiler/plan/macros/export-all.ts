// `exportAll`, by ECMAScript's rules for `export *`, except that a clash is an error:
//   exportAll('./a.js');  export const b = 1;   -> export { a } from './a.js', even if a.js has a `b` too
import type * as t from '@babel/types';
import { append } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { attempt, CompileError } from '../../diagnostics/problem';
import { locate } from '../../keys/model/values';
import { gapOfError } from '../../modules/failures';
import { hidesValues, omitNames, unknownNamespace, type Namespace, type Star } from '../../modules/link/namespace';
import { canBeExported } from '../../syntax/names';
import { checkedViews } from '../checks/missing-names';
import type { Context } from '../context';
import { groupOf, planBinding } from '../names/binding';
import { enumerableCandidates, type Candidate } from '../names/candidates';
import { asWritten, clashSideOf, routesOf } from '../names/clashes';
import { besideOwnType } from '../names/type-only';
import type { Expansion, PlannedBinding } from '../plan';
import type { Report } from '../report';
import { requireComplete } from '../sources/completeness';
import { PROTOCOL_NAMES, type SourceView } from '../sources/view';
import { ExportedTypes } from './export-all-types';

/** An `exportAll` call or a native `export *`. */
interface Exporter {
  statement: t.Node;
  views: SourceView[];
}

type ExportCandidate = Candidate & { statement: t.Node };

export function planExports(context: Context, report: Report): Expansion[] {
  const isTyped = context.typing !== 'none';
  const exporters = exportersIn(context, report);
  if (exporters.length === 0) return [];
  const { own } = context.modules.entryModule().namespace();
  const bindings = new Map<SourceView, PlannedBinding[]>();
  const rewritten = new Set(
    exporters.filter((exporter) => !canStay(context, exporter)).map(({ statement }) => statement),
  );

  const types = new ExportedTypes(
    context,
    exporters.flatMap(({ views }) => views),
  );
  const taken = new Map<string, SourceView>();

  for (const [name, candidates] of candidatesByName(context, exporters)) {
    const [first, second] = report.guard(() => routesOf(context, candidates)) ?? [];
    if (!first) continue;
    taken.set(name, first.candidate.view);
    if (!second) {
      const { candidate, typeOnly } = first;
      if (isTyped || !typeOnly)
        append(bindings, candidate.view, planExport(context, { ...candidate, typeOnly }, types));
    } else if (context.options.ambiguous === 'omit' || own.has(name)) {
      // An own type of that name settles a clash too. Left as it is, a native star would let the name out after all.
      for (const { statement } of candidates) rewritten.add(statement);
    } else if (isTyped || !first.typeOnly) {
      const [earlier, later] = asWritten(candidates, first, second);
      const problem = problems.ambiguousExport(name, clashSideOf(context, earlier), clashSideOf(context, later));
      report.error(problem, later.candidate.view.root.node);
    }
  }

  for (const candidate of types.candidates(taken, report))
    append(bindings, candidate.view, planExport(context, candidate, types));

  return exporters
    .filter(({ statement }) => rewritten.has(statement))
    .map(({ statement, views }) => ({
      kind: 'exports',
      statement,
      groups: views.map((view) => groupOf(view, bindings.get(view) ?? [])),
    }));
}

function planExport(context: Context, candidate: Candidate, types: ExportedTypes): PlannedBinding {
  const binding = planBinding(context, candidate, candidate.view.root.node, true);
  if (context.modules.entryModule().namespace().own.has(candidate.name))
    return besideOwnType(context, candidate, binding);
  return !candidate.typeOnly && types.lack(candidate) ? { ...binding, typeMismatch: 'undeclared' } : binding;
}

/**
 * Whether a native `export *` can be left as it is. One that leads back to this file can't: our explicit re-exports
 * would then resolve in a circle, which V8 refuses.
 */
function canStay({ linker, modules }: Context, { statement, views }: Exporter): boolean {
  const namespace = modules.entryModule().namespace();
  return statement.type === 'ExportAllDeclaration' && !views.some((view) => linker.leadsTo(view.namespace, namespace));
}

function exportersIn(context: Context, report: Report): Exporter[] {
  const { calls, syntax } = context.script;
  const callsByStatement = new Map<t.Node | undefined, (typeof calls)[number]>(
    calls.filter(({ macro }) => macro === 'exportAll').map((call) => [call.statement, call]),
  );
  if (callsByStatement.size === 0) return [];

  return syntax.program.body.flatMap((statement) => {
    const isStar = statement.type === 'ExportAllDeclaration' && statement.exportKind !== 'type';
    const sources = isStar
      ? [{ kind: 'module' as const, node: statement.source, specifier: statement.source.value, exclusions: [] }]
      : callsByStatement.get(statement)?.sources;
    const views = sources?.flatMap(
      (source) =>
        report.guard(() => {
          // A native star knows nothing of `__all__`.
          const checked = isStar ? context.sources.of(source) : checkedViews(context, source);
          for (const view of checked) requireComplete(context, view);
          return checked;
        }) ?? [],
    );
    return views ? { statement, views } : [];
  });
}

function candidatesByName(context: Context, exporters: Exporter[]): Map<string, ExportCandidate[]> {
  const candidates = new Map<string, ExportCandidate[]>();
  const { own } = context.modules.entryModule().namespace();
  for (const { statement, views } of exporters) {
    for (const candidate of views.flatMap((view) => enumerableCandidates(context, view))) {
      const { name } = candidate;
      const entry = own.get(name);
      const isHidden = entry !== undefined && (candidate.typeOnly || hidesValues(entry));
      if (name !== 'default' && !isHidden && canBeExported(name)) append(candidates, name, { ...candidate, statement });
    }
  }
  return candidates;
}

/**
 * To a file that imports it, a module's `exportAll` calls look like stars, so it needn't be compiled first:
 *   exportAll('./a.js', omit('./b.js', 'x'))   -> a star over a.js, and one over b.js without `x`
 */
export function exportAllStars({ script, sources, frame }: Context): Star[] {
  const exported = script.calls.filter(({ macro }) => macro === 'exportAll').flatMap((call) => call.sources);
  return exported.flatMap((source) => {
    const views = attempt(() => sources.starred(source));
    const location = locate({ node: source.node, frame });
    const namespaces =
      views instanceof CompileError ? [unknownNamespace(gapOfError(location, views))] : views.map(exportedBy);
    return namespaces.map((namespace) => ({ namespace, typeOnly: false }));
  });
}

/** What `exportAll` passes on of one view: no protocol name, and no hidden key or method unless `pick` lists it. */
function exportedBy({ namespace, base, isListed }: SourceView): Namespace {
  const unlisted = [...base.own.keys()].filter((name) => {
    const entry = base.own.get(name);
    return !isListed && entry?.kind === 'binding' && /hidden|method/.test(entry.key.kind);
  });
  return omitNames(namespace, [...PROTOCOL_NAMES, ...unlisted]);
}
