// A barrel is a file that calls `exportAll`. This spells out its exports for rules that follow an import into it.
import type { Plan, PlannedBinding, SourceRoot } from '../../compiler/plan/plan';
import type * as Names from '../../compiler/syntax/names';
import { planOf } from './plan';

/** `undefined` for a file that isn't a barrel. */
export function barrelPlanOf(text: string, file: string): Plan | undefined {
  const plan = text.includes('exportAll') ? planOf(text, file) : undefined;
  return plan?.script.calls.some(({ macro }) => macro === 'exportAll') ? plan : undefined;
}

/** The placeholder variable behind each export that isn't a re-export. */
const VALUE = '$exportAll';

const isIdentifierName = (name: string): boolean =>
  (require('../../compiler/syntax/names') as typeof Names).isIdentifierName(name);

/**
 * Statements to append to a barrel's text, which export the same names as its calls:
 *   exportAll('./shapes.js')   ->   export { circle as circle } from "./shapes.js";
 *   exportAll({ size: 1 })     ->   export { $exportAll as size };
 * The real expansion can't be used, since it moves lines and may have syntax that the project's parser lacks, such as
 * import attributes. A name that needs quotes is left out before ES2022.
 */
export function exportsOf({ expansions }: Plan, ecmaVersion = 0): string {
  const statements = new Map<string, string>();
  for (const expansion of expansions) {
    if (expansion.kind !== 'exports') continue;
    for (const { root, bindings } of expansion.groups)
      for (const binding of bindings)
        if (ecmaVersion >= 2022 || isIdentifierName(binding.name))
          statements.set(binding.name, exportOf(root, binding));
  }
  return ['', `var ${VALUE};`, ...statements.values()].join('\n');
}

function exportOf(root: SourceRoot, { key, name, access }: PlannedBinding): string {
  if (!isIdentifierName(name)) return `export { ${VALUE} as ${JSON.stringify(name)} };`;
  return root.kind === 'module' && (access === 'link' || access === 'type') && isIdentifierName(key)
    ? `export { ${key} as ${name} } from ${JSON.stringify(root.specifier)};`
    : `export { ${VALUE} as ${name} };`;
}
