// One file that uses the macro, as TypeScript is shown it.
import type * as t from '@babel/types';
import { lazy } from '../../collections';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { place, spanOf } from '../../emit/text/pieces';
import { Positions } from '../../emit/text/positions';
import { rewrite } from '../../emit/text/rewrite';
import type { Reader } from '../../emit/text/style';
import { expandForAnyHost, type Expanded, type Settings } from '../../expand';
import type { InexactStar, Plan, PlannedBinding } from '../../plan/plan';
import { hashOf } from '../freshness';
import { mentionsOf } from './mentions';
import type { SourceSpan, StarFacts, StarQuestion } from './types/facts';

export interface ViewSettings extends Pick<Settings, 'unsaved' | 'parsable'> {
  reader?: Exclude<Reader, 'runtime'>;
}

/** Missing for a file that doesn't take the macro in, or doesn't parse. */
export function viewOf(text: string, file: string, settings: ViewSettings = {}): View | undefined {
  const expanded = expandForAnyHost(text, file, settings);
  return expanded && new View(text, expanded, settings, new Map());
}

export class View {
  readonly plan: Plan;
  readonly code: string;
  readonly positions: Positions;
  /** Where the file's own code ends, and the mentions begin. */
  readonly end: number;
  /** Equal for two views with the same code. */
  readonly version = lazy(() => hashOf([this.code]));
  /** The assumed names that their source's type lacks. They are left unbound, so TypeScript can't find them. */
  readonly unbound: ReadonlySet<PlannedBinding>;

  constructor(
    readonly text: string,
    private readonly expanded: Expanded,
    private readonly settings: ViewSettings,
    private readonly facts: ReadonlyMap<InexactStar, StarFacts>,
    earlier?: View,
  ) {
    this.plan = expanded.plan;
    // A global would be found in place of the name, and hide the fault.
    this.unbound = new Set(
      [...facts].flatMap(([{ assumed }, { lacking, globals }]) =>
        lacking.flatMap((name) => (globals.includes(name) ? [] : (assumed.get(name)?.binding ?? []))),
      ),
    );
    const isSame =
      earlier?.unbound.size === this.unbound.size && [...this.unbound].every((binding) => earlier.unbound.has(binding));
    ({ code: this.code, positions: this.positions, end: this.end } = earlier && isSame ? earlier : this.print());
  }

  /** What a type checker is to be asked about the stars. */
  questions(): StarQuestion[] {
    return this.plan.inexactStars().map(({ source, assumed, ifKey }) => ({
      source: source && this.spanOfSource(source),
      assumed: [...assumed.keys()],
      others: [...ifKey.keys()],
    }));
  }

  /** Takes the answers. The code changes only when they show an assumed name to be wrong, or right again. */
  withTypes(answers: StarFacts[]): View {
    const facts = this.plan
      .inexactStars()
      .flatMap((star, index) => (answers[index] ? [[star, answers[index]] as const] : []));
    return new View(this.text, this.expanded, this.settings, new Map(facts), this);
  }

  /** Missing for a source that the expansion has dropped. */
  spanOfSource(source: t.Node): SourceSpan | undefined {
    const span = this.positions.spanInExpansion(spanOf(source));
    return span && { ...span, isSpecifier: source.type === 'StringLiteral' };
  }

  /** Half-typed code was blanked out before the plan was made. */
  get isRepaired(): boolean {
    return (this.settings.parsable ?? this.text) !== this.text;
  }

  /** The warnings that only the types can show. */
  typeWarnings(): Diagnostic[] {
    return [...this.facts].flatMap(([{ assumed, ifKey }, { keys, globals }]) => [
      ...keys.flatMap((key) => ifKey.get(key)?.() ?? []),
      ...globals.flatMap((name) => assumed.get(name)?.ifGlobal() ?? []),
    ]);
  }

  /** The names that a star would bind if they were written at an offset, going by the plan and by the types. */
  bindableAt(offset: number): string[] {
    const typed = [...this.facts].flatMap(([star, { keys }]) =>
      star.scope.holds(offset) ? keys.filter((key) => star.canBind(key)) : [],
    );
    return [...new Set([...this.plan.bindableAt(offset), ...typed])];
  }

  private print(): Pick<View, 'code' | 'positions' | 'end'> {
    const { plan, text, unbound } = this;
    const { reader = 'checker' } = this.settings;
    const expansions = plan.expansions.map((expansion) =>
      'groups' in expansion
        ? {
            ...expansion,
            groups: expansion.groups.map(({ root, bindings }) => ({
              root,
              bindings: bindings.filter((binding) => !unbound.has(binding)),
            })),
          }
        : expansion,
    );
    const own = rewrite({ ...plan, expansions }, text, this.expanded.comments, reader);
    const pieces = place([...own, ...mentionsOf(plan.script, text, reader)]);
    return {
      code: pieces.map((piece) => piece.text).join(''),
      positions: new Positions(pieces),
      end: own.reduce((sum, piece) => sum + piece.text.length, 0),
    };
  }
}
