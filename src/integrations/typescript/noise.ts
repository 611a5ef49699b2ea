// What TypeScript reports of an expansion that is no fault of the user's.
import type * as t from '@babel/types';
import { spanOf } from '../../emit/text/pieces';
import type { BindingGroup } from '../../plan/plan';
import { wordAt } from '../../syntax/names';
import type { View } from './view';

const CANNOT_FIND_NAME = new Set([2304, 2552, 2662, 2663, 18004]);
const NEVER_READ = new Set([6133, 6192, 6198]);
const JSON_NEEDS_ATTRIBUTE = 1543;
const TYPE_IMPORT_AS_VALUE = 1361;

export const isMissingName = (code: number): boolean => CANNOT_FIND_NAME.has(code);

/** `offset` is in the user's text. */
export function isNoise(view: View, code: number, offset: number): boolean {
  const { plan, text } = view;
  const { calls, macroImports } = plan.script;
  const holds = (node: t.Node): boolean => spanOf(node).start <= offset && offset < spanOf(node).end;
  // A `require` of the macro is kept for the sake of calls that are left as they are, and may be out of the mentions' scope.
  if (NEVER_READ.has(code)) return macroImports.some(holds);
  if (code === JSON_NEEDS_ATTRIBUTE) return calls.some(({ node }) => holds(node));
  const givesOnlyTypes = ({ root, bindings }: BindingGroup): boolean =>
    root.kind === 'module' && holds(root.node) && bindings.every(({ access }) => access === 'type');
  if (code === TYPE_IMPORT_AS_VALUE)
    return plan.expansions.some((expansion) => 'groups' in expansion && expansion.groups.some(givesOnlyTypes));

  const faults = plan.errors.flatMap((error) =>
    error.code === 'doubtful-name' ? [] : (error.range?.start.index ?? []),
  );
  const failed = calls.filter(({ node }) =>
    faults.some((fault) => spanOf(node).start <= fault && fault < spanOf(node).end),
  );
  if (faults.includes(offset) || failed.some(({ node }) => holds(node))) return true;
  if (!isMissingName(code)) return false;

  const name = wordAt(text, offset);
  const mayBind = ({ macro, bindings, scope }: (typeof calls)[number]): boolean =>
    (holds(scope.node) || !scope.parent) && (macro === 'useAll' || bindings.some((binding) => binding.name === name));
  // The macro reports a name where it first stands, and never saw one on a line that was blanked out.
  const isReported = faults.some((fault) => wordAt(text, fault) === name) && plan.bindableAt(offset).includes(name);
  return failed.some(mayBind) || isReported || (view.isRepaired && view.bindableAt(offset).includes(name));
}
