// A file as key analysis sees it: with its imports followed, and its macro calls read as what they will become.
import type * as t from '@babel/types';
import type { Options } from '../../api';
import { innermost, type MacroCall } from '../../calls/call';
import type { Script } from '../../calls/script';
import { lazy } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { attempt, Refusal } from '../../diagnostics/problem';
import { writeComputed } from '../../keys/writes/computed-keys';
import { evaluate } from '../../keys/values/evaluate';
import { rootFrame } from '../../keys/model/frames';
import type {
  Frame,
  ImportedFunction,
  MacroModule,
  MacroReads,
  ModuleExport,
  Site,
  Unit,
  Value,
} from '../../keys/model/domain';
import { helperFor } from '../../keys/commonjs/compiler-helpers';
import { locate } from '../../keys/model/values';
import type { ModuleGraph } from '../../modules/graph';
import type { Linker } from '../../modules/link/linker';
import { brokenAt, unread } from '../../modules/link/module';
import { without, type Namespace, type Star } from '../../modules/link/namespace';
import type { Scope } from '../../syntax/scope';
import type { Context, Typing } from '../context';
import { MacroValues } from './macro-values';
import { Stars } from '../names/stars';
import { Supplies } from '../sources/reader';
import { PROTOCOL_NAMES, type Supply } from '../sources/view';

export class PlannedUnit implements Unit, Context {
  readonly tables: Unit['tables'] = new Map();
  readonly evaluate = evaluate;
  readonly writeComputed = writeComputed;
  readonly helperFor = helperFor;
  readonly frame: Frame = rootFrame(this);
  readonly stars = lazy(() => new Stars(this));
  readonly linker: Linker;
  readonly supplies: Supplies;
  private readonly macroValues = new MacroValues(this, this.frame, this.stars);
  private readonly moduleSources = lazy(() =>
    this.script.calls.flatMap((call) =>
      call.sources.filter((source) => innermost(source).kind === 'module').map((source) => ({ call, source })),
    ),
  );

  constructor(
    readonly script: Script,
    readonly graph: ModuleGraph,
    readonly options: Options,
    readonly budget: Unit['budget'],
    readonly typing: Typing,
    readonly asWritten: Unit['asWritten'],
    readonly frameOf: Unit['frameOf'],
  ) {
    // A CommonJS file is exempt, since only its analysis gives its names.
    if (script.format === 'module') budget.spendOnModule(script.text.length);
    this.linker = graph.linker;
    this.supplies = new Supplies(this.frame, graph);
  }

  imported(specifier: string, name: string | undefined, site: Site): Value {
    this.budget.checkImport();
    return this.graph.importedValue(specifier, name, locate(site));
  }

  summaryOf(callee: ImportedFunction, site: Site): Gap[] | undefined {
    return this.graph.summaryOf(callee, locate(site));
  }

  required(specifier: string, site: Site): Value {
    const isTried = (outer: t.Node, child: t.Node): boolean => outer.type === 'TryStatement' && outer.block === child;
    const isOptional = this.script.syntax.enclosing(site.node, isTried) !== undefined;
    return this.graph.requiredValue(specifier, locate(site), isOptional);
  }

  requiredFrame(specifier: string, site: Site): Frame | undefined {
    return this.graph.requiredFrame(specifier, locate(site));
  }

  typesOf(specifier: string, site: Site): Frame | undefined {
    return this.graph.typesOf(specifier, locate(site));
  }

  typeExportersOf(name: string): ModuleExport[] {
    return this.graph.typeExportersOf(this.script, name);
  }

  macroModules(scope: Scope | undefined): MacroModule[] {
    const gives = ({ macro, declared, scope: home }: MacroCall): boolean =>
      scope ? macro.startsWith('use') && !declared && scope.isInside(home) : macro === 'exportAll';
    const supplies = this.moduleSources()
      .filter(({ call }) => gives(call))
      .map(({ source }) => attempt(() => this.supplies.starred(source)))
      .flatMap((found) => (found instanceof Refusal ? [] : found));
    return supplies.flatMap(({ carrier, keyOf }) =>
      carrier.kind === 'module' ? { specifier: carrier.specifier, keyOf } : [],
    );
  }

  bound(site: Site): Value | undefined {
    return this.script.calls.length > 0 ? this.macroValues.valueOf(site) : undefined;
  }

  macroKeyOf(node: t.Node): { source: t.Node; key: string } | undefined {
    return this.script.calls.length > 0 ? this.macroValues.keyBehind(node) : undefined;
  }

  macroReads(node: t.Node): MacroReads | undefined {
    return this.macroValues.readsOf(node);
  }

  exportAllStars(): Star[] {
    const sources = this.script.calls.filter(({ macro }) => macro === 'exportAll').flatMap((call) => call.sources);
    return sources.flatMap((source) => {
      const supplies = attempt(() => this.supplies.starred(source));
      const location = locate({ node: source.node, frame: this.frame });
      const namespaces =
        supplies instanceof Refusal ? [unread(brokenAt(location, supplies))] : supplies.map(exportedBy);
      return namespaces.map((namespace) => ({ namespace, typeOnly: false }));
    });
  }
}

/** Once compiled, the module exports just what was listed, whatever other code adds to the source. */
function exportedBy({ namespace, base, isListed }: Supply): Namespace {
  const unlisted = [...base.own.keys()].filter((name) => {
    const entry = base.own.get(name);
    return !isListed && entry?.kind === 'binding' && /hidden|method/.test(entry.key.kind);
  });
  return without(namespace, [...PROTOCOL_NAMES, ...unlisted]);
}
