// A file as key analysis sees it: with its imports followed, and its macro calls read as what they will become.
import type * as t from '@babel/types';
import { innermost, type MacroCall, type Source } from '../calls/call';
import type { Script } from '../calls/script';
import { lazy, memo } from '../collections';
import type { Options } from '../config/options';
import { attempt, Refusal } from '../diagnostics/problem';
import { evaluate } from '../keys/evaluate';
import { track, trackTarget } from '../keys/flow';
import { rootFrame } from '../keys/frames';
import {
  leadAt,
  locate,
  unknownAt,
  type Frame,
  type MacroReads,
  type Site,
  type Unit,
  type Value,
} from '../keys/value';
import { brokenAt, unread, type ModuleGraph } from '../modules/graph';
import type { Linker } from '../modules/link';
import type { Star } from '../modules/namespace';
import type { Context } from './context';
import { offerFor } from './listed';
import { Stars } from './stars';
import { Supplies, type Supply } from './supplies';

export class PlannedUnit implements Unit, Context {
  readonly frame: Frame = rootFrame(this);
  readonly evaluate = evaluate;
  readonly linker: Linker;
  readonly supplies: Supplies;
  readonly stars = lazy(() => new Stars(this));
  private readonly starValues = new Map<unknown, Value>();

  /** Each source expression, with the outermost source around it. */
  private readonly sourcesByNode = lazy(
    () =>
      new Map(
        this.script.calls.flatMap((call) => call.sources.map((source) => [innermost(source).node, { call, source }])),
      ),
  );

  /** The node of each name that `use` lists, and each target of a declared form. */
  private readonly listed = lazy(
    () => new Map(this.script.calls.flatMap((call) => listedBy(call).map(({ node, name }) => [node, { call, name }]))),
  );

  constructor(
    readonly script: Script,
    readonly graph: ModuleGraph,
    readonly options: Options,
    readonly budget: Unit['budget'],
  ) {
    this.linker = graph.linker;
    this.supplies = new Supplies(this.frame, graph);
  }

  imported(specifier: string, name: string | undefined, site: Site): Value {
    return this.graph.importedValue(specifier, name, locate(site));
  }

  bound(site: Site): Value | undefined {
    if (this.script.calls.length === 0) return undefined;
    const value = attempt(() => this.listedValue(site) ?? this.starValue(site));
    return value instanceof Refusal ? unknownAt(site, 'expression') : value;
  }

  macroReads(node: t.Node): MacroReads | undefined {
    const { call, source } = this.sourcesByNode().get(node) ?? {};
    if (!call || !source) return undefined;
    const { syntax } = this.script;
    const readersOf = (name: string): ReturnType<MacroReads['readersOf']> => {
      if (call.declared)
        return call.declared.entries
          .filter((entry) => entry.name === name)
          .map(({ target }) => ({ node: target, isTarget: true }));
      const binding = call.bindings.find((candidate) => candidate.name === name);
      const references = binding
        ? syntax.referencesTo(binding)
        : call.macro === 'useAll'
          ? syntax.freeReferences(name)
          : [];
      return references
        .filter(({ role, scope }) => role === 'read' && scope.isInside(call.scope))
        .map((reference) => ({ node: reference.node, isTarget: false }));
    };
    return { readersOf: (key) => namesFor(source, key).flatMap(readersOf), sharesValues: call.macro === 'exportAll' };
  }

  exportAllStars(): Star[] {
    const sources = this.script.calls.filter(({ macro }) => macro === 'exportAll').flatMap((call) => call.sources);
    return sources.flatMap((source) => {
      const supplies = attempt(() => this.supplies.of(source));
      const location = locate({ node: source.node, frame: this.frame });
      const namespaces =
        supplies instanceof Refusal
          ? [unread(brokenAt(location, supplies))]
          : supplies.map(({ namespace }) => namespace);
      return namespaces.map((namespace) => ({ namespace, typeOnly: false }));
    });
  }

  private listedValue(site: Site): Value | undefined {
    const { call, name } = this.listed().get(site.node) ?? {};
    if (!call || name === undefined) return undefined;
    const supplies = call.sources.flatMap((source) => this.supplies.of(source));
    const value = offerFor(this, call, supplies, name, site.node).key.value();
    const start = { node: site.node, frame: this.frame };
    if (call.declared) return trackTarget(value, start);
    const binding = call.bindings.find((candidate) => candidate.name === name);
    return this.trackReads(
      value,
      start,
      binding ? this.script.syntax.referencesTo(binding).map(({ node }) => node) : [],
    );
  }

  private starValue({ node }: Site): Value | undefined {
    const { syntax } = this.script;
    const reference = syntax.references.get(node);
    if (!reference || syntax.bindingAt(reference.node)) return undefined;
    const stars = this.stars();
    const suppliesOf = (star: Parameters<Stars['mayPrecede']>[0]): Supply[] =>
      stars.mayPrecede(star, reference) ? this.supplies.of(star.source) : [];
    const [offer] = stars.match(reference, suppliesOf).offers;
    if (!offer) return undefined;
    const reads = syntax.freeReferences(offer.name).filter(({ scope }) => scope.isInside(offer.call.scope));
    return memo(this.starValues, reads[0], () =>
      this.trackReads(
        offer.key.value(),
        { node: offer.call.node, frame: this.frame },
        reads.map((read) => read.node),
      ),
    );
  }

  private trackReads(value: Value, origin: Site, reads: t.Node[]): Value {
    return track(value, origin, (recorder) => {
      for (const node of reads) recorder.follow(leadAt({ node, frame: this.frame }));
    });
  }
}

function listedBy({ declared, bindings }: MacroCall): { node: t.Node; name: string }[] {
  if (declared) return declared.entries.map(({ name, target }) => ({ name, node: target }));
  return bindings.flatMap(({ name, declarations }) => declarations.map((node) => ({ name, node })));
}

/** The names under which a source's modifiers offer a key. */
function namesFor(source: Source, key: string): string[] {
  if (!('source' in source)) return [key];
  const inner = namesFor(source.source, key);
  if (source.kind === 'omit') return inner.filter((name) => !source.names.some((omitted) => omitted.key === name));
  return source.names.filter((picked) => inner.includes(picked.key)).map(({ name }) => name);
}
