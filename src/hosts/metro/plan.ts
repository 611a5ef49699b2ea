// Planning for Metro. A worker plans a file to expand it, and the main process plans it again to validate the cache.
import path from 'node:path';
import type { Script } from '../../compiler/calls/script';
import { isRecord } from '../../compiler/collections';
import type { Caller } from '../../compiler/config/conditions';
import { metroTarget } from '../../compiler/config/metro';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import { editsOf } from '../../compiler/emit/edits';
import { Disk } from '../../compiler/modules/disk/disk';
import { UNTRACKED, type Request } from '../../compiler/modules/disk/observation';
import { scriptOf } from '../../compiler/modules/read/content';
import { RuleResolver } from '../../compiler/modules/resolve/resolver';
import type { Plan } from '../../compiler/plan/plan';
import { planScript } from '../../compiler/plan/planner';
import { hashOf } from '../../compiler/store/hash';
import { type Key, type Tracked } from '../../compiler/store/store';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import { toAbsolute, type Inputs, type Settings } from './config';

/** What the store keeps of a plan. */
export interface Outcome {
  /** `undefined` for a file with an error. */
  digest: string | undefined;
  warnings: Diagnostic[];
}

const callerOf = (inputs: Inputs, { resolver }: Settings): Caller => ({ ...inputs.caller, name: 'metro', resolver });

export function planFor(script: Script, inputs: Inputs, settings: Settings, cwd: string): Plan {
  return planScript(script, {
    cwd,
    caller: callerOf(inputs, settings),
    options: { ...inputs.babelOptions, ...settings.options },
    typing: isTypeScriptFile(script.file) ? 'stripped' : 'none',
    askHost: (request) => fallbackFor(request, inputs, settings),
  });
}

export const planText = ({ text, file, cwd }: Key, inputs: Inputs, settings: Settings): Tracked<Outcome> =>
  outcomeOf(planFor(scriptOf(text, file), inputs, settings, cwd));

/** A node is hashed only by its start, so every parser's tree gives the same digest. */
export function outcomeOf(plan: Plan): Tracked<Outcome> {
  const { script, errors, warnings } = plan;
  if (errors.length > 0) return { value: { digest: undefined, warnings }, observations: [UNTRACKED] };
  const byPosition = (_: string, value: unknown): unknown => (isRecord(value) && 'type' in value ? value.start : value);
  const digest = hashOf([script.text, JSON.stringify(editsOf(plan), byPosition)]);
  return { value: { digest, warnings }, observations: plan.observations() };
}

/**
 * A worker can't call Metro's resolver, so this imitates where Metro looks for a package when the usual search fails:
 *   nodeModulesPaths: ['/vendor']         'far'       ->   /vendor/far
 *   extraNodeModules: { kit: '/lib' }     'kit/box'   ->   /lib/box
 */
export function fallbackFor(request: Request, inputs: Inputs, settings: Settings): string | undefined {
  const { specifier, folder, isRequire, found } = request;
  const { nodeModulesPaths, extraNodeModules } = settings;
  const [name] = /^(@[^/]+\/)?[^./#][^/]*/.exec(specifier) ?? [];
  if (found !== undefined || name === undefined) return undefined;
  const resolver = new RuleResolver(new Disk(), metroTarget(callerOf(inputs, settings), []), {});
  const find = (wanted: string, from: string): string | undefined =>
    resolver.resolve(wanted, from, isRequire ? 'require' : 'import');

  for (const modules of nodeModulesPaths.map(toAbsolute)) {
    // A package's `exports` apply only when it is requested by name.
    const isUsual = path.basename(modules) === 'node_modules';
    const file = isUsual ? find(specifier, path.dirname(modules)) : find(path.join(modules, specifier), folder);
    if (file) return file;
  }
  const extra = Object.hasOwn(extraNodeModules, name) ? extraNodeModules[name] : undefined;
  return extra && find(toAbsolute(extra) + specifier.slice(name.length), folder);
}
