// A virtual file is what TypeScript is given in place of a file that uses the macro: the file's expansion, with the
// mapping between that and the user's text.
import type * as t from '@babel/types';
import { modulesOf } from '../../compiler/calls/call';
import type { Script } from '../../compiler/calls/script';
import { lazy } from '../../compiler/collections';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import { place, spanOf, type Piece } from '../../compiler/emit/text/pieces';
import { Positions } from '../../compiler/emit/text/positions';
import { rewrite } from '../../compiler/emit/text/rewrite';
import type { Reader } from '../../compiler/emit/text/style';
import type { Expanded } from '../../compiler/expand';
import {
  mapGroups,
  type BindingGroup,
  type InexactStar,
  type Plan,
  type PlannedBinding,
} from '../../compiler/plan/plan';
import { hashOf } from '../../compiler/store/hash';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import type { SourceSpan, StarQuery, StarTypeInfo } from '../star-types/star-types';

interface PlannedFile extends Pick<Expanded, 'plan' | 'comments'> {
  /** The path that TypeScript knows the file by, which may be a symlink. */
  file: string;
  text: string;
  /** Whether the text had syntax errors, and was repaired before it was planned. */
  isRepaired: boolean;
  reader: Reader;
}

type Printed = Pick<VirtualFile, 'code' | 'positions' | 'trailerStart'>;

export class VirtualFile {
  readonly file: string;
  readonly text: string;
  readonly isRepaired: boolean;
  readonly plan: Plan;
  readonly code: string;
  readonly positions: Positions;
  /** The offset in `code` where the file's own code ends and the trailer begins. */
  readonly trailerStart: number;
  /** Equal for two virtual files with the same code. */
  readonly version = lazy(() => hashOf([this.code]));
  /** The assumed names that their source's type lacks. They are left unbound, so TypeScript reports them as missing. */
  readonly unbound = new Set<PlannedBinding>();

  constructor(
    private readonly planned: PlannedFile,
    private readonly starTypes = new Map<InexactStar, StarTypeInfo>(),
    earlier?: VirtualFile,
  ) {
    this.file = planned.file;
    this.text = planned.text;
    this.isRepaired = planned.isRepaired;
    this.plan = planned.plan;
    for (const [{ assumed }, { lacking, globals }] of starTypes) {
      // A name that is also a global stays bound. Otherwise TypeScript would find the global and report nothing.
      for (const [name, { binding }] of assumed)
        if (lacking.includes(name) && !globals.includes(name)) this.unbound.add(binding);
    }

    const isSame =
      earlier?.unbound.size === this.unbound.size && [...this.unbound].every((binding) => earlier.unbound.has(binding));
    const printed = isSame ? earlier : print(planned, this.unbound);
    this.code = printed.code;
    this.positions = printed.positions;
    this.trailerStart = printed.trailerStart;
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
    const starTypes = new Map<InexactStar, StarTypeInfo>();
    for (const [index, star] of this.plan.inexactStars().entries())
      if (answers[index]) starTypes.set(star, answers[index]);
    return new VirtualFile(this.planned, starTypes, this);
  }

  /** Where a source is in `code`. Returns `undefined` if the expansion dropped it. */
  spanOfSource(source: t.Node): SourceSpan | undefined {
    const span = this.positions.spanInExpansion(spanOf(source));
    return span && { ...span, isSpecifier: source.type === 'StringLiteral' };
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
}

function print({ plan, text, comments, reader }: PlannedFile, unbound: ReadonlySet<PlannedBinding>): Printed {
  const withoutUnbound = ({ root, bindings }: BindingGroup): BindingGroup => ({
    root,
    bindings: bindings.filter((binding) => !unbound.has(binding)),
  });
  const own = rewrite(mapGroups(plan, withoutUnbound), text, comments, reader);
  const pieces = place([...own, ...trailerOf(plan.script, text, reader)]);
  return {
    code: pieces.map((piece) => piece.text).join(''),
    positions: new Positions(pieces),
    trailerStart: own.reduce((sum, piece) => sum + piece.text.length, 0),
  };
}

/**
 * The trailer is a statement added at the end of an expansion. It copies each macro name and specifier that the
 * expansion may have dropped, so that hover and navigation work on them and the macro's import counts as used:
 *   keysOf('./shop.js')   ->   ;void [keysOf, 0 as unknown as typeof import('./shop.js')];
 */
function trailerOf({ syntax, calls, macroImports, file = '' }: Script, text: string, reader: Reader): Piece[] {
  const code = (generated: string): Piece => ({ start: text.length, end: text.length, kind: 'code', text: generated });
  const copy = (node: t.Node): Piece => {
    const { start, end } = spanOf(node);
    return { start, end, kind: 'copy', text: text.slice(start, end) };
  };

  const macros = macroImports
    .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .flatMap(({ local }) => {
      const binding = syntax.bindingAt(local);
      const callees = syntax.referencesTo(binding).map(({ node }) => copy(node));
      return callees.length > 0 ? callees : code(local.name);
    });
  const [before, after] = isTypeScriptFile(file)
    ? ['0 as unknown as typeof import(', '), ']
    : ['/** @type {typeof import(', ')} */ (0), '];
  // For `check`, the specifiers could pull modules into the program that don't belong there.
  const specifiers = reader === 'editor' ? calls.flatMap(({ sources }) => sources.flatMap(modulesOf)) : [];
  return [
    code('\n;void ['),
    ...macros.flatMap((macro) => [macro, code(', ')]),
    ...specifiers.flatMap(({ node }) => [code(before), copy(node), code(after)]),
    code('];'),
  ];
}
