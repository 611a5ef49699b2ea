// The stars of a file, which are the sources of its bare `useAll` calls, and the ones that a free name can see:
//   useAll(outer);  { useAll(inner);  id; }   -> the `id` of `inner` if it has one, or else that of `outer`
//
// A star's source may itself be a name that an earlier star binds. So until `settle`, stars are read one at a time.
import type * as t from '@babel/types';
import { innermost, type MacroCall, type Source } from '../../calls/call';
import { append, flatMap, memo } from '../../collections';
import { canBeVariable } from '../../syntax/names';
import type { Reference, Scope } from '../../syntax/scope';
import { precedes } from '../../syntax/timing';
import type { Context } from '../context';
import { completenessOf, namesIn, type SourceView } from '../sources/view';
import { starCandidates, type Candidate, type StarCandidates } from './candidates';

/** With more views than this in a block, an index of their names costs less than asking each. */
const MAX_UNINDEXED = 8;

/** One source of a bare `useAll`. */
export interface StarSource {
  call: MacroCall;
  source: Source;
}

interface Block {
  views: SourceView[];
  byName: Map<string, SourceView[]> | undefined;
  /** The views that may have a key which is not known. */
  inexact: SourceView[];
  modules: SourceView[];
}

export class Stars {
  /** In source order. */
  readonly all: StarSource[] = [];
  private readonly byScope = new Map<Scope, StarSource[]>();
  private readonly owners = new Map<SourceView, StarSource>();
  private readonly settled = new Map<Scope, Block>();
  private readonly expressions = new Set<t.Node>();
  private readonly readers = new Map<string, Set<t.Node>>();

  constructor(readonly context: Context) {
    for (const call of context.script.calls) {
      if (call.macro !== 'useAll' || call.declared) continue;
      for (const source of call.sources) {
        const star = { call, source };
        this.all.push(star);
        append(this.byScope, call.scope, star);
        this.expressions.add(innermost(source).node);
      }
    }
  }

  /** Those of every block. Call it after `settle`. */
  views(kind: 'views' | 'inexact' = 'views'): SourceView[] {
    return flatMap(this.settled.values(), (block) => block[kind]);
  }

  /** The source expressions that read a free name, and so can't be where it comes from. */
  readersOf(name: string): ReadonlySet<t.Node> {
    const { syntax } = this.context.script;
    return memo(this.readers, name, () => {
      const readers = new Set<t.Node>();
      for (const { node, role } of syntax.freeReferences(name)) {
        if (role === 'type') continue;
        for (let outer: t.Node | undefined = node; outer; outer = syntax.parentOf(outer)) {
          if (this.expressions.has(outer)) readers.add(outer);
        }
      }
      return readers;
    });
  }

  /** The block of the star that a view belongs to. */
  scopeOf(view: SourceView): Scope | undefined {
    return this.owners.get(view)?.call.scope;
  }

  /** The candidates that one block's stars have for a name. Call it after `settle`. */
  candidatesIn(scope: Scope, name: string): Candidate[] {
    const views = this.viewsThatMayHave(scope, name);
    return views ? starCandidates(views, name).bindable : [];
  }

  /** Records the views of every star, once all have been read. */
  settle(viewsOf: (star: StarSource) => SourceView[]): void {
    for (const [scope, stars] of this.byScope) {
      const views = flatMap(stars, (star) => this.owned(star, viewsOf(star)));
      const byName = views.length > MAX_UNINDEXED ? this.indexOf(views) : undefined;
      const inexact = views.filter((view) => completenessOf(view) !== 'exact');
      const modules = views.filter(({ root }) => root.kind === 'module');
      this.settled.set(scope, { views, byName, inexact, modules });
    }
  }

  /** Innermost first. Call it after `settle`. */
  viewsInScope(scope: Scope | undefined, kind: 'inexact' | 'modules'): SourceView[] {
    if (!scope) return [];
    const own = this.settled.get(scope)?.[kind] ?? [];
    return [...own, ...this.viewsInScope(scope.parent, kind)];
  }

  /** The candidates for a reference, of those that `accepts` allows. Call it after `settle`. */
  match(reference: Reference, accepts?: (candidate: Candidate) => boolean): StarCandidates {
    return this.matchAmong(reference, (scope) => this.viewsThatMayHave(scope, reference.node.name) ?? [], accepts);
  }

  /** For a name in a later call's source: its candidate among the stars that may have run by then. */
  earlierCandidate(reference: Reference): { candidate: Candidate; star: StarSource } | undefined {
    const isEarlier = (star: StarSource | undefined): boolean => star !== undefined && this.mayPrecede(star, reference);
    const earlierViews = (scope: Scope): SourceView[] => {
      const settled = this.viewsThatMayHave(scope, reference.node.name);
      if (settled) return settled.filter((view) => isEarlier(this.owners.get(view)));
      const stars = this.byScope.get(scope)?.filter(isEarlier) ?? [];
      return flatMap(stars, (star) => this.owned(star, this.context.sources.starred(star.source)));
    };
    const [candidate] = this.matchAmong(reference, earlierViews).bindable;
    const star = candidate && this.owners.get(candidate.view);
    return candidate && star && { candidate, star };
  }

  /** The bindable candidates are those of the innermost block that has any. */
  private matchAmong(
    { node: { name }, scope: from, role }: Reference,
    viewsIn: (scope: Scope) => SourceView[],
    accepts?: (candidate: Candidate) => boolean,
  ): StarCandidates {
    const match: StarCandidates = { bindable: [], withheld: [] };
    if (!canBeVariable(name) && name !== 'arguments') return match;
    const takesTypes = role !== 'read' && role !== 'write';
    const counts = (candidate: Candidate): boolean =>
      (takesTypes || !candidate.typeOnly) && (accepts?.(candidate) ?? true);
    for (let scope: Scope | undefined = from; scope && match.bindable.length === 0; scope = scope.parent) {
      if (!this.byScope.has(scope)) continue;
      const { bindable, withheld } = starCandidates(viewsIn(scope), name);
      for (const candidate of bindable) if (counts(candidate)) match.bindable.push(candidate);
      for (const candidate of withheld) if (counts(candidate)) match.withheld.push(candidate);
    }
    return match;
  }

  private viewsThatMayHave(scope: Scope, name: string): SourceView[] | undefined {
    const block = this.settled.get(scope);
    return block?.byName ? (block.byName.get(name) ?? []) : block?.views;
  }

  private indexOf(views: SourceView[]): Map<string, SourceView[]> {
    const byName = new Map<string, SourceView[]>();
    for (const view of views) {
      const withheld = view.all ? namesIn(view.all.wider) : [];
      for (const name of new Set([...namesIn(view), ...withheld])) append(byName, name, view);
    }
    return byName;
  }

  private owned(star: StarSource, views: SourceView[]): SourceView[] {
    for (const view of views) this.owners.set(view, star);
    return views;
  }

  private mayPrecede({ source }: StarSource, { node }: Reference): boolean {
    const { syntax } = this.context.script;
    const expression = innermost(source).node;
    if (syntax.contains(expression, node)) return false;
    return syntax.functionOf(expression) !== syntax.functionOf(node) || !precedes(node, expression);
  }
}
