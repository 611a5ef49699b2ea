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
import { checkUses, outsideLaterDefaults } from './checks/misuse';
import { checkCompiledCalls } from './checks/react-compiler';
import { planExports } from './macros/export-all';
import { planKeysOf } from './macros/keys-of';
import { planMapOf } from './macros/map-of';
import { planListed } from './macros/use';
import { planStars } from './macros/use-all';
import { bindableAt } from './names/completions';
import type { BoundName, Expansion, Plan, PlannedBinding } from './plan';
import { Report } from './report';
import { openUnit, type Host, type PlannedUnit } from './unit/open';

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
    boundNames: [],
    bindableAt: () => [],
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
): Pick<Plan, 'expansions' | 'boundNames' | 'bindableAt' | 'inexactStars'> {
  const { syntax, calls } = unit.script;
  const stars = planStars(unit, unit.stars(), report);
  const expansions: Expansion[] = planExports(unit, report);
  const boundNames: BoundName[] = [];
  warnOfEmptySources(unit, report);

  for (const call of calls) {
    if (call.macro === 'exportAll') continue;
    report.guard(() => {
      if (call.macro === 'keysOf' || call.macro === 'mapOf') {
        expansions.push((call.macro === 'keysOf' ? planKeysOf : planMapOf)(unit, call));
        return;
      }
      const starred = stars.get(call);
      const groups = starred?.groups ?? planListed(unit, call);
      expansions.push({ kind: 'bindings', call, groups });
      for (const { root, bindings } of groups) {
        for (const binding of bindings) {
          const references = starred?.references.get(binding) ?? referencesToListed(syntax, call, binding);
          if (!call.declared) boundNames.push({ call, binding, references });
          report.guard(() => {
            checkUses(
              unit.script,
              call,
              binding,
              call.declared ? outsideLaterDefaults(syntax, references, binding, groups) : references,
              binding.access === 'link' ? undefined : root.node,
            );
          });
        }
      }
    });
  }

  checkCompiledCalls(unit, boundNames, report);

  const startOf = (expansion: Expansion): number =>
    (expansion.kind === 'exports' ? expansion.statement : expansion.call.node).start ?? 0;
  expansions.sort((a, b) => startOf(a) - startOf(b));
  return {
    expansions,
    bindableAt: (offset) => bindableAt(unit, unit.stars(), offset),
    inexactStars: lazy(() => inexactStars(unit, unit.stars(), boundNames, report, folder)),
    boundNames,
  };
}

function referencesToListed(syntax: Syntax, call: MacroCall, { name, target }: PlannedBinding): readonly Reference[] {
  const isConstant = call.declared?.declaration.kind === 'const' && target?.type === 'Identifier';
  const binding = isConstant ? syntax.bindingAt(target) : call.bindings.find((candidate) => candidate.name === name);
  return syntax.referencesTo(binding);
}
