// Which of TypeScript's diagnostics to hide: those that the expansion causes, and those that follow from an error that
// the macro reports itself.
import type * as t from '@babel/types';
import { spanOf } from '../../compiler/emit/text/pieces';
import type { BindingGroup } from '../../compiler/plan/plan';
import { wordAt } from '../../compiler/syntax/names';
import type { VirtualFile } from './virtual-file';

const CANNOT_FIND_NAME = new Set([2304, 2552, 2662, 2663, 18004]);
const NEVER_READ = new Set([6133, 6192, 6198]);
const JSON_NEEDS_ATTRIBUTE = 1543;
const TYPE_IMPORT_AS_VALUE = 1361;

export const isMissingName = (code: number): boolean => CANNOT_FIND_NAME.has(code);

/** `offset` is in the user's text. */
export function isSuppressed(virtual: VirtualFile, code: number, offset: number): boolean {
  const { plan, text } = virtual;
  const { calls, macroImports } = plan.script;
  const isAround = (node: t.Node): boolean => contains(node, offset);
  // A `require` of the macro stays in the expansion for the calls that aren't expanded. If it is inside a function, the
  // trailer can't refer to it, so it may look unused.
  if (NEVER_READ.has(code)) return macroImports.some(isAround);
  // useAll('./data.json')   -> the real output has `with { type: 'json' }`, which TypeScript isn't shown
  if (code === JSON_NEEDS_ATTRIBUTE) return calls.some(({ node }) => isAround(node));
  // A module source that yields only types is erased, so it may be an `import type * as` namespace.
  const givesOnlyTypes = ({ root, bindings }: BindingGroup): boolean =>
    root.kind === 'module' && isAround(root.node) && bindings.every(({ access }) => access === 'type');
  if (code === TYPE_IMPORT_AS_VALUE)
    return plan.expansions.some((expansion) => 'groups' in expansion && expansion.groups.some(givesOnlyTypes));

  // useAll('./nowhere'); a;   -> only the macro's error: nothing more in the call, and no "Cannot find name 'a'"
  const errorStarts = plan.errors.flatMap((error) =>
    error.code === 'doubtful-name' ? [] : (error.range?.start.index ?? []),
  );
  const failedCalls = calls.filter(({ node }) => errorStarts.some((start) => contains(node, start)));
  if (errorStarts.includes(offset) || failedCalls.some(({ node }) => isAround(node))) return true;
  if (!isMissingName(code)) return false;

  const name = wordAt(text, offset);
  const mayBind = ({ macro, bindings, scope }: (typeof calls)[number]): boolean =>
    isAround(scope.node) && (macro === 'useAll' || bindings.some((binding) => binding.name === name));
  // The macro may report a name only at its first use. It never sees a name on a line that repair blanked out.
  const isReported =
    errorStarts.some((start) => wordAt(text, start) === name) && plan.bindableAt(offset).includes(name);
  return failedCalls.some(mayBind) || isReported || (virtual.isRepaired && virtual.bindableAt(offset).includes(name));
}

const contains = (node: t.Node, offset: number): boolean => spanOf(node).start <= offset && offset < spanOf(node).end;
