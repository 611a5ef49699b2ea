import path from 'node:path';
import type { MacroCall } from '../calls/call';
import type { Script } from '../calls/script';
import { lazy } from '../collections';
import { Disk } from '../modules/disk/disk';
import { isInPackage } from '../modules/disk/installed';
import type { Reference } from '../syntax/scope';
import type { Syntax } from '../syntax/syntax';
import { warnOfEmptySources } from './checks/empty-sources';
import { planExports } from './macros/export-all';
import { inexactStars } from './checks/inexact-stars';
import { planListed } from './macros/use';
import { planKeysOf, planMapOf } from './macros/map-of';
import { checkUses, outsideLaterDefaults } from './checks/misuse';
import { offeredAt } from './names/completions';
import { openUnit, type Host } from './unit/open';
import type { BoundName, Expansion, Item, Plan } from './plan';
import { checkCompiledCalls } from './checks/react-compiler';
import { Report } from './report';
import type { PlannedUnit } from './unit/planned-unit';
import { planStars } from './macros/use-all';

export function planScript(script: Script, host: Host): Plan {
  const folder = script.file === undefined ? host.cwd : path.dirname(script.file);
  // Some projects keep their own source in a folder called node_modules.
  const disk = new Disk(host.unsaved, !isInPackage(folder), host.askHost);
  const report = new Report(script);
  const unit = report.guard(() => openUnit(script, host, disk, folder));
  const planned = unit && report.guard(() => planCalls(unit, report, folder));
  const isStrict = unit?.options.strict ?? false;
  return {
    script,
    expansions: [],
    bindings: [],
    offeredAt: () => [],
    inexactStars: () => [],
    ...planned,
    ...report.finish(folder, isStrict),
    isStrict,
    reads: () => disk.reads(),
  };
}

function planCalls(
  unit: PlannedUnit,
  report: Report,
  folder: string,
): Pick<Plan, 'expansions' | 'bindings' | 'offeredAt' | 'inexactStars'> {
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

  checkCompiledCalls(unit, bindings, report);

  const startOf = (expansion: Expansion): number =>
    (expansion.kind === 'exports' ? expansion.statement : expansion.call.node).start ?? 0;
  expansions.sort((a, b) => startOf(a) - startOf(b));
  return {
    expansions,
    offeredAt: (offset) => offeredAt(unit, unit.stars(), offset),
    inexactStars: lazy(() => inexactStars(unit, unit.stars(), bindings, report, folder)),
    bindings,
  };
}

function referencesToListed(syntax: Syntax, call: MacroCall, { name, target }: Item): readonly Reference[] {
  const isConstant = call.declared?.declaration.kind === 'const' && target?.type === 'Identifier';
  const binding = isConstant ? syntax.bindingAt(target) : call.bindings.find((candidate) => candidate.name === name);
  return binding ? syntax.referencesTo(binding) : [];
}
