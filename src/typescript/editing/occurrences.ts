// Finds every occurrence of a name, for references and renaming. TypeScript's own search stops at `{ gap: gap }`, where
// a key becomes a variable, and can't see the strings in a call. So whenever a result belongs to a macro call, this
// search follows the name through that call and asks TypeScript again from the other side.
import { addNew, memo } from '../../compiler/collections';
import type { Span } from '../../compiler/emit/text/pieces';
import type { FileOffset, SourceSpan } from '../star-types/star-types';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { copiedFrom, nameAt } from './mapping';
import {
  flowsOf,
  isGeneratedFor,
  isShorthand,
  listEntryAt,
  originOf,
  type ListEntry,
  type LocatedEntry,
  type NameFlow,
} from './name-flow';

/** A location that TypeScript found. To rename half of a shorthand, it puts the other half in `prefix` or `suffix`. */
export interface Hit extends FileOffset {
  length?: number;
  prefix?: string | undefined;
  suffix?: string | undefined;
}

/** Asks TypeScript for the references at an offset, or for the declarations of a source's key. */
type Query = (FileOffset & { splitsShorthand: boolean }) | { file: string; source: SourceSpan; key: string };

/** A generator, so that one search serves both the synchronous plugin and the asynchronous language server. */
export type Search<Result> = Generator<Query, Result, readonly Hit[]>;

/**
 * A span of the user's text. For a `star`, it is the source that supplies the name, and the name isn't written there.
 */
export interface Occurrence extends Span, Pick<Hit, 'prefix' | 'suffix'> {
  file: string;
  kind: 'code' | 'list' | 'star';
  hit?: Hit;
}

/**
 * Whether the search crosses between a key and the variable of the same name. It always crosses at a star. At a
 * shorthand such as `use(o, 'gap')`:
 *   references    crosses from the key to the variable
 *   rename        doesn't cross, and writes the shorthand out
 *   rename-both   crosses both ways
 */
type Mode = 'references' | 'rename' | 'rename-both';

/** Which halves of a list entry are occurrences. */
interface MatchedHalves {
  file: string;
  separator: string;
  sides: Set<'key' | 'name'>;
}

export class OccurrenceSearch {
  /** Whether the search reached a variable whose key has no declaration, as under a star over `any`. */
  hasUndeclaredKey = false;
  private readonly queue: (() => Search<void>)[] = [];
  private readonly seen = new Set<string>();
  private readonly visited = new Map<NameFlow, Set<string>>();
  private readonly matched = new Map<ListEntry, MatchedHalves>();
  private readonly plain: Occurrence[] = [];

  /** `files` are the files to search. */
  constructor(
    private readonly virtualFiles: VirtualFiles,
    private readonly files: readonly string[],
    private readonly mode: Mode,
  ) {}

  /** `offset` is in the user's text. */
  *from(file: string, offset: number): Search<Occurrence[]> {
    const virtual = this.virtualFiles.of(file);
    const located = virtual && listEntryAt(virtual, offset);
    const start = virtual ? virtual.positions.toExpanded(offset) : offset;
    if (located) this.startAt(file, virtual, located, offset);
    else if (start !== undefined) this.queryReferences({ file, offset: start });

    do for (let step = this.queue.shift(); step; step = this.queue.shift()) yield* step();
    while (yield* this.visitListedKeys(nameAt(this.virtualFiles, file, offset).text));
    const listed = [...this.matched].flatMap(([entry, matched]) => occurrencesIn(entry, matched));
    return [...new Map([...this.plain, ...listed].map((each) => [`${each.file} ${each.start}`, each])).values()];
  }

  private startAt(file: string, virtual: VirtualFile, located: LocatedEntry, offset: number): void {
    const { flow, index, entry } = located;
    const isOmitted = flow.stages[index]?.kind === 'omit';
    const isKey = isShorthand(entry) ? isOmitted || this.mode === 'references' : offset < entry.nameSpan.start;
    if (!isKey) this.visit(file, virtual, flow, index + 1, entry.name ?? '');
    else if (this.mode === 'references')
      for (let level = index; level >= 0; level -= 1) this.visit(file, virtual, flow, level, entry.key);
    else this.visit(file, virtual, flow, index, entry.key);
  }

  /** Queues a search for references. `onNoReferences` is called if TypeScript finds nothing but `location` itself. */
  private queryReferences(location: FileOffset, flow?: NameFlow, onNoReferences?: () => void): void {
    const take = (hits: readonly Hit[]): void => {
      if (hits.every((hit) => idOf(hit) === idOf(location))) onNoReferences?.();
      for (const hit of hits) this.add(hit);
    };
    const [{ seen }, isReexport] = [this, flow?.isExported ?? false];
    // Without prefixes, TypeScript doesn't get from `export { a as a }` to what it exports.
    const splitsShorthand = isReexport || this.mode === 'rename';
    this.queue.push(function* () {
      // A location that TypeScript returned needs no search of its own, unless it is a re-export.
      if (isReexport || !seen.has(idOf(location))) take(yield { ...location, splitsShorthand });
    });
  }

  /** Records a location that TypeScript found in an expansion, and follows the name if a macro call is involved. */
  private add(hit: Hit): void {
    if (!addNew(this.seen, idOf(hit))) return;
    const { file, offset, length = 0, prefix, suffix } = hit;
    const span = { start: offset, end: offset + length };
    const virtual = this.virtualFiles.of(file);
    const piece = virtual?.positions.pieceAt(offset);
    if (!virtual || !piece) {
      this.plain.push({ file, ...span, prefix, suffix, kind: 'code', hit });
      return;
    }

    const origin = originOf(virtual, piece);
    const copied =
      copiedFrom(virtual, span) ??
      (!origin && virtual.text.slice(piece.start, piece.end) === piece.text ? piece : undefined);
    const located = copied && listEntryAt(virtual, copied.start);
    if (origin) {
      const { flow, binding } = origin;
      if (flow.stages.every(({ kind }) => kind === 'omit'))
        this.plain.push({ file, start: piece.start, end: piece.end, kind: 'star', hit });
      if (piece.kind === 'key') this.visit(file, virtual, flow, 0, binding.key);
      else this.visit(file, virtual, flow, flow.stages.length, piece.text);
    } else if (located && located.flow.stages[located.index]?.kind === 'pattern') {
      const { flow, index, entry } = located;
      const isKey = isShorthand(entry) ? suffix !== undefined : copied.start < entry.nameSpan.start;
      this.visit(file, virtual, flow, isKey ? index : index + 1, isKey ? entry.key : (entry.name ?? ''));
    } else if (copied)
      this.plain.push({ file, start: copied.start, end: copied.end, prefix, suffix, kind: 'code', hit });
  }

  /**
   * Visits a name as it is after `level` stages of a flow, then the levels next to it that share the name. In
   * `useAll(pick(box, 'width as w'))`, level 0 has `width`, which is box's key and the string's first half. Level 1 has
   * `w`, which is the string's second half and the variable.
   */
  private visit(file: string, virtual: VirtualFile, flow: NameFlow, level: number, name: string): void {
    const visited = memo(this.visited, flow, () => new Set());
    if (!addNew(visited, `${level} ${name}`)) return;
    const [before, after] = [flow.stages[level - 1], flow.stages[level]];
    const mark = (entry: ListEntry, isPattern: boolean, side: 'key' | 'name'): void => {
      memo(this.matched, entry, () => ({
        file,
        separator: isPattern ? ': ' : ' as ',
        sides: new Set<typeof side>(),
      })).sides.add(side);
    };

    if (after) {
      const entries = after.entries.filter(({ key }) => key === name);
      for (const entry of entries) mark(entry, after.kind === 'pattern', 'key');
      if (after.kind === 'omit') for (const entry of entries) mark(entry, false, 'name');
      const goesOn = after.kind === 'omit' ? entries.length === 0 : this.mode !== 'rename' && entries.some(isShorthand);
      if (goesOn) this.visit(file, virtual, flow, level + 1, name);
    } else this.queryVariable(file, virtual, flow, name);

    if (before) {
      const entries = before.kind === 'omit' ? [] : before.entries.filter((entry) => entry.name === name);
      for (const entry of entries) mark(entry, before.kind === 'pattern', 'name');
      const goesBack = before.kind === 'omit' || (this.mode === 'rename-both' && entries.some(isShorthand));
      if (goesBack) this.visit(file, virtual, flow, level - 1, name);
    } else if (this.mode !== 'references' || after) this.queryKey(file, virtual, flow, name);
  }

  private queryVariable(file: string, { positions }: VirtualFile, flow: NameFlow, name: string): void {
    const { bindings, stages } = flow;
    const last = stages.at(-1);
    const declared = last?.kind === 'pattern' ? last.entries.find((entry) => entry.name === name) : undefined;
    const copied = declared && positions.spanInExpansion(declared.nameSpan)?.start;
    const written = positions.pieces.filter(
      (piece) =>
        piece.kind === 'name' && piece.text === name && bindings.some((binding) => isGeneratedFor(binding, piece)),
    );
    for (const offset of copied === undefined ? written.map((piece) => piece.offset) : [copied])
      this.queryReferences({ file, offset }, flow);
  }

  private queryKey(file: string, virtual: VirtualFile, flow: NameFlow, key: string): void {
    const [{ bindings }, { positions }] = [flow, virtual];
    const source = flow.source && virtual.spanOfSource(flow.source);
    const noteUndeclared = (): void => {
      this.hasUndeclaredKey = true;
    };
    // Search from the generated key if there is one. A quoted key doesn't match here, since TypeScript can't search
    // from it, and is looked up in the source's type below.
    const own = bindings.filter((binding) => binding.key === key);
    const written = positions.pieces.filter(
      (piece) => piece.kind === 'key' && piece.text === key && own.some((binding) => isGeneratedFor(binding, piece)),
    );
    for (const { offset } of written) this.queryReferences({ file, offset }, flow, noteUndeclared);
    if (written.length > 0) return;

    const queryReferences = this.queryReferences.bind(this);
    this.queue.push(function* () {
      const declarations = source ? yield { file, source, key } : [];
      if (declarations.length === 0) noteUndeclared();
      for (const declaration of declarations) queryReferences(declaration);
    });
  }

  /**
   * Finds the lists that name a key but generate no code for it, as `omit` does. Returns whether there is more to
   * search.
   */
  private *visitListedKeys(key: string): Search<boolean> {
    for (const file of this.files) {
      const virtual = this.virtualFiles.of(file);
      if (!virtual?.text.includes(key)) continue;
      for (const flow of flowsOf(virtual)) {
        const isListed = flow.stages.some(({ entries }) => entries.some((entry) => entry.key === key));
        const source = isListed && flow.source && virtual.spanOfSource(flow.source);
        if (!source || this.visited.get(flow)?.has(`0 ${key}`)) continue;
        const declarations = yield { file, source, key };
        if (declarations.some((location) => this.seen.has(idOf(location)))) this.visit(file, virtual, flow, 0, key);
      }
    }
    return this.queue.length > 0;
  }
}

export const idOf = ({ file, offset }: FileOffset): string => `${file} ${offset}`;

/** If only half of a shorthand is renamed, it is written out: `'gap'` -> `'space as gap'` or `'gap as space'`. */
function occurrencesIn(entry: ListEntry, { file, separator, sides }: MatchedHalves): Occurrence[] {
  const at = (span: Span): Occurrence => ({ file, ...span, kind: 'list' });
  if (!isShorthand(entry)) return [...sides].map((side) => at(side === 'key' ? entry.keySpan : entry.nameSpan));
  const whole = at(entry.keySpan);
  if (sides.size === 2) return [whole];
  return [sides.has('key') ? { ...whole, suffix: separator + entry.key } : { ...whole, prefix: entry.key + separator }];
}
