// Puts together what the analysis of one file needs: its options, a resolver, a graph of modules and a budget.
import path from 'node:path';
import type { Options } from '../../../api';
import type { Script } from '../../calls/script';
import { lazy, memo } from '../../collections';
import { targetOf, type Caller } from '../../config/conditions';
import { loadOptions } from '../../config/options';
import { orUndefined } from '../../diagnostics/problem';
import { helperFor } from '../../keys/commonjs/compiler-helpers';
import { Budget } from '../../keys/model/budget';
import type { Frame, Interpreter, Unit } from '../../keys/model/domain';
import { rootFrame } from '../../keys/model/frames';
import { evaluate } from '../../keys/values/evaluate';
import { writeComputed } from '../../keys/writes/computed-keys';
import type { Disk } from '../../modules/disk/disk';
import type { AskHost } from '../../modules/disk/observation';
import type { Snapshot } from '../../modules/disk/snapshot';
import { ModuleGraph } from '../../modules/graph';
import type { Linker } from '../../modules/link/linker';
import { scriptOf } from '../../modules/read/content';
import { hostResolver } from '../../modules/resolve/host-resolver';
import { RuleResolver, type Resolver } from '../../modules/resolve/resolver';
import { typingOf, type Context } from '../context';
import { exportAllStars } from '../macros/export-all';
import { Stars } from '../names/stars';
import { SourceReader } from '../sources/reader';
import type { Typing } from '../sources/view';
import { MacroValues } from './macro-values';

/** What an adapter tells the planner about its tool. */
export interface Host {
  cwd: string;
  /** As the user gave them, not yet validated. */
  options: unknown;
  caller: Caller | undefined;
  typing: Typing;
  /** The files as the tool sees them, which many plans may share. By default, as they are on disk now. */
  snapshot?: Snapshot | undefined;
  /** The tool's own resolver. */
  askHost?: AskHost | undefined;
}

export function openUnit(entry: Script, host: Host, disk: Disk, folder: string): PlannedUnit {
  const options = loadOptions(disk, folder, host.options, host.cwd);
  const byRules = ({ conditions = [], alias = {} }: Options): Resolver =>
    new RuleResolver(disk, targetOf(host.caller, conditions), alias);
  const own = byRules(options);
  const resolver = host.askHost ? hostResolver(own, (options.alias ?? options.conditions) && byRules({})) : own;
  const written = lazy(() => orUndefined(() => scriptOf(entry.text, entry.file ?? path.join(folder, 'input.tsx'))));

  /** The entry's unit, in a new graph with a budget of its own. */
  function openInNewGraph(isIsolated: boolean): PlannedUnit {
    const budget = new Budget();
    const units = new Map<Script, PlannedUnit>();
    const unitOf = (script: Script): PlannedUnit =>
      memo(units, script, () => new PlannedUnit(script, graph, options, budget, typingOf(script.file)));
    const graph: ModuleGraph = new ModuleGraph(entry, folder, resolver, {
      frameOf: (script) => unitOf(script).frame,
      exportAllStars: (script) => exportAllStars(unitOf(script)),
      isIsolated,
      isolatedGraph: () => openInNewGraph(true).modules,
    });
    const unit = new PlannedUnit(entry, graph, options, budget, host.typing, written);
    units.set(entry, unit);
    return unit;
  }
  return openInNewGraph(false);
}

const interpreter: Interpreter = { evaluate, writeComputed, helperFor };

/** One file, with all that the analysis (`Unit`) and the planning rules (`Context`) may ask about it. */
export class PlannedUnit implements Unit, Context {
  readonly tables: Unit['tables'] = new Map();
  readonly interpreter = interpreter;
  readonly stars = lazy(() => new Stars(this));
  readonly macros = new MacroValues(this, this.stars);
  readonly frame: Frame;
  readonly linker: Linker;
  readonly sources: SourceReader;

  /** `written` parses the file's text afresh, since other plugins may have changed the tree of `script`. */
  constructor(
    readonly script: Script,
    readonly modules: ModuleGraph,
    readonly options: Options,
    readonly budget: Budget,
    readonly typing: Typing,
    private readonly written?: () => Script | undefined,
  ) {
    // A CommonJS file is exempt, since only its analysis gives its names.
    if (script.format === 'module') budget.spendOnModule(script.text.length);
    this.frame = rootFrame(this);
    this.linker = modules.linker;
    this.sources = new SourceReader(this, modules);
  }

  asWritten(name: string): Frame | undefined {
    if (this.typing !== 'stripped' || !mayHaveDropped(this.script, name)) return undefined;
    const written = this.written?.();
    return written && this.modules.frameOf(written);
  }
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
