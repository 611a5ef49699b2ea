// The values that a file's macro calls will give, for key analysis to read before they are expanded.
import type * as t from '@babel/types';
import { innermost, type MacroCall, type Source } from '../../calls/call';
import { append, lazy, memo } from '../../collections';
import { attempt, Refusal } from '../../diagnostics/problem';
import { track, trackFrom, trackTarget } from '../../keys/writes/track';
import type { Frame, MacroReads, Site, Value } from '../../keys/model/domain';
import { constantAt, gapAt, NO_KEYS, thingAt, unknownAt } from '../../keys/model/values';
import type { Reference, Scope } from '../../syntax/scope';
import type { Context } from '../context';
import { offerFor } from '../macros/use';
import { mappedOffers, planKeysOf } from '../macros/map-of';
import type { Stars } from '../names/stars';
import type { Supply } from '../sources/view';

export class MacroValues {
  private readonly starValues = new Map<unknown, Value>();
  /** For each name, its free reads inside each scope. */
  private readonly freeReads = new Map<string, Map<Scope, t.Node[]>>();

  /** Each source expression, with the outermost source around it. */
  private readonly sources = lazy(() => {
    const sources = new Map<t.Node, { call: MacroCall; source: Source }>();
    for (const call of this.context.script.calls)
      for (const source of call.sources) sources.set(innermost(source).node, { call, source });
    return sources;
  });

  /** The node of each name that `use` lists, each target of a declared form, and each call that is an expression. */
  private readonly givers = lazy(() => {
    const givers = new Map<t.Node, { call: MacroCall; name?: string }>();
    for (const call of this.context.script.calls) {
      if (!call.statement) givers.set(call.node, { call });
      for (const { name, target } of call.declared?.entries ?? []) givers.set(target, { call, name });
      for (const { name, declarations } of call.bindings)
        for (const node of declarations) givers.set(node, { call, name });
    }
    return givers;
  });

  constructor(
    private readonly context: Context,
    private readonly frame: Frame,
    private readonly stars: () => Stars,
  ) {}

  valueOf(site: Site): Value | undefined {
    const { call, name } = this.givers().get(site.node) ?? {};
    if (!call && this.stars().all.length === 0) return undefined;
    const here = { node: site.node, frame: this.frame };
    const value = attempt(() =>
      !call
        ? this.starValue(site.node)
        : name === undefined
          ? this.callValue(call, here)
          : this.listedValue(call, name, here),
    );
    return value instanceof Refusal ? unknownAt(site, 'expression') : value;
  }

  keyBehind(node: t.Node): { source: t.Node; key: string } | undefined {
    const { call, name } = this.givers().get(node) ?? {};
    const offer = attempt(() =>
      call && name !== undefined
        ? offerFor(this.context, call, this.suppliesOf(call), name, node)
        : this.starOffer(node)?.offer,
    );
    if (!offer || offer instanceof Refusal || offer.supply.carrier.kind === 'module') return undefined;
    return { source: offer.supply.carrier.node, key: offer.supply.keyOf(offer.name) ?? offer.name };
  }

  readsOf(node: t.Node): MacroReads | undefined {
    const { call, source } = this.sources().get(node) ?? {};
    if (!call || !source) return undefined;
    const readersOf = (name: string): ReturnType<MacroReads['readersOf']> =>
      call.declared
        ? call.declared.entries
            .filter((entry) => entry.name === name)
            .map(({ target }) => ({ node: target, isTarget: true }))
        : this.readsOfName(call, name).map((read) => ({ node: read, isTarget: false }));
    return {
      readersOf: (key) => namesFor(source, key).flatMap(readersOf),
      sharesValues: call.macro === 'exportAll' || call.macro === 'mapOf',
    };
  }

  private readsOfName(call: MacroCall, name: string): t.Node[] {
    const { syntax } = this.context.script;
    const binding = call.bindings.find((candidate) => candidate.name === name);
    if (binding) return readsAmong(syntax.referencesTo(binding)).map(({ node }) => node);
    if (call.macro !== 'useAll') return [];
    const byScope = memo(this.freeReads, name, () => {
      const reads = new Map<Scope, t.Node[]>();
      for (const { node, scope } of readsAmong(syntax.freeReferences(name)))
        for (let outer: Scope | undefined = scope; outer; outer = outer.parent) append(reads, outer, node);
      return reads;
    });
    return byScope.get(call.scope) ?? [];
  }

  private suppliesOf({ sources }: MacroCall): Supply[] {
    return sources.flatMap((source) => this.context.supplies.starred(source));
  }

  private callValue(call: MacroCall, site: Site): Value {
    if (call.macro === 'mapOf') {
      const keys = new Map(
        mappedOffers(this.context, this.suppliesOf(call)).map(({ name, key }) => [
          name,
          [{ ...key, kind: 'field' as const }],
        ]),
      );
      return track([thingAt(site, 'map', () => ({ keys }))], site);
    }
    const expansion = planKeysOf(this.context, call);
    const items = (): Value[] | undefined =>
      expansion.kind === 'keys' ? expansion.names.map((name) => constantAt(site, name)) : undefined;
    return track([thingAt(site, 'array', () => ({ keys: NO_KEYS, gap: gapAt(site, 'expression') }), { items })], site);
  }

  private listedValue(call: MacroCall, name: string, site: Site): Value {
    const value = offerFor(this.context, call, this.suppliesOf(call), name, site.node).key.value();
    return call.declared ? trackTarget(value, site) : trackFrom(value, site, this.readsOfName(call, name));
  }

  private starOffer(node: t.Node): ReturnType<Stars['earlierOffer']> {
    const { syntax } = this.context.script;
    const reference = syntax.references.get(node);
    return reference && !syntax.bindingAt(reference.node) ? this.stars().earlierOffer(reference) : undefined;
  }

  private starValue(node: t.Node): Value | undefined {
    const { offer, star } = this.starOffer(node) ?? {};
    if (!offer || !star) return undefined;
    const reads = this.readsOfName(star.call, offer.name);
    return memo(this.starValues, reads[0], () =>
      trackFrom(offer.key.value(), { node: star.call.node, frame: this.frame }, reads),
    );
  }
}

const readsAmong = (references: readonly Reference[]): Reference[] => references.filter(({ role }) => role === 'read');

/** The names under which a source's modifiers offer a key. */
function namesFor(source: Source, key: string): string[] {
  if (!('source' in source)) return [key];
  const inner = namesFor(source.source, key);
  if (source.kind === 'omit') return inner.filter((name) => !source.names.some((omitted) => omitted.key === name));
  return source.names.filter((picked) => inner.includes(picked.key)).map(({ name }) => name);
}
