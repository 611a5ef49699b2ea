// Planning for Metro. A worker plans a file to expand it, and the main process plans it again to validate the cache.
import type { Script } from '../../calls/script';
import { isRecord } from '../../collections';
import { editsOf } from '../../emit/edits';
import type { Plan } from '../../plan/plan';
import { planScript } from '../../plan/planner';
import { isTypeScriptFile } from '../../syntax/parse';
import { hashOf } from '../freshness';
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
