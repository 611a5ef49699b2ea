// `exportAll`, by ECMAScript's rules for `export *`, except that a clash is an error:
//   exportAll('./a.js');  export const b = 1;   -> export { a } from './a.js', even if a.js has a `b` too
import type * as t from '@babel/types';
import type { MacroCall, Source } from '../../calls/call';
import { append } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { attempt, CompileError } from '../../diagnostics/problem';
import { clashingTypes } from '../../diagnostics/warnings';
import { locate } from '../../keys/model/values';
import { gapOfError } from '../../modules/link/module';
import { hidesValues, omitNames, unknownNamespace, type Namespace, type Star } from '../../modules/link/namespace';
import { isTypeScriptFile } from '../../syntax/file-names';
import { canBeExported } from '../../syntax/names';
import { checkedViews } from '../checks/missing-names';
import type { Context } from '../context';
import { groupsOf, planBinding } from '../names/binding';
import { enumerableCandidates, unverifiedCandidate, type Candidate } from '../names/candidates';
import { routesOf, sidesOfClash } from '../names/clashes';
import { besideOwnType } from '../names/type-only';
import type { Expansion, PlannedBinding } from '../plan';
import type { Report } from '../report';
import { declarationOf, declaredNamesOf } from '../sources/declared-types';
import { PROTOCOL_NAMES, requireComplete, textOf, type SourceView } from '../sources/view';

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
  const rewritten = new Set<t.Node>();
  for (const exporter of exporters) {
    if (!canStay(context, exporter)) rewritten.add(exporter.statement);
  }

  const allViews = exporters.flatMap(({ views }) => views);
  const types = new ExportedTypes(context, allViews);
  const taken = new Map<string, SourceView>();

  for (const [name, candidates] of candidatesByName(context, exporters)) {
    const [first, second] = report.guard(() => routesOf(candidates)) ?? [];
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
      const [earlier, later] = sidesOfClash(candidates, first, second);
      report.error(problems.ambiguousExport(name, earlier, later), later.candidate.view.root.node);
    }
  }

  for (const candidate of types.candidates(taken, report))
    append(bindings, candidate.view, planExport(context, candidate, types));

  return exporters
    .filter(({ statement }) => rewritten.has(statement))
    .map(({ statement, views }) => ({ kind: 'exports', statement, groups: groupsOf(views, bindings) }));
}

function planExport(context: Context, candidate: Candidate, types: ExportedTypes): PlannedBinding {
  const binding = planBinding(candidate, candidate.view.root.node, true);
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
  const callsByStatement = new Map<t.Node | undefined, MacroCall>();
  for (const call of calls) {
    if (call.macro === 'exportAll') callsByStatement.set(call.statement, call);
  }
  if (callsByStatement.size === 0) return [];

  const completeViews = (read: () => SourceView[]): SourceView[] =>
    report.guard(() => read().map(requireComplete)) ?? [];

  const exporters: Exporter[] = [];
  for (const statement of syntax.program.body) {
    const call = callsByStatement.get(statement);
    if (call) {
      const views = call.sources.flatMap((source) => completeViews(() => checkedViews(context, source)));
      exporters.push({ statement, views });
    } else if (statement.type === 'ExportAllDeclaration' && statement.exportKind !== 'type') {
      const node = statement.source;
      const source: Source = { kind: 'module', node, specifier: node.value, exclusions: [] };
      // A native star knows nothing of `__all__`.
      exporters.push({ statement, views: completeViews(() => context.sources.of(source)) });
    }
  }
  return exporters;
}

function candidatesByName(context: Context, exporters: Exporter[]): Map<string, ExportCandidate[]> {
  const candidates = new Map<string, ExportCandidate[]>();
  const { own } = context.modules.entryModule().namespace();
  for (const { statement, views } of exporters) {
    for (const candidate of views.flatMap(enumerableCandidates)) {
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

/**
 * The part of `exportAll` that only TypeScript sees. A package's types and its run-time names are two lists:
 *   exportAll('kit')   -> export { run } from 'kit'; export type { Options } from 'kit';
 */
class ExportedTypes {
  private readonly declared = new Map<SourceView, ReadonlySet<string>>();

  constructor(
    private readonly context: Context,
    views: SourceView[],
  ) {
    if (context.typing !== 'kept') return;
    for (const view of views) {
      const names = view.isListed ? undefined : declaredNamesOf(view);
      if (names) this.declared.set(view, names);
    }
  }

  /** Whether a name is there at run time, but the module's declarations don't have it. */
  lack({ view, name, key }: Candidate): boolean {
    const names = this.declared.get(view);
    return names !== undefined && !names.has(view.keyOf(name) ?? name) && !isTypeScriptFile(key.location.file);
  }

  /** The names that only declarations have. `taken` holds the view of each name that is exported already. */
  candidates(taken: Map<string, SourceView>, report: Report): Candidate[] {
    const { context } = this;
    const { own } = context.modules.entryModule().namespace();
    const candidates: Candidate[] = [];
    for (const [view, names] of this.declared) {
      for (const name of names) {
        if (own.has(name) || context.linker.find(view.base, name) || view.keyOf(name) !== name) continue;
        const declaration = declarationOf(view, name);
        if (!declaration) continue;
        const conflict = taken.get(name);
        if (!conflict) {
          taken.set(name, view);
          candidates.push({ ...unverifiedCandidate(view, name, view.root.node), typeOnly: true });
        } else if (context.options.ambiguous !== 'omit' && declarationOf(conflict, name) !== declaration)
          report.warn(clashingTypes(name, textOf(conflict), textOf(view)), view.root.node);
      }
    }
    return candidates;
  }
}
