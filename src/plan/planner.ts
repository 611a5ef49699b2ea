import path from 'node:path';
import type { MacroCall } from '../calls/call';
import type { Script } from '../calls/script';
import { lazy, memo } from '../collections';
import { targetOf, type Caller } from '../config/conditions';
import { loadOptions } from '../config/load';
import { attempt, Refusal } from '../diagnostics/problem';
import { budgetFor } from '../keys/frames';
import type { Frame } from '../keys/model';
import { Disk } from '../modules/disk/disk';
import type { Unsaved } from '../modules/disk/snapshot';
import { ModuleGraph } from '../modules/graph';
import { scriptOf } from '../modules/read/content';
import { Resolver } from '../modules/resolve/resolver';
import type { Reference } from '../syntax/scope';
import type { Syntax } from '../syntax/syntax';
import { typingOf, type Typing } from './context';
import { warnOfEmptySources } from './empty-sources';
import { planExports } from './export-all';
import { planListed } from './listed';
import { planKeysOf, planMapOf } from './lists';
import { checkUses, outsideLaterDefaults } from './misuse';
import { offeredAt } from './offered';
import type { BoundName, Expansion, Item, Plan } from './plan';
import { Report } from './report';
import { PlannedUnit } from './unit';
import { planStars } from './use-all';

/** What a door knows of the tool that it serves. */
export interface Host {
  cwd: string;
  /** As given to the door, unchecked. */
  options: unknown;
  caller: Caller | undefined;
  typing: Typing;
  unsaved?: Unsaved | undefined;
}

export function planScript(script: Script, host: Host): Plan {
  const disk = new Disk(host.unsaved);
  const folder = script.file === undefined ? host.cwd : path.dirname(script.file);
  const report = new Report(script);
  const unit = report.guard(() => openUnit(script, host, disk, folder));
  const planned = unit && report.guard(() => planCalls(unit, report));
  return {
    script,
    expansions: [],
    bindings: [],
    offeredAt: () => [],
    ...planned,
    ...report.finish(folder, unit?.options.strict ?? false),
    reads: () => disk.reads(),
  };
}

function openUnit(entry: Script, host: Host, disk: Disk, folder: string): PlannedUnit {
  const options = loadOptions(disk, folder, host.options, host.cwd);
  const resolver = new Resolver(disk, targetOf(host.caller, options.conditions ?? []), options.alias ?? {});
  const units = new Map<Script, PlannedUnit>();
  const budget = budgetFor(entry);
  const asWritten = lazy((): Frame | undefined => {
    const script =
      host.typing === 'stripped'
        ? attempt(() => scriptOf(entry.text, entry.file ?? path.join(folder, 'input.tsx')))
        : undefined;
    return script && !(script instanceof Refusal) ? unitOf(script).frame : undefined;
  });
  const unitOf = (script: Script): PlannedUnit =>
    memo(
      units,
      script,
      () =>
        new PlannedUnit(
          script,
          graph,
          options,
          budget,
          script === entry ? host.typing : typingOf(script.file ?? ''),
          script === entry ? asWritten : () => undefined,
          frameOf,
        ),
    );
  const frameOf = (script: Script): Frame => unitOf(script).frame;
  const graph: ModuleGraph = new ModuleGraph(entry, folder, disk, resolver, {
    frameOf,
    exportAllStars: (script) => unitOf(script).exportAllStars(),
  });
  return unitOf(entry);
}

function planCalls(unit: PlannedUnit, report: Report): Pick<Plan, 'expansions' | 'bindings' | 'offeredAt'> {
  const { syntax, calls } = unit.script;
  const stars = planStars(unit, unit.stars(), report);
  const expansions: Expansion[] = planExports(unit, report);
  const bindings: BoundName[] = [];
  warnOfEmptySources(unit, report);

  for (const call of calls) {
    if (call.macro === 'exportAll') continue;
    report.guard(() => {
      if (call.macro === 'keysOf' || call.macro === 'mapOf') {
        expansions.push((call.macro === 'keysOf' ? planKeysOf : planMapOf)(unit, call));
        return;
      }
      const starred = stars.get(call);
      const deliveries = starred?.deliveries ?? planListed(unit, call);
      expansions.push({ kind: 'bindings', call, deliveries });
      for (const { carrier, items } of deliveries) {
        for (const item of items) {
          const references = starred?.references.get(item) ?? referencesToListed(syntax, call, item);
          if (!call.declared) bindings.push({ call, item, references });
          report.guard(() => {
            checkUses(
              unit.script,
              call,
              item,
              call.declared ? outsideLaterDefaults(syntax, references, item, deliveries) : references,
              item.access === 'link' ? undefined : carrier.node,
            );
          });
        }
      }
    });
  }

  const startOf = (expansion: Expansion): number =>
    (expansion.kind === 'exports' ? expansion.statement : expansion.call.node).start ?? 0;
  expansions.sort((a, b) => startOf(a) - startOf(b));
  return {
    expansions,
    offeredAt: (offset) => offeredAt(unit, unit.stars(), offset),
    bindings,
  };
}

function referencesToListed(syntax: Syntax, call: MacroCall, { name, target }: Item): readonly Reference[] {
  const isConstant = call.declared?.declaration.kind === 'const' && target?.type === 'Identifier';
  const binding = isConstant ? syntax.bindingAt(target) : call.bindings.find((candidate) => candidate.name === name);
  return binding ? syntax.referencesTo(binding) : [];
}
