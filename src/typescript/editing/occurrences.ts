// Finds every occurrence of a name, for references and renaming. TypeScript's own search stops at `{ gap: gap }`, where
// a key becomes a variable, and can't see the strings in a call. So whenever a result belongs to a macro call, this
// search follows the name through that call and asks TypeScript again from the other side.
import { addNew, distinctBy, memo } from '../../compiler/collections';
import type { Span } from '../../compiler/emit/text/pieces';
import type { Place } from '../star-types/star-types';
import { wait, type Answer, type Task } from '../task';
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
  type Stage,
} from './name-flow';
import type { EditorProject } from './project';

/** A span that TypeScript found. To rename half of a shorthand, it puts the other half in `prefix` or `suffix`. */
export interface Hit<Detail> extends Place, Span {
  prefix?: string | undefined;
  suffix?: string | undefined;
  /** Anything that the adapter wants back with the occurrence. */
  detail?: Detail;
}

/** Asks TypeScript for the references at a place. */
export type Find<Detail> = (place: Place, splitsShorthand: boolean) => Answer<Hit<Detail>[] | undefined>;

/** A span of the user's text. For a `star`, it is the source that supplies the name, which isn't written there. */
export interface Occurrence<Detail = unknown> extends Hit<Detail> {
  kind: 'code' | 'list' | 'star';
}

/**
 * Whether the search crosses between a key and the variable of the same name. It always crosses at a star. At a
 * shorthand such as `use(o, 'gap')`:
 *   references    crosses from the key to the variable
 *   rename        doesn't cross, and writes the shorthand out
 *   rename-both   crosses both ways
 */
type Mode = 'references' | 'rename' | 'rename-both';

type Side = 'key' | 'name';

/** Which halves of a list entry are occurrences. */
interface MatchedHalves {
  file: string;
  separator: string;
  sides: Set<Side>;
}

/** The places in `files` where the name at an offset of the user's text is written. */
export function* highlightsAt<Detail>(
  project: EditorProject,
  file: string,
  offset: number,
  files: string[],
  find: Find<Detail>,
): Task<Occurrence<Detail>[]> {
  const all = yield* new OccurrenceSearch(project, 'references', find, files).from(file, offset);
  return all.filter((each) => each.kind !== 'star' && files.includes(each.file));
}

export class OccurrenceSearch<Detail> {
  /** Whether the search reached a variable whose key has no declaration, as under a star over `any`. */
  hasUndeclaredKey = false;
  /** The questions for TypeScript that haven't been asked yet. */
  private readonly queue: Task<void>[] = [];
  private readonly seen = new Set<string>();
  private readonly visited = new Map<NameFlow, Set<string>>();
  private readonly matched = new Map<ListEntry, MatchedHalves>();
  private readonly plain: Occurrence<Detail>[] = [];

  constructor(
    private readonly project: EditorProject,
    private readonly mode: Mode,
    private readonly find: Find<Detail>,
    private readonly files = project.files(),
  ) {}

  /** `offset` is in the user's text. */
  *from(file: string, offset: number): Task<Occurrence<Detail>[]> {
    const { virtualFiles } = this.project;
    const virtual = virtualFiles.of(file);
    const located = virtual && listEntryAt(virtual, offset);
    const start = virtual ? virtual.positions.toExpanded(offset) : offset;
    if (located) this.startAt(located, offset);
    else if (start !== undefined) this.queue.push(this.searchFrom({ file, start }));

    const name = nameAt(virtualFiles, file, offset).text;
    do {
      // The loop also reaches the tasks that these tasks add.
      for (const task of this.queue) yield* task;
      this.queue.length = 0;
      yield* this.visitListedKeys(name);
    } while (this.queue.length > 0);

    const listed = [...this.matched].flatMap(([entry, matched]) => occurrencesIn(entry, matched));
    return distinctBy([...this.plain, ...listed], idOf);
  }

  private startAt({ flow, index, entry }: LocatedEntry, offset: number): void {
    const isOmitted = flow.stages[index]?.kind === 'omit';
    const isKey = isShorthand(entry) ? isOmitted || this.mode === 'references' : offset < entry.nameSpan.start;
    if (!isKey) this.visit(flow, index + 1, entry.name ?? '');
    else if (this.mode !== 'references') this.visit(flow, index, entry.key);
    else for (let level = index; level >= 0; level -= 1) this.visit(flow, level, entry.key);
  }

  /** Asks for the references at a place. For a generated key, finding no other means that it has no declaration. */
  private *searchFrom(place: Place, isReexport = false, isKey = false): Task<void> {
    // A place that TypeScript returned needs no search of its own, unless it is a re-export.
    if (!isReexport && this.seen.has(idOf(place))) return;
    // Without prefixes, TypeScript doesn't get from `export { a as a }` to what it exports.
    const hits = (yield* wait(this.find(place, isReexport || this.mode === 'rename'))) ?? [];
    if (isKey && hits.every((hit) => idOf(hit) === idOf(place))) this.hasUndeclaredKey = true;
    for (const hit of hits) if (addNew(this.seen, idOf(hit))) this.add(hit);
  }

  private *searchFromDeclarations(flow: NameFlow, key: string): Task<void> {
    const declarations = yield* this.declarationsOf(flow, key);
    if (declarations.length === 0) this.hasUndeclaredKey = true;
    for (const place of declarations) this.queue.push(this.searchFrom(place));
  }

  private *declarationsOf({ virtual, source }: NameFlow, key: string): Task<Place[]> {
    const span = source && virtual.spanOfSource(source);
    if (!span) return [];
    const found = yield* this.project.queryTypes(virtual.file, (types) => types.declarationsOf(span, key));
    return found ?? [];
  }

  /** Records a span that TypeScript found, and follows the name if a macro call is involved. */
  private add(hit: Hit<Detail>): void {
    const { file, detail } = hit;
    const virtual = this.project.virtualFiles.of(file);
    const piece = virtual?.positions.pieceAt(hit.start);
    if (!virtual || !piece) {
      this.plain.push({ ...hit, kind: 'code' });
      return;
    }

    const origin = originOf(virtual, piece);
    if (origin) {
      const { flow, binding } = origin;
      const isStar = flow.stages.every(({ kind }) => kind === 'omit');
      if (isStar) this.plain.push({ file, start: piece.start, end: piece.end, kind: 'star', detail });
      if (piece.kind === 'key') this.visit(flow, 0, binding.key);
      else this.visit(flow, flow.stages.length, piece.text);
      return;
    }

    const isAsWritten = virtual.text.slice(piece.start, piece.end) === piece.text;
    const copied = copiedFrom(virtual, hit) ?? (isAsWritten ? piece : undefined);
    if (!copied) return;
    const located = listEntryAt(virtual, copied.start);
    if (located?.flow.stages[located.index]?.kind === 'pattern') {
      const { flow, index, entry } = located;
      const isKey = isShorthand(entry) ? hit.suffix !== undefined : copied.start < entry.nameSpan.start;
      if (isKey) this.visit(flow, index, entry.key);
      else this.visit(flow, index + 1, entry.name ?? '');
    } else this.plain.push({ ...hit, start: copied.start, end: copied.end, kind: 'code' });
  }

  /**
   * Visits a name as it is after `level` stages of a flow, then the levels next to it that share the name. In
   * `useAll(pick(box, 'width as w'))`, level 0 has `width`, which is box's key and the string's first half. Level 1 has
   * `w`, which is the string's second half and the variable.
   */
  private visit(flow: NameFlow, level: number, name: string): void {
    const visited = memo(this.visited, flow, () => new Set());
    if (!addNew(visited, `${level} ${name}`)) return;
    const before = flow.stages[level - 1];
    const after = flow.stages[level];

    if (!after) {
      this.queueVariable(flow, name);
    } else if (after.kind === 'omit') {
      const entries = after.entries.filter(({ key }) => key === name);
      this.mark(flow, after, entries, ['key', 'name']);
      if (entries.length === 0) this.visit(flow, level + 1, name);
    } else {
      const entries = after.entries.filter(({ key }) => key === name);
      this.mark(flow, after, entries, ['key']);
      if (this.mode !== 'rename' && entries.some(isShorthand)) this.visit(flow, level + 1, name);
    }

    if (!before) {
      if (this.mode !== 'references' || after) this.queueKey(flow, name);
    } else if (before.kind === 'omit') {
      this.visit(flow, level - 1, name);
    } else {
      const entries = before.entries.filter((entry) => entry.name === name);
      this.mark(flow, before, entries, ['name']);
      if (this.mode === 'rename-both' && entries.some(isShorthand)) this.visit(flow, level - 1, name);
    }
  }

  private mark({ virtual }: NameFlow, stage: Stage, entries: ListEntry[], sides: Side[]): void {
    const separator = stage.kind === 'pattern' ? ': ' : ' as ';
    for (const entry of entries) {
      const earlier = this.matched.get(entry)?.sides ?? [];
      this.matched.set(entry, { file: virtual.file, separator, sides: new Set([...earlier, ...sides]) });
    }
  }

  private queueVariable(flow: NameFlow, name: string): void {
    const { file, positions } = flow.virtual;
    const last = flow.stages.at(-1);
    const declared = last?.kind === 'pattern' ? last.entries.find((entry) => entry.name === name) : undefined;
    const copied = declared && positions.spanInExpansion(declared.nameSpan);
    const offsets = copied ? [copied.start] : generatedOffsets(flow, 'name', name);
    for (const start of offsets) this.queue.push(this.searchFrom({ file, start }, flow.isExported));
  }

  /** Searches from the generated key if there is one. TypeScript can't search from a quoted key, so none matches. */
  private queueKey(flow: NameFlow, key: string): void {
    const { file } = flow.virtual;
    const offsets = generatedOffsets(flow, 'key', key);
    for (const start of offsets) this.queue.push(this.searchFrom({ file, start }, flow.isExported, true));
    if (offsets.length === 0) this.queue.push(this.searchFromDeclarations(flow, key));
  }

  /** Finds the lists that name a key but generate no code for it, as `omit` does. */
  private *visitListedKeys(key: string): Task<void> {
    for (const file of this.files) {
      const virtual = this.project.virtualFiles.of(file);
      if (!virtual?.text.includes(key)) continue;
      for (const flow of flowsOf(virtual)) {
        const isListed = flow.stages.some(({ entries }) => entries.some((entry) => entry.key === key));
        if (!isListed || this.visited.get(flow)?.has(`0 ${key}`)) continue;
        const declarations = yield* this.declarationsOf(flow, key);
        const isSameKey = declarations.some((place) => this.seen.has(idOf(place)));
        if (isSameKey) this.visit(flow, 0, key);
      }
    }
  }
}

export const idOf = ({ file, start }: Place): string => `${file} ${start}`;

/** Where the expansion has a flow's key or variable. */
function generatedOffsets({ virtual, bindings }: NameFlow, side: Side, name: string): number[] {
  return virtual.positions.pieces
    .filter(({ kind, text }) => kind === side && text === name)
    .filter((piece) => bindings.some((binding) => isGeneratedFor(binding, piece)))
    .map(({ offset }) => offset);
}

/** If only half of a shorthand is renamed, it is written out: `'gap'` -> `'space as gap'` or `'gap as space'`. */
function occurrencesIn(entry: ListEntry, { file, separator, sides }: MatchedHalves): Occurrence<never>[] {
  const at = (span: Span): Occurrence<never> => ({ file, ...span, kind: 'list' });
  if (!isShorthand(entry)) return [...sides].map((side) => at(side === 'key' ? entry.keySpan : entry.nameSpan));
  const whole = at(entry.keySpan);
  if (sides.size === 2) return [whole];
  if (sides.has('key')) return [{ ...whole, suffix: separator + entry.key }];
  return [{ ...whole, prefix: entry.key + separator }];
}
