// How names flow from a source to the variables that a call binds, through each list that filters or renames them:
//   const { w } = use(omit(box, 'id'), 'width as w');   ->   source box, stages 'id', 'width as w' and { w }
import type * as t from '@babel/types';
import { innermost, type ListedName, type MacroCall, type PatternEntry, type Source } from '../../compiler/calls/call';
import { memo } from '../../compiler/collections';
import { spanOf, type PlacedPiece, type Span } from '../../compiler/emit/text/pieces';
import { bindingsIn, type PlannedBinding } from '../../compiler/plan/plan';
import { withoutDefault } from '../../compiler/syntax/nodes';
import type { VirtualFile } from '../virtual/virtual-file';

/** `'key as name'` in a call, or `key: name` in a pattern. In a shorthand the two spans are the same. */
export interface ListEntry {
  key: string;
  /** `undefined` for a nested pattern. */
  name: string | undefined;
  keySpan: Span;
  nameSpan: Span;
}

export interface Stage {
  kind: 'pick' | 'omit' | 'pattern';
  entries: ListEntry[];
}

export interface NameFlow {
  virtual: VirtualFile;
  /** The expression or specifier. `undefined` if the keys are not its properties, as for `entries(...)`. */
  source: t.Node | undefined;
  stages: Stage[];
  /** What is bound or exported after the last stage. */
  bindings: PlannedBinding[];
  isExported: boolean;
}

/** A list entry, with the flow and the stage that it belongs to. */
export interface LocatedEntry {
  flow: NameFlow;
  index: number;
  entry: ListEntry;
}

/** The flow and the binding that a generated name or key came from. */
interface Origin {
  flow: NameFlow;
  binding: PlannedBinding;
}

const flows = new WeakMap<VirtualFile, NameFlow[]>();

export const flowsOf = (virtual: VirtualFile): NameFlow[] => memo(flows, virtual, () => readFlows(virtual));

export const isShorthand = ({ keySpan, nameSpan }: ListEntry): boolean => keySpan.start === nameSpan.start;

/**
 * The list entry at an offset of the user's text. A pattern is the last stage of every source in its call, so this
 * prefers the source that supplies the name.
 */
export function listEntryAt(virtual: VirtualFile, offset: number): LocatedEntry | undefined {
  const candidates: LocatedEntry[] = [];
  for (const flow of flowsOf(virtual)) {
    for (const [index, { entries }] of flow.stages.entries()) {
      for (const entry of entries) {
        const { end } = entry.name === undefined ? entry.keySpan : entry.nameSpan;
        if (entry.keySpan.start <= offset && offset <= end) candidates.push({ flow, index, entry });
      }
    }
  }
  const supplier = candidates.find(({ flow, entry }) => flow.bindings.some(({ name }) => name === entry.key));
  return supplier ?? candidates[0];
}

export function originOf(virtual: VirtualFile, piece: PlacedPiece): Origin | undefined {
  if (!piece.origin) return undefined;
  for (const flow of flowsOf(virtual)) {
    const binding = flow.bindings.find((candidate) => isGeneratedFor(candidate, piece));
    if (binding) return { flow, binding };
  }
  return undefined;
}

export function isGeneratedFor(
  { node, target, key, name }: PlannedBinding,
  { origin, kind, text }: PlacedPiece,
): boolean {
  if (origin !== node && origin !== target) return false;
  const local = target?.type === 'Identifier' ? target.name : name;
  return text.replace(/^['"]|['"]$/g, '') === (kind === 'key' ? key : local);
}

function readFlows(virtual: VirtualFile): NameFlow[] {
  const { script } = virtual.plan;
  const found = new Map<t.Node, NameFlow>();
  function flowOf(source: Source, call?: MacroCall): NameFlow {
    const { kind, node } = innermost(source);
    const pattern = call?.declared ? [patternOf(call.declared.entries)] : [];
    return memo(found, node, () => ({
      virtual,
      source: kind === 'value' || kind === 'module' ? node : undefined,
      stages: [...selectionsIn(source, virtual.text), ...pattern],
      bindings: [],
      // A source with no call is a native `export *` that the plan rewrote.
      isExported: (call?.macro ?? 'exportAll') === 'exportAll',
    }));
  }
  for (const call of script.calls) for (const source of call.sources) flowOf(source, call);
  for (const binding of bindingsIn(virtual.plan)) flowOf(binding.source).bindings.push(binding);
  return [...found.values()];
}

function selectionsIn(source: Source, text: string): Stage[] {
  if (!('source' in source)) return [];
  const entryOf = ({ key, name, node }: ListedName): ListEntry => {
    const { start, end } = spanOf(node);
    const whole = { start: start + 1, end: end - 1 };
    if (key === name && !/\sas\s/.test(text.slice(start, end))) return { key, name, keySpan: whole, nameSpan: whole };
    const keySpan = { ...whole, end: whole.start + key.length };
    const nameSpan = { ...whole, start: whole.end - name.length };
    return { key, name, keySpan, nameSpan };
  };
  return [...selectionsIn(source.source, text), { kind: source.kind, entries: source.names.map(entryOf) }];
}

function patternOf(properties: PatternEntry[]): Stage {
  const entries = properties.map(({ name: key, node, target }) => {
    const local = withoutDefault(target);
    const { start, end } = spanOf(node);
    const keySpan = node.type === 'StringLiteral' ? { start: start + 1, end: end - 1 } : { start, end };
    const name = local.type === 'Identifier' ? local.name : undefined;
    return { key, name, keySpan, nameSpan: spanOf(local) };
  });
  return { kind: 'pattern', entries };
}
