// Puts together what the analysis of one file needs: its options, a resolver, a graph of modules and a budget.
import path from 'node:path';
import type { Options } from '../../../api';
import type { Script } from '../../calls/script';
import { lazy, memo } from '../../collections';
import { targetOf, type Caller } from '../../config/conditions';
import { loadOptions } from '../../config/load';
import { attempt, CompileError } from '../../diagnostics/problem';
import { Budget } from '../../keys/model/budget';
import type { Frame } from '../../keys/model/domain';
import type { AskHost, Disk } from '../../modules/disk/disk';
import type { Unsaved } from '../../modules/disk/snapshot';
import { ModuleGraph, type Expander } from '../../modules/graph';
import { scriptOf } from '../../modules/read/content';
import { hostResolver } from '../../modules/resolve/host-resolver';
import { RuleResolver, type Resolver } from '../../modules/resolve/resolver';
import { typingOf, type Typing } from '../context';
import { exportAllStars } from './export-stars';
import { PlannedUnit } from './planned-unit';

/** What an adapter tells the planner about its tool. */
export interface Host {
  cwd: string;
  /** As the user gave them, not yet validated. */
  options: unknown;
  caller: Caller | undefined;
  typing: Typing;
  /** An editor's texts, which take the place of the files on disk. */
  unsaved?: Unsaved | undefined;
  /** The tool's own resolver. */
  askHost?: AskHost | undefined;
}

export function openUnit(entry: Script, host: Host, disk: Disk, folder: string): PlannedUnit {
  const options = loadOptions(disk, folder, host.options, host.cwd);
  const byRules = ({ conditions = [], alias = {} }: Options): Resolver =>
    new RuleResolver(disk, targetOf(host.caller, conditions), alias);
  const resolver = host.askHost ? hostResolver(disk, byRules(options), byRules({})) : byRules(options);
  const written = lazy(() => attempt(() => scriptOf(entry.text, entry.file ?? path.join(folder, 'input.tsx'))));

  function open(isolated: Expander['isolated']): PlannedUnit {
    const budget = new Budget();
    const units = new Map<Script, PlannedUnit>();
    const unitOf = (script: Script): PlannedUnit =>
      memo(units, script, () =>
        script === entry
          ? new PlannedUnit(script, graph, options, budget, host.typing, asWritten)
          : new PlannedUnit(script, graph, options, budget, typingOf(script.file), () => undefined),
      );
    const frameOf = (script: Script): Frame => unitOf(script).frame;
    const asWritten = (name: string): Frame | undefined => {
      const script = host.typing === 'stripped' && mayHaveDropped(entry, name) ? written() : undefined;
      return script && !(script instanceof CompileError) ? frameOf(script) : undefined;
    };
    const graph: ModuleGraph = new ModuleGraph(entry, folder, disk, resolver, {
      frameOf,
      exportAllStars: (script) => exportAllStars(unitOf(script)),
      isolated,
    });
    return unitOf(entry);
  }
  return open(() => open(undefined).modules);
}

/** Whether the text has the name in an import, which a plugin may have changed, or in a statement that is gone. */
function mayHaveDropped({ text, syntax }: Script, name: string): boolean {
  let from = 0;
  for (const { type, start, end } of syntax.program.body) {
    if (type === 'ImportDeclaration' || typeof start !== 'number' || typeof end !== 'number' || start < from) continue;
    if (text.slice(from, start).includes(name)) return true;
    from = end;
  }
  return text.includes(name, from);
}
