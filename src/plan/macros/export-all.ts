import type * as t from '@babel/types';
import { append } from '../../collections';
import * as problems from '../../diagnostics/catalogue';
import { hidesValues } from '../../modules/link/namespace';
import { canBeExported } from '../../syntax/names';
import type { Context } from '../context';
import { ExportedTypes } from './export-all-types';
import { deliveryOf, itemOf } from '../names/binding';
import {
  asWritten,
  starredSupplies,
  claimantOf,
  listedOffers,
  requireComplete,
  routesOf,
  type Offer,
} from '../names/candidates';
import type { Expansion, Item } from '../plan';
import type { Report } from '../report';
import type { Supply } from '../sources/view';
import { besideOwnType } from '../names/type-only';

/** An `exportAll` call or a native `export *`. */
interface Exporter {
  statement: t.Node;
  supplies: Supply[];
}

type Candidate = Offer & { statement: t.Node };

export function planExports(context: Context, report: Report): Expansion[] {
  const isTyped = context.typing !== 'none';
  const exporters = exportersIn(context, report);
  if (exporters.length === 0) return [];
  const { own } = context.graph.entryModule().namespace();
  const items = new Map<Supply, Item[]>();
  const rewritten = new Set(
    exporters.filter((exporter) => !canStay(context, exporter)).map(({ statement }) => statement),
  );

  const types = new ExportedTypes(
    context,
    exporters.flatMap(({ supplies }) => supplies),
  );
  const taken = new Map<string, Supply>();

  for (const [name, candidates] of candidatesByName(context, exporters)) {
    const [first, second] = report.guard(() => routesOf(context, candidates)) ?? [];
    if (!first) continue;
    taken.set(name, first.offer.supply);
    if (!second) {
      const { offer, typeOnly } = first;
      if (isTyped || !typeOnly) append(items, offer.supply, exportItem(context, { ...offer, typeOnly }, types));
    } else if (context.options.ambiguous === 'omit' || own.has(name)) {
      // An own type of that name settles a clash too. Left as it is, a native star would let the name out after all.
      for (const { statement } of candidates) rewritten.add(statement);
    } else if (isTyped || !first.typeOnly) {
      const [earlier, later] = asWritten(candidates, first, second);
      const problem = problems.ambiguousExport(name, claimantOf(context, earlier), claimantOf(context, later));
      report.error(problem, later.offer.supply.carrier.node);
    }
  }

  for (const offer of types.offers(taken, report)) append(items, offer.supply, exportItem(context, offer, types));

  return exporters
    .filter(({ statement }) => rewritten.has(statement))
    .map(({ statement, supplies }) => ({
      kind: 'exports',
      statement,
      deliveries: supplies.map((supply) => deliveryOf(supply, items.get(supply) ?? [])),
    }));
}

function exportItem(context: Context, offer: Offer, types: ExportedTypes): Item {
  const item = itemOf(context, offer, offer.supply.carrier.node, true);
  if (context.graph.entryModule().namespace().own.has(offer.name)) return besideOwnType(context, offer, item);
  return !offer.typeOnly && types.lack(offer) ? { ...item, typeFault: 'undeclared' } : item;
}

/** A native star that leads back here would ask explicit re-exports to resolve in a circle, and V8 refuses that. */
function canStay({ linker, graph }: Context, { statement, supplies }: Exporter): boolean {
  const namespace = graph.entryModule().namespace();
  return (
    statement.type === 'ExportAllDeclaration' && !supplies.some((supply) => linker.leadsTo(supply.namespace, namespace))
  );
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
    const supplies = sources?.flatMap(
      (source) =>
        report.guard(() => {
          // A native star knows nothing of `__all__`.
          const checked = isStar ? context.supplies.of(source) : starredSupplies(context, source);
          for (const supply of checked) requireComplete(context, supply);
          return checked;
        }) ?? [],
    );
    return supplies ? { statement, supplies } : [];
  });
}

function candidatesByName(context: Context, exporters: Exporter[]): Map<string, Candidate[]> {
  const candidates = new Map<string, Candidate[]>();
  const { own } = context.graph.entryModule().namespace();
  for (const { statement, supplies } of exporters) {
    for (const offer of supplies.flatMap((supply) => listedOffers(context, supply))) {
      const { name } = offer;
      const entry = own.get(name);
      const isHidden = entry !== undefined && (offer.typeOnly || hidesValues(entry));
      if (name !== 'default' && !isHidden && canBeExported(name)) append(candidates, name, { ...offer, statement });
    }
  }
  return candidates;
}
