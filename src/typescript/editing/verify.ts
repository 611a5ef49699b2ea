// An edit that is right for the expansion can be wrong for the user's text, since what a star binds depends on the code
// around it. Here, inlining `twice` would make `gap` the theme's:
//   const twice = gap * 2;  function f() { useAll(theme); return twice; }
// So the edited file is planned again, and has to bind what it did before.
import { spanOf, type Span, type TextEdit } from '../../compiler/emit/text/pieces';
import { boundNamesByReference } from '../../compiler/plan/names/binding';
import { bindingsIn, type BoundName, type Plan } from '../../compiler/plan/plan';
import { bindingOf, type Reference } from '../../compiler/syntax/scope';
import type { VirtualFile } from '../virtual/virtual-file';

/** Other edits may change what the names that they replace refer to. With `isRename`, those must stay bound too. */
export function preservesBindings(
  before: VirtualFile,
  after: VirtualFile | undefined,
  edits: TextEdit[],
  isRename = false,
): boolean {
  // The plan of a file with syntax errors is too unreliable to compare with.
  if (before.isRepaired) return true;
  if (!after || after.isRepaired || after.plan.errors.length > before.plan.errors.length) return false;
  if (isRename && exportCount(after.plan) < exportCount(before.plan)) return false;

  const owners = boundNamesByReference(before.plan.boundNames);
  const byStart = new Map<number, BoundName>();
  for (const [{ node }, bound] of boundNamesByReference(after.plan.boundNames)) byStart.set(spanOf(node).start, bound);
  const isSameCall = (old: BoundName, now: BoundName): boolean =>
    movedBy(edits, spanOf(old.call.node.callee)).start === now.call.node.start;

  const kept = new Set<BoundName | undefined>();
  for (const reference of before.plan.script.syntax.references.values()) {
    const span = spanOf(reference.node);
    const old = owners.get(reference);
    const isEdited = edits.some(({ start, end }) => start < span.end && span.start < end);
    if (isEdited && !(isRename && old)) continue;
    // A rename may put a shorthand's key before the name.
    const moved = movedBy(edits, span);
    const now = isEdited
      ? [...byStart].find(([start]) => moved.start <= start && start < moved.end)?.[1]
      : byStart.get(moved.start);
    const isKept = old && now ? isSameCall(old, now) : old === now;
    if (!isKept && (isRename || !wasMissing(before, reference, old))) return false;
    kept.add(now);
  }
  return after.plan.boundNames.every(
    (now) =>
      kept.has(now) ||
      now.references.length === 0 ||
      before.plan.boundNames.some((old) => old.binding.name === now.binding.name && isSameCall(old, now)),
  );
}

/** Whether a name was undeclared, and not a known key of any source. A fix is allowed to give such a name a meaning. */
function wasMissing(virtual: VirtualFile, reference: Reference, bound: BoundName | undefined): boolean {
  if (!bound) return !bindingOf(reference);
  const { isAssumed, name } = bound.binding;
  return isAssumed && !virtual.bindableAt(spanOf(reference.node).start).includes(name);
}

/** Where a span is after the edits. A span that is replaced maps to its new text. */
function movedBy(edits: TextEdit[], span: Span): Span {
  const shift = (some: TextEdit[]): number =>
    some.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  return {
    start: span.start + shift(edits.filter(({ end }) => end <= span.start)),
    end: span.end + shift(edits.filter(({ start }) => start < span.end)),
  };
}

/** A rename may raise this count: renaming the file's own export uncovers a star's name, as under `export *`. */
const exportCount = (plan: Plan): number => bindingsIn(plan, 'exports').length;
