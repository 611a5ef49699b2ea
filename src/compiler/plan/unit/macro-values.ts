// The values that a file's macro calls will give, so that one call's name can be the source of the next:
//   use(theme, 'colors');  useAll(colors);   -> `colors` has the value of `theme.colors`
import type * as t from '@babel/types';
import { innermost, type MacroCall, type Source } from '../../calls/call';
import { append, lazy, memo } from '../../collections';
import { attempt, CompileError, orUndefined } from '../../diagnostics/problem';
import type { Definition, MacroModule, MacroReads, Macros, Site, Value } from '../../keys/model/domain';
import { constantAt, gapAt, NO_KEYS, objectAt, unknownAt } from '../../keys/model/values';
import { track, trackFrom, trackTarget } from '../../keys/writes/track';
import type { Reference, Scope } from '../../syntax/scope';
import type { Context } from '../context';
import { mappedCandidates, planKeysOf } from '../macros/keys-of-and-map-of';
import { listedCandidate } from '../macros/use';
import type { Stars } from '../names/stars';
import type { SourceView } from '../sources/view';

export class MacroValues implements Macros {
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
  private readonly valueNodes = lazy(() => {
    const valueNodes = new Map<t.Node, { call: MacroCall; name?: string }>();
    for (const call of this.context.script.calls) {
      if (!call.statement) valueNodes.set(call.node, { call });
      for (const { name, target } of call.declared?.entries ?? []) valueNodes.set(target, { call, name });
      for (const { name, declarations } of call.bindings)
        for (const node of declarations) valueNodes.set(node, { call, name });
    }
    return valueNodes;
  });

  private readonly moduleSources = lazy(() =>
    [...this.sources().values()].filter(({ source }) => innermost(source).kind === 'module'),
  );

  constructor(
    private readonly context: Context,
    private readonly stars: () => Stars,
  ) {}

  valueAt(site: Site): Value | undefined {
    const { call, name } = this.valueNodes().get(site.node) ?? {};
    if (!call && this.stars().all.length === 0) return undefined;
    const here = { node: site.node, frame: this.context.frame };
    const value = attempt(() => {
      if (!call) return this.starValue(site.node);
      return name === undefined ? this.callValue(call, here) : this.listedValue(call, name, here);
    });
    return value instanceof CompileError ? unknownAt(site, 'expression') : value;
  }

  keyBehind(node: t.Node): { source: t.Node; key: string } | undefined {
    const { call, name } = this.valueNodes().get(node) ?? {};
    const candidate = orUndefined(() =>
      call && name !== undefined
        ? listedCandidate(this.context, call, this.viewsOf(call), name, node)
        : this.starCandidate(node)?.candidate,
    );
    if (!candidate || candidate.view.root.kind === 'module') return undefined;
    return { source: candidate.view.root.node, key: candidate.view.keyOf(candidate.name) ?? candidate.name };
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

  modulesFor(scope: Scope | undefined): MacroModule[] {
    const applies = ({ macro, declared, scope: home }: MacroCall): boolean =>
      scope ? macro.startsWith('use') && !declared && scope.isInside(home) : macro === 'exportAll';
    const views = this.moduleSources()
      .filter(({ call }) => applies(call))
      .flatMap(({ source }) => orUndefined(() => this.context.sources.starred(source)) ?? []);
    return views.flatMap(({ root, keyOf }) => (root.kind === 'module' ? { specifier: root.specifier, keyOf } : []));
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

  private viewsOf({ sources }: MacroCall): SourceView[] {
    return sources.flatMap((source) => this.context.sources.starred(source));
  }

  private callValue(call: MacroCall, site: Site): Value {
    if (call.macro === 'mapOf') {
      const keys = new Map<string, Definition[]>();
      for (const { name, key } of mappedCandidates(this.context, this.viewsOf(call)))
        keys.set(name, [{ ...key, kind: 'field' }]);
      return track([objectAt(site, 'map', () => ({ keys }))], site);
    }
    const expansion = planKeysOf(this.context, call);
    const items = (): Value[] | undefined =>
      expansion.kind === 'keys' ? expansion.names.map((name) => constantAt(site, name)) : undefined;
    const layout = { keys: NO_KEYS, gap: gapAt(site, 'expression') };
    return track([objectAt(site, 'array', () => layout, { items })], site);
  }

  private listedValue(call: MacroCall, name: string, site: Site): Value {
    const value = listedCandidate(this.context, call, this.viewsOf(call), name, site.node).key.value();
    return call.declared ? trackTarget(value, site) : trackFrom(value, site, this.readsOfName(call, name));
  }

  private starCandidate(node: t.Node): ReturnType<Stars['earlierCandidate']> {
    const { syntax } = this.context.script;
    const reference = syntax.references.get(node);
    return reference && !syntax.bindingAt(reference.node) ? this.stars().earlierCandidate(reference) : undefined;
  }

  private starValue(node: t.Node): Value | undefined {
    const { candidate, star } = this.starCandidate(node) ?? {};
    if (!candidate || !star) return undefined;
    const reads = this.readsOfName(star.call, candidate.name);
    return memo(this.starValues, reads[0], () =>
      trackFrom(candidate.key.value(), { node: star.call.node, frame: this.context.frame }, reads),
    );
  }
}

const readsAmong = (references: readonly Reference[]): Reference[] => references.filter(({ role }) => role === 'read');

/** The names that modifiers give a key: `pick(o, 'a as b')` gives `a` the name `b`, and `omit(o, 'a')` none. */
function namesFor(source: Source, key: string): string[] {
  if (!('source' in source)) return [key];
  const inner = namesFor(source.source, key);
  if (source.kind === 'omit') return inner.filter((name) => !source.names.some((omitted) => omitted.key === name));
  return source.names.filter((picked) => inner.includes(picked.key)).map(({ name }) => name);
}
