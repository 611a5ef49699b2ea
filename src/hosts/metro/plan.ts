// Planning for Metro. A worker plans a file to expand it, and the main process plans it again to validate the cache.
import type { Script } from '../../compiler/calls/script';
import { isRecord } from '../../compiler/collections';
import { editsOf } from '../../compiler/emit/edits';
import { hashOf } from '../../compiler/freshness';
import type { Plan } from '../../compiler/plan/plan';
import { planScript } from '../../compiler/plan/planner';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import type { Inputs, Settings } from './config';
import { metroFallbacks } from './resolution';

export function planFor(script: Script, inputs: Inputs, settings: Settings, cwd: string): Plan {
  const caller = { ...inputs.caller, name: 'metro', resolver: settings.resolver };
  return planScript(script, {
    cwd,
    caller,
    options: { ...inputs.babelOptions, ...settings.options },
    typing: isTypeScriptFile(script.file) ? 'stripped' : 'none',
    askHost: metroFallbacks(caller, settings),
  });
}

/**
 * For a plan without errors. A node is hashed only by where it starts, so every parser's tree gives the same digest.
 */
export function digestOfPlan(plan: Plan): string {
  const byPosition = (_: string, value: unknown): unknown => (isRecord(value) && 'type' in value ? value.start : value);
  return hashOf([plan.script.text, JSON.stringify(editsOf(plan), byPosition)]);
}
