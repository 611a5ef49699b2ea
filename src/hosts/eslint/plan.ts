// Plans a file for ESLint, and loads the compiler only when a file needs it.
import path from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import type * as Expand from '../../compiler/expand';
import { mayUseMacro } from '../../compiler/package';
import { groupsIn, type Plan, type PlannedBinding, type SourceRoot } from '../../compiler/plan/plan';
import type * as Names from '../../compiler/syntax/names';

/** A file that doesn't name the package costs only one search of its text. */
export function expansionOf(text: string, file: string): Expand.Expanded | undefined {
  if (!mayUseMacro(text)) return undefined;
  const { expandForAnyHost } = require('../../compiler/expand') as typeof Expand;
  return expandForAnyHost(text, path.resolve(file));
}

export const planOf = (text: string, file: string): Plan | undefined => expansionOf(text, file)?.plan;

/** A diagnostic on one line, as ESLint prints its messages. */
export const messageOf = ({ code, message }: Diagnostic): string => `[${code}] ${message.replace('\n', ' ')}`;

/** A barrel is a file that calls `exportAll`. */
export const isBarrel = ({ script }: Plan): boolean => script.calls.some(({ macro }) => macro === 'exportAll');

export const mayBeBarrel = (text: string): boolean => mayUseMacro(text) && text.includes('exportAll');

/** `undefined` unless the file is a barrel. */
export function barrelPlanOf(text: string, file: string): Plan | undefined {
  const plan = mayBeBarrel(text) ? planOf(text, file) : undefined;
  return plan && isBarrel(plan) ? plan : undefined;
}

/** The placeholder variable behind each export that isn't a re-export. */
const VALUE = '$exportAll';

const isIdentifierName = (name: string): boolean =>
  (require('../../compiler/syntax/names') as typeof Names).isIdentifierName(name);

/**
 * Statements to append to a barrel's text, for rules that follow an import into it. They export what its calls do:
 *   exportAll('./shapes.js')   ->   export { circle as circle } from "./shapes.js";
 *   exportAll({ size: 1 })     ->   export { $exportAll as size };
 * The real expansion can't be used, since it moves lines and may have syntax that the project's parser lacks, such as
 * import attributes. A name that needs quotes is left out before ES2022.
 */
export function exportsOf(plan: Plan, ecmaVersion = 0): string {
  const statements = new Map<string, string>();
  for (const { root, bindings } of groupsIn(plan, 'exports')) {
    for (const binding of bindings)
      if (ecmaVersion >= 2022 || isIdentifierName(binding.name)) statements.set(binding.name, exportOf(root, binding));
  }
  return ['', `var ${VALUE};`, ...statements.values()].join('\n');
}

function exportOf(root: SourceRoot, { key, name, access }: PlannedBinding): string {
  if (!isIdentifierName(name)) return `export { ${VALUE} as ${JSON.stringify(name)} };`;
  return root.kind === 'module' && (access === 'link' || access === 'type') && isIdentifierName(key)
    ? `export { ${key} as ${name} } from ${JSON.stringify(root.specifier)};`
    : `export { ${VALUE} as ${name} };`;
}
