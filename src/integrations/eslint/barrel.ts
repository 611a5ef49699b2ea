// A file that calls `exportAll`, as it is shown to rules that follow an import into it.
import type { Plan, PlannedBinding, SourceRoot } from '../../plan/plan';
import type * as Names from '../../syntax/names';
import { planOf } from './plan';

/** Missing for a file that is no barrel. */
export function barrelPlanOf(text: string, file: string): Plan | undefined {
  const plan = text.includes('exportAll') ? planOf(text, file) : undefined;
  return plan?.script.calls.some(({ macro }) => macro === 'exportAll') ? plan : undefined;
}

/** What a name that is no re-export is bound to. */
const VALUE = '$exportAll';

const isIdentifierName = (name: string): boolean =>
  (require('../../syntax/names') as typeof Names).isIdentifierName(name);

/**
 * Statements to add to the end of a barrel's text, which export what its calls do. Its expansion would not do, since that
 * moves lines and may hold syntax that the project's parser lacks, such as import attributes. A quoted name needs ES2022.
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
