// A virtual file is what TypeScript is given in place of a file that uses the macro: the file's expansion, with the
// mapping between that and the user's text.
import type * as t from '@babel/types';
import { lazy } from '../../compiler/collections';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import { place, spanOf } from '../../compiler/emit/text/pieces';
import { Positions } from '../../compiler/emit/text/positions';
import { rewrite } from '../../compiler/emit/text/rewrite';
import type { Reader } from '../../compiler/emit/text/style';
import { expandForAnyHost, type Expanded, type Settings } from '../../compiler/expand';
import { hashOf } from '../../compiler/freshness';
import type { InexactStar, Plan, PlannedBinding } from '../../compiler/plan/plan';
import type { SourceSpan, StarQuery, StarTypeInfo } from '../star-types/star-types';
import { trailerOf } from './trailer';

export interface VirtualSettings extends Pick<Settings, 'unsaved' | 'parsable'> {
  reader?: Exclude<Reader, 'runtime'>;
}

/** Returns `undefined` for a file that doesn't import the macro, or doesn't parse. */
export function virtualFileOf(text: string, file: string, settings: VirtualSettings = {}): VirtualFile | undefined {
  const expanded = expandForAnyHost(text, file, settings);
  return expanded && new VirtualFile(text, expanded, settings, new Map());
}

export class VirtualFile {
  readonly plan: Plan;
  readonly code: string;
  readonly positions: Positions;
  /** The offset in `code` where the file's own code ends and the trailer begins. */
  readonly trailerStart: number;
  /** Equal for two virtual files with the same code. */
  readonly version = lazy(() => hashOf([this.code]));
  /** The assumed names that their source's type lacks. They are left unbound, so TypeScript reports them as missing. */
  readonly unbound: ReadonlySet<PlannedBinding>;

  constructor(
    readonly text: string,
    private readonly expanded: Expanded,
    private readonly settings: VirtualSettings,
    private readonly starTypes: ReadonlyMap<InexactStar, StarTypeInfo>,
    earlier?: VirtualFile,
  ) {
    this.plan = expanded.plan;
    // A name that is also a global stays bound. Otherwise TypeScript would find the global and report nothing.
    this.unbound = new Set(
      [...starTypes].flatMap(([{ assumed }, { lacking, globals }]) =>
        lacking.flatMap((name) => (globals.includes(name) ? [] : (assumed.get(name)?.binding ?? []))),
      ),
    );
    const isSame =
      earlier?.unbound.size === this.unbound.size && [...this.unbound].every((binding) => earlier.unbound.has(binding));
    ({
      code: this.code,
      positions: this.positions,
      trailerStart: this.trailerStart,
    } = earlier && isSame ? earlier : this.print());
  }

  /** What to ask a type checker about each star whose keys the plan may not all know. */
  queries(): StarQuery[] {
    return this.plan.inexactStars().map(({ source, assumed, ifKey }) => ({
      source: source && this.spanOfSource(source),
      assumed: [...assumed.keys()],
      others: [...ifKey.keys()],
    }));
  }

  /** A copy that has the answers to `queries()`. Its code differs only if the set of unbound names does. */
  withTypes(answers: StarTypeInfo[]): VirtualFile {
    const starTypes = this.plan
      .inexactStars()
      .flatMap((star, index) => (answers[index] ? [[star, answers[index]] as const] : []));
    return new VirtualFile(this.text, this.expanded, this.settings, new Map(starTypes), this);
  }

  /** Where a source is in `code`. Returns `undefined` if the expansion dropped it. */
  spanOfSource(source: t.Node): SourceSpan | undefined {
    const span = this.positions.spanInExpansion(spanOf(source));
    return span && { ...span, isSpecifier: source.type === 'StringLiteral' };
  }

  /** Whether the text had syntax errors, and was repaired before it was planned. */
  get isRepaired(): boolean {
    return (this.settings.parsable ?? this.text) !== this.text;
  }

  /** The warnings that only the types can show. */
  typeWarnings(): Diagnostic[] {
    return [...this.starTypes].flatMap(([{ assumed, ifKey }, { keys, globals }]) => [
      ...keys.flatMap((key) => ifKey.get(key)?.() ?? []),
      ...globals.flatMap((name) => assumed.get(name)?.ifGlobal() ?? []),
    ]);
  }

  /** The names that a star would bind if they were written at an offset, according to the plan and the types. */
  bindableAt(offset: number): string[] {
    const typed = [...this.starTypes].flatMap(([star, { keys }]) =>
      star.scope.holds(offset) ? keys.filter((key) => star.canBind(key)) : [],
    );
    return [...new Set([...this.plan.bindableAt(offset), ...typed])];
  }

  private print(): Pick<VirtualFile, 'code' | 'positions' | 'trailerStart'> {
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
    const pieces = place([...own, ...trailerOf(plan.script, text, reader)]);
    return {
      code: pieces.map((piece) => piece.text).join(''),
      positions: new Positions(pieces),
      trailerStart: own.reduce((sum, piece) => sum + piece.text.length, 0),
    };
  }
}
