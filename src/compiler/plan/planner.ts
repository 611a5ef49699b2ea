// Plans one file. The errors of each call are kept as data, so a bad call doesn't stop the others from being planned.
import path from 'node:path';
import type { MacroCall } from '../calls/call';
import type { Script } from '../calls/script';
import { lazy } from '../collections';
import { Disk } from '../modules/disk/disk';
import { isInPackage } from '../modules/disk/installed';
import type { Reference } from '../syntax/scope';
import type { Syntax } from '../syntax/syntax';
import { warnOfEmptySources } from './checks/empty-sources';
import { inexactStars } from './checks/inexact-stars';
import { checkUses } from './checks/misuse';
import { checkCompiledCalls } from './checks/react-compiler';
import { planExports } from './macros/export-all';
import { planKeysOf, planMapOf } from './macros/keys-of-and-map-of';
import { planListed } from './macros/use';
import { bindableAt, planStars } from './macros/use-all';
import type { BoundName, Expansion, Plan, PlannedBinding } from './plan';
import { Report } from './report';
import { openUnit, type Host, type PlannedUnit } from './unit/open';

export function planScript(script: Script, host: Host): Plan {
  const folder = script.file === undefined ? host.cwd : path.dirname(script.file);
  // Some projects keep their own source in a folder called node_modules.
  const disk = new Disk(host.snapshot, !isInPackage(folder), host.askHost);
  const report = new Report(script, folder);
  const unit = report.guard(() => openUnit(script, host, disk, folder));
  const planned = unit && report.guard(() => planCalls(unit, report));
  const isStrict = unit?.options.strict ?? false;
  return {
    script,
    expansions: [],
    boundNames: [],
    bindableAt: () => [],
    inexactStars: () => [],
    ...planned,
    ...report.finish(isStrict),
    isStrict,
    observations: () => disk.observations(),
  };
}

type PlannedCalls = Pick<Plan, 'expansions' | 'boundNames' | 'bindableAt' | 'inexactStars'>;

function planCalls(unit: PlannedUnit, report: Report): PlannedCalls {
  const { script } = unit;
  const starPlans = planStars(unit.stars(), report);
  const expansions = planExports(unit, report);
  const boundNames: BoundName[] = [];
  warnOfEmptySources(unit, report);

  function planBindings(call: MacroCall): void {
    const starred = starPlans.get(call);
    const groups = starred?.groups ?? planListed(unit, call);
    expansions.push({ kind: 'bindings', call, groups });
    for (const { root, bindings } of groups) {
      for (const binding of bindings) {
        const references = starred?.references.get(binding) ?? referencesToListed(script.syntax, call, binding);
        const bound = { call, binding, references };
        if (!call.declared) boundNames.push(bound);
        report.guard(() => {
          checkUses(script, bound, root, groups);
        });
      }
    }
  }

  for (const call of script.calls) {
    report.guard(() => {
      if (call.macro === 'keysOf') expansions.push(planKeysOf(unit, call));
      else if (call.macro === 'mapOf') expansions.push(planMapOf(unit, call));
      else if (call.macro !== 'exportAll') planBindings(call);
    });
  }
  checkCompiledCalls(unit, boundNames, report);

  const startOf = (expansion: Expansion): number =>
    (expansion.kind === 'exports' ? expansion.statement : expansion.call.node).start ?? 0;
  expansions.sort((a, b) => startOf(a) - startOf(b));
  return {
    expansions,
    bindableAt: (offset) => bindableAt(unit.stars(), offset),
    inexactStars: lazy(() => inexactStars(unit.stars(), boundNames, report)),
    boundNames,
  };
}

function referencesToListed(syntax: Syntax, call: MacroCall, { name, target }: PlannedBinding): readonly Reference[] {
  const isConstant = call.declared?.declaration.kind === 'const' && target?.type === 'Identifier';
  const binding = isConstant ? syntax.bindingAt(target) : call.bindings.find((candidate) => candidate.name === name);
  return syntax.referencesTo(binding);
}
